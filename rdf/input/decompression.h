#ifndef TRIVIUM_RDF_INPUT_DECOMPRESSION_H_
#define TRIVIUM_RDF_INPUT_DECOMPRESSION_H_

#include <string>

#include "rdf/byte_source.h"

namespace trivium {

// The bytes of `source`, unpacked if they start like gzip, bzip2, xz or zstd.
// Streams that follow one another are joined. The result throws kSyntax, naming
// `name`, for a stream that is cut or damaged.
ByteSource Decompressed(ByteSource source, const std::string& name);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_DECOMPRESSION_H_
