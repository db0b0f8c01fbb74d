#ifndef TRIVIUM_RDF_READERS_SYNTAXES_H_
#define TRIVIUM_RDF_READERS_SYNTAXES_H_

#include "rdf/readers/reader.h"

namespace trivium {

// The parsers behind ReadRdf. Its contract holds for each.

// N-Triples and N-Quads.
void ReadLines(const ByteSource& source, const ReadOptions& options,
               const QuadSink& sink);

// Turtle and TriG.
void ReadTurtle(const ByteSource& source, const ReadOptions& options,
                const QuadSink& sink);

void ReadRdfXml(const ByteSource& source, const ReadOptions& options,
                const QuadSink& sink);

void ReadJsonLd(const ByteSource& source, const ReadOptions& options,
                const QuadSink& sink);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_SYNTAXES_H_
