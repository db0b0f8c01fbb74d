#ifndef TRIVIUM_SERVER_BODY_SIZE_LIMIT_H_
#define TRIVIUM_SERVER_BODY_SIZE_LIMIT_H_

#include <cstdint>
#include <string_view>

#include "server/server.h"

namespace trivium {

// A bound on unpacked bytes, and the option that sets it.
struct SizeLimit {
  // For a body that is held in memory.
  static SizeLimit OfRequest(const ServerOptions& options);
  // For a Graph Store body, or the text of an update.
  static SizeLimit OfUpload(const ServerOptions& options);
  // For what LOAD reads.
  static SizeLimit OfLoad(const ServerOptions& options);

  // Throws HttpError if `size` passes it.
  void Check(uint64_t size) const;

  uint64_t bytes = 0;
  std::string_view subject;  // These two are static.
  std::string_view option;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_SIZE_LIMIT_H_
