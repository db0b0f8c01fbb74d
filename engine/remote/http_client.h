#ifndef TRIVIUM_ENGINE_REMOTE_HTTP_CLIENT_H_
#define TRIVIUM_ENGINE_REMOTE_HTTP_CLIENT_H_

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace trivium {

struct HttpRequest {
  std::string url;
  std::string accept;
  // As in UpdateOptions. They hold for every redirect too.
  const std::optional<std::vector<std::string>>& allowed_hosts;
  const std::function<bool()>& should_stop;
};

struct HttpReply {
  std::string url;  // After redirects.
  std::string content_type;
  std::string body;
};

// Gets a resource over HTTP or HTTPS. Throws kForbidden for a host that is not
// allowed, before any connection to it; kRemote unless a whole answer comes
// with success; kLimit past 2 GiB; and kCancelled.
HttpReply Fetch(const HttpRequest& request);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_REMOTE_HTTP_CLIENT_H_
