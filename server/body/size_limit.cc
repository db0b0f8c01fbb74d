#include "server/body/size_limit.h"

#include <string>

#include "fmt/format.h"
#include "server/http_error.h"

namespace trivium {
namespace {

// Room for a query with a few hundred thousand VALUES.
constexpr uint64_t kDefaultMaxRequest = uint64_t{16} << 20;
// About half a billion statements in N-Triples.
constexpr uint64_t kDefaultMaxUpload = uint64_t{64} << 30;

// In the largest unit that gives it exactly.
std::string SizeText(uint64_t size) {
  for (const char* unit : {"bytes", "KiB", "MiB"}) {
    if (size % 1024 != 0) return fmt::format("{} {}", size, unit);
    size /= 1024;
  }
  return fmt::format("{} GiB", size);
}

}  // namespace

SizeLimit SizeLimit::OfRequest(const ServerOptions& options) {
  return {options.max_request.value_or(kDefaultMaxRequest), "the body",
          "--max-request"};
}

SizeLimit SizeLimit::OfUpload(const ServerOptions& options) {
  if (options.max_request && !options.max_upload) {
    return {*options.max_request, "the upload",
            "--max-request, or for uploads alone with --max-upload"};
  }
  return {OfLoad(options).bytes, "the upload", "--max-upload"};
}

SizeLimit SizeLimit::OfLoad(const ServerOptions& options) {
  return {options.max_upload.value_or(kDefaultMaxUpload), "what LOAD reads",
          "--max-upload"};
}

void SizeLimit::Check(uint64_t size) const {
  if (size <= bytes) return;
  throw HttpError(
      HttpStatus::kContentTooLarge,
      fmt::format("{} passes the limit of {}, counted unpacked; the "
                  "server's operator can raise it with {}",
                  subject, SizeText(bytes), option));
}

}  // namespace trivium
