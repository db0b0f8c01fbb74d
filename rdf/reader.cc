#include "rdf/reader.h"

#include <array>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "rdf/iri.h"
#include "rdf/readers/syntaxes.h"

namespace trivium {
namespace {

constexpr std::array<std::pair<std::string_view, RdfFormat>, 11> kExtensions = {
    {
        {".nt", RdfFormat::kNTriples},
        {".ntriples", RdfFormat::kNTriples},
        {".nq", RdfFormat::kNQuads},
        {".nquads", RdfFormat::kNQuads},
        {".ttl", RdfFormat::kTurtle},
        {".turtle", RdfFormat::kTurtle},
        {".trig", RdfFormat::kTriG},
        {".rdf", RdfFormat::kRdfXml},
        {".rdfs", RdfFormat::kRdfXml},
        {".owl", RdfFormat::kRdfXml},
        {".xml", RdfFormat::kRdfXml},
    }};

}  // namespace

void ReadRdf(const ByteSource& source, const ReadOptions& options,
             const QuadSink& sink) {
  if (!options.base_iri.empty()) CheckAbsoluteIri(options.base_iri, "base");
  if (options.format == RdfFormat::kRdfXml) {
    ReadRdfXml(source, options, sink);
  } else if (options.format == RdfFormat::kNTriples ||
             options.format == RdfFormat::kNQuads) {
    ReadLines(source, options, sink);
  } else {
    ReadTurtle(source, options, sink);
  }
}

void ReadRdfFile(const std::string& path, const QuadSink& sink) {
  ReadRdf(FileSource(path), ReadOptionsFor(path), sink);
}

ReadOptions ReadOptionsFor(const std::string& path) {
  if (path == "-") return {.name = "stdin"};
  ReadOptions options = {.base_iri = FileIri(path), .name = path};
  const std::string extension =
      absl::AsciiStrToLower(std::filesystem::path(path).extension().string());
  for (const auto& [known, format] : kExtensions) {
    if (known == extension) options.format = format;
  }
  return options;
}

}  // namespace trivium
