#include "server/routes/exchange.h"

#include "fmt/format.h"
#include "server/http/header_value.h"
#include "server/http/url.h"

namespace trivium {

std::string Exchange::Url(std::string_view path) const {
  return PublicUrl(request, authority, path);
}

ByteSink Exchange::Sink(const std::string_view& content_type) const {
  // Two pointers fit into a std::function without an allocation.
  return [this, &content_type](std::string_view bytes, bool last) {
    if (!last) supervisor.BeforeStreaming();
    response.Write(content_type, bytes, last);
  };
}

void Exchange::RequireMethod(std::string_view methods) const {
  for (std::string_view rest = methods; !rest.empty(); TakeUntil(' ', rest)) {
    if (TakeUntil(',', rest) == request.method) return;
  }
  response.AddField("Allow", methods);
  throw HttpError(HttpStatus::kMethodNotAllowed,
                  fmt::format("the method must be one of {}", methods));
}

void Exchange::RefuseOtherMethod() const {
  if (request.method_override.empty() ||
      EqualsIgnoringCase(request.method_override, request.method))
    return;
  throw HttpError(HttpStatus::kBadRequest,
                  "X-HTTP-Method-Override and its like are not supported: use "
                  "that method itself");
}

}  // namespace trivium
