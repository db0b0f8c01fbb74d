#ifndef TRIVIUM_FEDERATION_HTTP_CODINGS_H_
#define TRIVIUM_FEDERATION_HTTP_CODINGS_H_

#include <string>

#include "federation/http/http_fields.h"
#include "rdf/byte_source.h"
#include "rdf/input/metering.h"

namespace trivium {

// The body of a reply without what its Transfer-Encoding and Content-Encoding
// name: gzip, deflate, br or zstd, or several of them. `body` is past its
// chunks. This and the result throw kRemote, naming `origin`, for any other
// coding and for a stream that is cut or damaged. Every layer reports to
// `meter`.
ByteSource Decoded(ByteSource body, const HttpFields& fields,
                   const std::string& origin, Meter meter);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_HTTP_CODINGS_H_
