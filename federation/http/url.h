#ifndef TRIVIUM_FEDERATION_HTTP_URL_H_
#define TRIVIUM_FEDERATION_HTTP_URL_H_

#include <curl/urlapi.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace trivium {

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
