// What people call the formats, in URLs and on the command line.

#ifndef TRIVIUM_RDF_FORMAT_NAMES_H_
#define TRIVIUM_RDF_FORMAT_NAMES_H_

#include <string_view>
#include <utility>

#include "rdf/formats.h"

namespace trivium {

// These include the names of Fuseki and Blazegraph. A name that stands for two
// formats comes before their other names.
inline constexpr std::pair<std::string_view, ResultFormat> kFormatNames[] = {
    {"json", ResultFormat::kJson},
    {"json", ResultFormat::kJsonLd},
    {"srj", ResultFormat::kJson},
    {"xml", ResultFormat::kXml},
    {"xml", ResultFormat::kRdfXml},
    {"srx", ResultFormat::kXml},
    {"sparql", ResultFormat::kXml},
    {"csv", ResultFormat::kCsv},
    {"tsv", ResultFormat::kTsv},
    {"ttl", ResultFormat::kTurtle},
    {"turtle", ResultFormat::kTurtle},
    {"n3", ResultFormat::kTurtle},
    {"nt", ResultFormat::kNTriples},
    {"ntriples", ResultFormat::kNTriples},
    {"n-triples", ResultFormat::kNTriples},
    {"rdf", ResultFormat::kRdfXml},
    {"rdfxml", ResultFormat::kRdfXml},
    {"nq", ResultFormat::kNQuads},
    {"nquads", ResultFormat::kNQuads},
    {"n-quads", ResultFormat::kNQuads},
    {"trig", ResultFormat::kTriG},
    {"jsonld", ResultFormat::kJsonLd},
    {"json-ld", ResultFormat::kJsonLd},
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_FORMAT_NAMES_H_
