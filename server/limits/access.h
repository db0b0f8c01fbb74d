#ifndef TRIVIUM_SERVER_LIMITS_ACCESS_H_
#define TRIVIUM_SERVER_LIMITS_ACCESS_H_

#include <string_view>

#include "server/http/request.h"
#include "server/server.h"

namespace trivium {

// Who may read and who may write. It borrows the options.
class Access {
 public:
  // Throws kInvalid if anyone on the network could write.
  Access(const ServerOptions& options, bool on_loopback);

  // Each throws HttpError if the request is refused.
  void CheckHost(const Request& request) const;
  void CheckWrite(const Request& request) const;

  bool MayWrite(const Request& request) const;

  // The value for Access-Control-Allow-Origin; empty if the request has no
  // Origin that may read.
  std::string_view AllowedOrigin(const Request& request) const;

 private:
  bool HasToken(const Request& request) const;

  const ServerOptions& options_;
  bool on_loopback_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_LIMITS_ACCESS_H_
