#include "server/limits/access.h"

#include <arpa/inet.h>
#include <openssl/crypto.h>

#include <algorithm>
#include <string>

#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

std::string_view WithoutPort(std::string_view host) {
  const size_t colon = host.rfind(':');
  return colon == host.npos || host.ends_with(']') ? host
                                                   : host.substr(0, colon);
}

// Such a host is not looked up, so no one can point it at this machine.
bool IsAddress(std::string_view host) {
  in6_addr parsed = {};
  const bool v6 = host.starts_with('[') && host.ends_with(']');
  const std::string text(v6 ? host.substr(1, host.size() - 2) : host);
  return inet_pton(v6 ? AF_INET6 : AF_INET, text.c_str(), &parsed) == 1;
}

// A browser sends a form anywhere without asking, but always names the origin.
bool IsFromOtherOrigin(const Request& request) {
  std::string_view origin = request.origin;
  const std::string_view scheme = TakeUntil(':', origin);
  return !request.origin.empty() &&
         !((scheme == "http" || scheme == "https") &&
           origin.starts_with("//") && origin.substr(2) == request.host);
}

}  // namespace

Access::Access(const ServerOptions& options, bool on_loopback)
    : options_(options), on_loopback_(on_loopback) {
  if (options.writable && !on_loopback && options.token.empty()) {
    throw Error(Error::Cause::kInvalid,
                "a writable server beyond loopback needs a token: give "
                "--token-file, or set TRIVIUM_TOKEN");
  }
}

// By DNS rebinding, a web page gives its own name this machine's address, and
// is then of the same origin. Only the Host field tells.
void Access::CheckHost(const Request& request) const {
  const std::string_view host = WithoutPort(request.host);
  const auto is = [host](std::string_view name) {
    return EqualsIgnoringCase(host, name);
  };
  if (!on_loopback_ || host.empty() || is("localhost") || is(options_.host) ||
      IsAddress(host) || std::ranges::any_of(options_.public_hosts, is)) {
    return;
  }
  throw HttpError(HttpStatus::kForbidden,
                  "this server does not answer under that host name; its "
                  "operator can allow it with --public-host");
}

void Access::CheckWrite(const Request& request) const {
  if (!options_.writable) {
    throw HttpError(
        HttpStatus::kForbidden,
        "this server is read-only; its operator can start it with --writable");
  }
  if (IsFromOtherOrigin(request)) {
    throw HttpError(HttpStatus::kForbidden,
                    "a web page of another origin may not write");
  }
  if (!HasToken(request)) {
    throw HttpError(HttpStatus::kUnauthorized,
                    "writing needs the field Authorization: Bearer, with this "
                    "server's token");
  }
}

bool Access::MayWrite(const Request& request) const {
  return options_.writable && !IsFromOtherOrigin(request) && HasToken(request);
}

bool Access::HasToken(const Request& request) const {
  if (options_.token.empty()) return true;
  std::string_view token = request.authorization;
  return EqualsIgnoringCase(TakeUntil(' ', token), "Bearer") &&
         token.size() == options_.token.size() &&
         CRYPTO_memcmp(token.data(), options_.token.data(), token.size()) == 0;
}

std::string_view Access::AllowedOrigin(const Request& request) const {
  for (const std::string& origin : options_.cors_origins) {
    if (!request.origin.empty() &&
        (origin == "*" || EqualsIgnoringCase(origin, request.origin))) {
      return origin == "*" ? origin : request.origin;
    }
  }
  return {};
}

}  // namespace trivium
