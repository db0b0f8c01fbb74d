#ifndef TRIVIUM_FEDERATION_HTTP_URL_H_
#define TRIVIUM_FEDERATION_HTTP_URL_H_

#include <curl/urlapi.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "runtime/error.h"

namespace trivium {

// The error for a host that is not allowed.
struct ForbiddenHost : Error {
  ForbiddenHost(const std::string& iri, const std::string& name)
      : Error(Cause::kForbidden,
              "<" + iri +
                  "> is on a host that this server may not call; its operator "
                  "can allow it with --allow-host " +
                  name),
        host(name) {}

  std::string host;  // As it would have to be listed.
};

using Url = std::unique_ptr<CURLU, decltype(&curl_url_cleanup)>;

// The URL by which an IRI is fetched (RFC 3987, section 3.1): its host is in
// Punycode, and the rest is percent-encoded. Fetch this very object, so that no
// two parsers can disagree on the host that was checked.
//
// Throws kInvalid unless it is of HTTP or HTTPS, and kForbidden unless
// `allowed_hosts`, as in QueryOptions, has its host in either spelling.
Url CheckedUrl(const std::string& iri,
               const std::optional<std::vector<std::string>>& allowed_hosts);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_HTTP_URL_H_
