#ifndef TRIVIUM_RDF_BYTE_SOURCE_H_
#define TRIVIUM_RDF_BYTE_SOURCE_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "rdf/formats.h"

namespace trivium {

// "-" is standard input. Throws kNotFound or kIo, and so does the source.
ByteSource FileSource(const std::string& path);

// `text` must outlive the source.
ByteSource StringSource(std::string_view text);

// The first `size` bytes, or all if there are fewer. `source` is replaced by
// one that gives them again.
std::string Peek(ByteSource& source, size_t size);

// Calls `source` until `capacity` bytes are written or the input ends.
size_t ReadFully(const ByteSource& source, char* out, size_t capacity);

}  // namespace trivium

#endif  // TRIVIUM_RDF_BYTE_SOURCE_H_
