#ifndef TRIVIUM_RDF_WRITERS_RESULT_WRITER_H_
#define TRIVIUM_RDF_WRITERS_RESULT_WRITER_H_

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "rdf/format_traits.h"
#include "rdf/formats.h"
#include "rdf/prefixes.h"
#include "rdf/term.h"

namespace trivium {

// Writes rows of terms, streaming: the solutions of a SELECT query, or triples
// as rows of three.
class RowWriter {
 public:
  virtual ~RowWriter() = default;

  // Writes `rows` rows that lie one after another in `cells`. An empty view is
  // an unbound variable. The views need to last only for the call.
  virtual void Write(std::span<const TermView> cells, size_t rows) = 0;

  // Whether the text of a row, but for the first, depends on no other row.
  virtual bool RowsStandAlone() const { return false; }
  // Requires that. It gives the sink all text so far, and goes on as if another
  // writer's rows came in between.
  virtual void Divide() {}

  // Ends the document. Without this call the sink never sees a last piece.
  virtual void Finish() = 0;
};

// These throw kInvalid, before any output, if the format is not one for that
// kind of answer. Variables are named without the "?". Turtle, TriG and tables
// use the prefixes, and of several for one IRI the first.
std::unique_ptr<RowWriter> MakeSolutionWriter(
    ResultFormat format, const std::vector<std::string>& variables,
    ByteSink sink, const PrefixSource& prefixes = {});
// A fourth column has the name of a graph, or none for the default graph.
std::unique_ptr<RowWriter> MakeGraphWriter(
    ResultFormat format, const std::vector<std::string>& columns, ByteSink sink,
    const PrefixSource& prefixes = {});
void WriteBoolean(ResultFormat format, bool answer, const ByteSink& sink);

// The same in a syntax of RDF. Only one that HasGraphs takes four columns.
std::unique_ptr<RowWriter> MakeStatementWriter(
    RdfFormat format, size_t columns, ByteSink sink,
    const PrefixSource& prefixes = {});

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_RESULT_WRITER_H_
