#ifndef TRIVIUM_RDF_FORMAT_TRAITS_H_
#define TRIVIUM_RDF_FORMAT_TRAITS_H_

#include <optional>

#include "rdf/formats.h"

namespace trivium {

// Whether each line is one statement.
constexpr bool IsLineFormat(RdfFormat format) {
  return format == RdfFormat::kNTriples || format == RdfFormat::kNQuads ||
         format == RdfFormat::kCanonicalNQuads;
}

constexpr bool HasGraphs(RdfFormat format) {
  return format != RdfFormat::kNTriples && format != RdfFormat::kTurtle &&
         format != RdfFormat::kRdfXml;
}

// Nothing unless the format is a syntax of RDF.
constexpr std::optional<RdfFormat> SyntaxOf(ResultFormat format) {
  // clang-format off
  switch (format) {
    case ResultFormat::kNTriples: return RdfFormat::kNTriples;
    case ResultFormat::kTurtle: return RdfFormat::kTurtle;
    case ResultFormat::kRdfXml: return RdfFormat::kRdfXml;
    case ResultFormat::kNQuads: return RdfFormat::kNQuads;
    case ResultFormat::kTriG: return RdfFormat::kTriG;
    case ResultFormat::kJsonLd: return RdfFormat::kJsonLd;
    default: return std::nullopt;
  }
  // clang-format on
}

}  // namespace trivium

#endif  // TRIVIUM_RDF_FORMAT_TRAITS_H_
