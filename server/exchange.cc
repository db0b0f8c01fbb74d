#include "server/exchange.h"

#include <algorithm>
#include <cctype>

#include "fmt/format.h"
#include "server/header_value.h"

namespace trivium {
namespace {

bool IsAuthority(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '.' || c == ':' || c == '-' ||
           c == '_' || c == '[' || c == ']';
  });
}

}  // namespace

std::string Exchange::Url(std::string_view path) const {
  return fmt::format("http://{}{}",
                     IsAuthority(request.host) ? request.host : authority,
                     path);
}

void Exchange::SendSummary(HttpStatus status,
                           const UpdateSummary& summary) const {
  response.SendText(status, fmt::format("{} inserted, {} deleted",
                                        summary.inserted, summary.deleted));
}

void Exchange::RequireMethod(std::string_view methods) const {
  for (std::string_view rest = methods; !rest.empty(); TakeUntil(' ', rest)) {
    if (TakeUntil(',', rest) == request.method) return;
  }
  response.AddField("Allow", methods);
  throw HttpError(HttpStatus::kMethodNotAllowed,
                  fmt::format("the method must be one of {}", methods));
}

}  // namespace trivium
