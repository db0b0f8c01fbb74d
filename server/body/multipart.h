#ifndef TRIVIUM_SERVER_BODY_MULTIPART_H_
#define TRIVIUM_SERVER_BODY_MULTIPART_H_

#include <string_view>

#include "absl/functional/function_ref.h"
#include "server/body/spool.h"

namespace trivium {

// Reads a multipart body to its end, which is where `next` gives an empty
// piece. It appends the decoded content of each part to `spool`, and then calls
// `on_part` with its Content-Type, which may be empty. Throws HttpError if the
// body is malformed or has no part.
void ReadParts(absl::FunctionRef<std::string_view()> next,
               std::string_view boundary, Spool& spool,
               absl::FunctionRef<void(std::string_view content_type)> on_part);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_MULTIPART_H_
