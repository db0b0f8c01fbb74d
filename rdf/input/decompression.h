#ifndef TRIVIUM_RDF_INPUT_DECOMPRESSION_H_
#define TRIVIUM_RDF_INPUT_DECOMPRESSION_H_

#include <string>

#include "rdf/byte_source.h"
#include "rdf/input/codecs.h"
#include "rdf/input/metering.h"

namespace trivium {

// The bytes of `source`, unpacked if they start like gzip, bzip2, xz or zstd.
// Streams that follow one another are joined. The result throws kSyntax, naming
// `name`, for a stream that is cut or damaged.
//
// Every layer reports to `meter`, which is replaced by the meter for whatever
// is unpacked from the result.
ByteSource Decompressed(ByteSource source, const std::string& name,
                        Meter& meter);

// The same for one stream of a `format` that has no signature. Nothing may
// follow it.
ByteSource Decompressed(ByteSource source, const std::string& name,
                        const char* format, std::unique_ptr<Codec> codec);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_DECOMPRESSION_H_
