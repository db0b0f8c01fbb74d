// Turtle and TriG, and their subsets N-Triples and N-Quads.

#include <memory>
#include <string>
#include <utility>

#include "rdf/writers/format_writers.h"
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
// sorted, so that the output streams.
class TurtleWriter final : public FormatWriter {
 public:
  TurtleWriter(size_t columns, ByteSink sink)
      : FormatWriter(columns, std::move(sink)) {}

 private:
  void WriteRow(Row statement) override {
    for (const TermView term : statement) RefuseRelativeIri(term);
    if (statement.size() == 4 && statement[3] != graph_.view())
      StartGraph(statement[3]);
    if (statement[0] != subject_.view()) {
      EndSubject();
      subject_.SetTagged(statement[0].tag(), statement[0].value());
      AppendNTriples(statement[0], out());
      out().Append(" ");
      WritePredicate(statement[1].value());
    } else if (statement[1].value() != predicate_) {
      out().Append(" ;\n    ");
      WritePredicate(statement[1].value());
    } else {
      out().Append(",\n        ");
    }
    AppendTurtle(statement[2], out());
  }

  void StartGraph(TermView name) {
    EndSubject();
    subject_ = Term();
    if (!graph_.empty()) out().Append("}\n");
    graph_ = Term(name);
    if (name.empty()) return;
    AppendNTriples(name, out());
    out().Append(" {\n");
  }

  void WritePredicate(std::string_view iri) {
    predicate_ = iri;
    if (iri == "http://www.w3.org/1999/02/22-rdf-syntax-ns#type") {
      out().Append("a ");
    } else {
      out().Append("<", iri, "> ");
    }
  }

  void EndSubject() {
    if (!subject_.empty()) out().Append(" .\n");
  }

  void WriteEnd() override { StartGraph({}); }

  Term graph_;
  Term subject_;
  std::string predicate_;
};

}  // namespace

std::unique_ptr<RowWriter> MakeLineWriter(size_t columns, ByteSink sink) {
  return std::make_unique<LineWriter<AppendNTriples>>(columns, std::move(sink));
}

std::unique_ptr<RowWriter> MakeCanonicalWriter(size_t columns, ByteSink sink) {
  return std::make_unique<LineWriter<AppendCanonical>>(columns,
                                                       std::move(sink));
}

std::unique_ptr<RowWriter> MakeTurtleWriter(size_t columns, ByteSink sink) {
  return std::make_unique<TurtleWriter>(columns, std::move(sink));
}

}  // namespace trivium
