#include "rdf/writers/result_writer.h"

#include <fmt/core.h>

#include "rdf/writers/format_writers.h"
#include "runtime/error.h"

namespace trivium {
namespace {

[[noreturn]] void RefuseGraphFormat() {
  throw Error(Error::Cause::kInvalid,
              "the answer of SELECT or ASK is no graph; its formats are JSON, "
              "XML, CSV, TSV and table");
}

}  // namespace

std::unique_ptr<RowWriter> MakeSolutionWriter(
    ResultFormat format, const std::vector<std::string>& variables,
    ByteSink sink, const PrefixSource& prefixes) {
  switch (format) {
    case ResultFormat::kTable:
      return MakeTableWriter(variables, std::move(sink), prefixes);
    case ResultFormat::kJson:
      return MakeJsonWriter(variables, std::move(sink));
    case ResultFormat::kXml:
      return MakeXmlWriter(variables, std::move(sink));
    case ResultFormat::kCsv:
      return MakeCsvWriter(variables, std::move(sink));
    case ResultFormat::kTsv:
      return MakeTsvWriter(variables, std::move(sink));
    default:
      RefuseGraphFormat();
  }
}

std::unique_ptr<RowWriter> MakeGraphWriter(
    ResultFormat format, const std::vector<std::string>& columns, ByteSink sink,
    const PrefixSource& prefixes) {
  if (format == ResultFormat::kTable)
    return MakeTableWriter(columns, std::move(sink), prefixes);
  const std::optional<RdfFormat> syntax = SyntaxOf(format);
  if (columns.size() > 3 && !(syntax && HasGraphs(*syntax))) {
    throw Error(Error::Cause::kInvalid,
                "the answer of a CONSTRUCT with GRAPH names graphs; its "
                "formats are N-Quads, TriG, JSON-LD and table");
  }
  if (!syntax) {
    throw Error(
        Error::Cause::kInvalid,
        "the answer of CONSTRUCT or DESCRIBE is a graph; its formats "
        "are N-Triples, Turtle, RDF/XML, N-Quads, TriG, JSON-LD and table");
  }
  return MakeStatementWriter(*syntax, columns.size(), std::move(sink),
                             prefixes);
}

std::unique_ptr<RowWriter> MakeStatementWriter(RdfFormat format, size_t columns,
                                               ByteSink sink,
                                               const PrefixSource& prefixes) {
  if (format == RdfFormat::kRdfXml) return MakeRdfXmlWriter(std::move(sink));
  if (format == RdfFormat::kJsonLd)
    return MakeJsonLdWriter(columns, std::move(sink));
  if (format == RdfFormat::kCanonicalNQuads)
    return MakeCanonicalWriter(columns, std::move(sink));
  return IsLineFormat(format)
             ? MakeLineWriter(columns, std::move(sink))
             : MakeTurtleWriter(columns, std::move(sink), prefixes);
}

void WriteBoolean(ResultFormat format, bool answer, const ByteSink& sink) {
  switch (format) {
    case ResultFormat::kJson:
      return sink(fmt::format("{{\"head\":{{}},\"boolean\":{}}}\n", answer),
                  true);
    case ResultFormat::kXml:
      return sink(XmlBoolean(answer), true);
    // The standard leaves ASK open for CSV and TSV. One word suits scripts.
    case ResultFormat::kCsv:
      return sink(fmt::format("{}\r\n", answer), true);
    case ResultFormat::kTsv:
    case ResultFormat::kTable:
      return sink(fmt::format("{}\n", answer), true);
    default:
      RefuseGraphFormat();
  }
}

}  // namespace trivium
