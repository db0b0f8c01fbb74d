// Turtle, and its subset N-Triples.

#include "rdf/writers/format_writers.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

class NTriplesWriter final : public FormatWriter {
 public:
  explicit NTriplesWriter(ByteSink sink) : FormatWriter(3, std::move(sink)) {}

 private:
  void WriteRow(Row triple) override {
    for (const TermView term : triple) {
      AppendNTriples(term, out());
      out().Append(" ");
    }
    out().Append(".\n");
  }
};

// Neighbouring triples share their subject and predicate. Nothing is sorted, so
// that the output streams.
class TurtleWriter final : public FormatWriter {
 public:
  explicit TurtleWriter(ByteSink sink) : FormatWriter(3, std::move(sink)) {}

 private:
  void WriteRow(Row triple) override {
    if (triple[0] != subject_.view()) {
      EndSubject();
      subject_.SetTagged(triple[0].tag(), triple[0].value());
      AppendNTriples(triple[0], out());
      out().Append(" ");
      WritePredicate(triple[1].value());
    } else if (triple[1].value() != predicate_) {
      out().Append(" ;\n    ");
      WritePredicate(triple[1].value());
    } else {
      out().Append(",\n        ");
    }
    AppendTurtle(triple[2], out());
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

  void WriteEnd() override { EndSubject(); }

  Term subject_;
  std::string predicate_;
};

}  // namespace

std::unique_ptr<RowWriter> MakeNTriplesWriter(ByteSink sink) {
  return std::make_unique<NTriplesWriter>(std::move(sink));
}

std::unique_ptr<RowWriter> MakeTurtleWriter(ByteSink sink) {
  return std::make_unique<TurtleWriter>(std::move(sink));
}

}  // namespace trivium
