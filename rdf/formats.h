#ifndef TRIVIUM_RDF_FORMATS_H_
#define TRIVIUM_RDF_FORMATS_H_

#include <cstddef>
#include <functional>
#include <string_view>

namespace trivium {

// The syntaxes that can be read and exported.
enum class RdfFormat {
  kNTriples,
  kNQuads,
  kTurtle,
  kTriG,
  kRdfXml,
  kJsonLd,
  // The canonical form of N-Quads. Without named graphs, it is that of
  // N-Triples too.
  kCanonicalNQuads,
};

// The forms in which an answer can be written.
enum class ResultFormat {
  kTable,  // Any answer, for people.
  kJson,   // This and the next three: SELECT and ASK.
  kXml,
  kCsv,
  kTsv,
  kNTriples,  // This and the rest: CONSTRUCT and DESCRIBE.
  kTurtle,
  kRdfXml,
  kNQuads,  // This and the rest can name graphs.
  kTriG,
  kJsonLd,
};

// Writes the next bytes of some input to `out`, at most `capacity`, and returns
// how many. Only the end of the input gives 0.
using ByteSource = std::function<size_t(char* out, size_t capacity)>;

// Receives output piece by piece. `last` is set on the final piece, which may
// be empty, and on no other; output that fails has no such piece. So a small
// output is a single call. A sink stops the writer by throwing.
using ByteSink = std::function<void(std::string_view bytes, bool last)>;

}  // namespace trivium

#endif  // TRIVIUM_RDF_FORMATS_H_
