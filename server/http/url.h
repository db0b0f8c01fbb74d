#ifndef TRIVIUM_SERVER_HTTP_URL_H_
#define TRIVIUM_SERVER_HTTP_URL_H_

#include <string>
#include <string_view>

#include "server/http/request.h"

namespace trivium {

// The URL of `path` as the request has reached this server. `authority` is the
// host and port for a request that names none.
std::string DirectUrl(const Request& request, std::string_view authority,
                      std::string_view path);

// The same as the client knows it, by what a proxy says in Forwarded or
// X-Forwarded-Proto, -Host and -Prefix. A value that could not be that part of
// a URL is passed over.
std::string PublicUrl(const Request& request, std::string_view authority,
                      std::string_view path);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_URL_H_
