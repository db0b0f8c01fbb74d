#include "server/http/url.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "server/http/header_value.h"

namespace trivium {
namespace {

// Whether `text` has only letters, digits and `others`.
bool ConsistsOf(std::string_view text, std::string_view others) {
  return std::ranges::all_of(text, [others](char c) {
    return absl::ascii_isalnum(c) || others.find(c) != others.npos;
  });
}

std::string_view HostOr(std::string_view host, std::string_view otherwise) {
  return !host.empty() && ConsistsOf(host, ".:-_[]") ? host : otherwise;
}

// Each proxy adds to a list, so the first item is from the one nearest to the
// client.
std::string_view First(std::string_view list) { return TakeUntil(',', list); }

std::string_view PrefixOf(const Request& request) {
  const std::string_view prefix = Trim(First(request.forwarded_prefix));
  if (!prefix.starts_with('/') || !ConsistsOf(prefix, "/-._~%:@+=") ||
      prefix.find("/..") != prefix.npos)
    return {};
  return prefix.substr(0, prefix.find_last_not_of('/') + 1);
}

}  // namespace

std::string DirectUrl(const Request& request, std::string_view authority,
                      std::string_view path) {
  return fmt::format("http://{}{}", HostOr(request.host, authority), path);
}

std::string PublicUrl(const Request& request, std::string_view authority,
                      std::string_view path) {
  const auto forwarded = [&request](const char* key, std::string_view field) {
    return FindParameter(First(request.forwarded), key)
        .value_or(Trim(First(field)));
  };
  const bool secure =
      EqualsIgnoringCase(forwarded("proto", request.forwarded_proto), "https");
  return fmt::format("{}://{}{}{}", secure ? "https" : "http",
                     HostOr(forwarded("host", request.forwarded_host),
                            HostOr(request.host, authority)),
                     PrefixOf(request), path);
}

}  // namespace trivium
