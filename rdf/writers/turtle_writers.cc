// Turtle and TriG, and their subsets N-Triples and N-Quads.

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "rdf/vocabulary.h"
#include "rdf/writers/format_writers.h"
#include "rdf/writers/prefixed_names.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

template <AppendTerm kAppend>
class LineWriter final : public FormatWriter {
 public:
  LineWriter(size_t columns, ByteSink sink)
      : FormatWriter(columns, std::move(sink)) {}

  bool RowsStandAlone() const override { return true; }

 private:
  void WriteRow(Row statement) override {
    for (const TermView term : statement) {
      if (term.empty()) continue;
      kAppend(term, out());
      out().Append(" ");
    }
    out().Append(".\n");
  }
};

// Neighbouring statements share their graph, subject and predicate. Nothing is
// sorted, so that the output streams. Only prefixes that are used are declared:
// those of the first statements at the top, and others before their first use.
class TurtleWriter final : public FormatWriter {
 public:
  TurtleWriter(size_t columns, ByteSink sink, const PrefixSource& prefixes)
      : FormatWriter(columns, std::move(sink)),
        columns_(columns),
        names_(prefixes) {}

 private:
  // So many terms wait for the declarations at the top.
  static constexpr size_t kMostHeld = 12'000;
  static constexpr size_t kMostHeldBytes = size_t{1} << 20;

  void WriteRow(Row statement) override {
    for (size_t i = 0; i < statement.size(); ++i) {
      const TermView term = statement[i];
      RefuseRelativeIri(term);
      const bool is_repeated = (i == 0 && term == subject_.view()) ||
                               (i == 1 && term == predicate_.view());
      if (!is_repeated && (i != 1 || term != type_.view())) names_.Use(term);
    }
    if (!holds_) {
      Declare();
      return WriteStatement(statement);
    }
    for (const TermView term : statement) {
      held_.emplace_back(term);
      held_bytes_ += term.key().size();
    }
    if (held_.size() >= kMostHeld || held_bytes_ >= kMostHeldBytes) WriteHeld();
  }

  void WriteHeld() {
    holds_ = false;
    Declare();
    std::vector<TermView> statement;
    for (const Term& term : std::exchange(held_, {})) {
      statement.push_back(term.view());
      if (statement.size() < columns_) continue;
      WriteStatement(statement);
      statement.clear();
    }
  }

  void Declare() {
    const Prefixes fresh = names_.TakeNewlyUsed();
    if (fresh.empty()) return;
    StartGraph({});
    for (const auto& [name, iri] : fresh)
      out().Append("@prefix ", name, ": <", iri, "> .\n");
    out().Append("\n");
  }

  void WriteStatement(Row statement) {
    if (statement.size() == 4 && statement[3] != graph_.view())
      StartGraph(statement[3]);
    if (statement[0] != subject_.view()) {
      EndSubject();
      subject_.SetTagged(statement[0].tag(), statement[0].value());
      names_.Append(statement[0], out());
      out().Append(" ");
      WritePredicate(statement[1]);
    } else if (statement[1] != predicate_.view()) {
      out().Append(" ;\n    ");
      WritePredicate(statement[1]);
    } else {
      out().Append(",\n        ");
    }
    names_.Append(statement[2], out());
  }

  void StartGraph(TermView name) {
    EndSubject();
    subject_ = Term();
    if (!graph_.empty()) out().Append("}\n");
    graph_ = Term(name);
    if (name.empty()) return;
    names_.Append(name, out());
    out().Append(" {\n");
  }

  void WritePredicate(TermView predicate) {
    predicate_.SetTagged(predicate.tag(), predicate.value());
    if (predicate == type_.view()) return out().Append("a ");
    names_.Append(predicate, out());
    out().Append(" ");
  }

  void EndSubject() {
    if (!subject_.empty()) out().Append(" .\n");
  }

  void WriteEnd() override {
    WriteHeld();
    StartGraph({});
  }

  size_t columns_;
  PrefixedNames names_;
  bool holds_ = true;
  std::vector<Term> held_;
  size_t held_bytes_ = 0;
  Term type_ = RdfTerm("type");
  Term graph_;
  Term subject_;
  Term predicate_;
};

}  // namespace

std::unique_ptr<RowWriter> MakeLineWriter(size_t columns, ByteSink sink) {
  return std::make_unique<LineWriter<AppendNTriples>>(columns, std::move(sink));
}

std::unique_ptr<RowWriter> MakeCanonicalWriter(size_t columns, ByteSink sink) {
  return std::make_unique<LineWriter<AppendCanonical>>(columns,
                                                       std::move(sink));
}

std::unique_ptr<RowWriter> MakeTurtleWriter(size_t columns, ByteSink sink,
                                            const PrefixSource& prefixes) {
  return std::make_unique<TurtleWriter>(columns, std::move(sink), prefixes);
}

}  // namespace trivium
