#include "rdf/readers/reader.h"

#include "rdf/iri.h"
#include "rdf/readers/syntaxes.h"

namespace trivium {

void ReadRdf(const ByteSource& source, const ReadOptions& options,
             const QuadSink& sink) {
  if (!options.base_iri.empty()) CheckAbsoluteIri(options.base_iri, "base");
  if (options.format == RdfFormat::kRdfXml) {
    ReadRdfXml(source, options, sink);
  } else if (options.format == RdfFormat::kJsonLd) {
    ReadJsonLd(source, options, sink);
  } else if (IsLineFormat(options.format)) {
    ReadLines(source, options, sink);
  } else {
    ReadTurtle(source, options, sink);
  }
}

}  // namespace trivium
