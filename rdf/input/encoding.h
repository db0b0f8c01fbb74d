#ifndef TRIVIUM_RDF_INPUT_ENCODING_H_
#define TRIVIUM_RDF_INPUT_ENCODING_H_

#include <string>

#include "rdf/byte_source.h"

namespace trivium {

// The text of `source` in UTF-8. Its encoding is what its first bytes show:
// a byte-order mark, or the zeros of UTF-16 and UTF-32. If they show nothing,
// it is `stated`, which may be any text (see Decoder); failing that, the one
// that an XML declaration names; and otherwise UTF-8, which is passed on
// unchecked.
//
// Throws kInvalid for an unknown encoding. The result throws kSyntax, with
// `name`, line and column, for bytes that the encoding lacks.
ByteSource AsUtf8(ByteSource source, const std::string& stated,
                  const std::string& name);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_ENCODING_H_
