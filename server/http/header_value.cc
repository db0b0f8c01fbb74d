#include "server/http/header_value.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace trivium {

std::string_view Trim(std::string_view text) {
  constexpr std::string_view kAround = " \t\"";
  text.remove_prefix(std::min(text.find_first_not_of(kAround), text.size()));
  return text.substr(0, text.find_last_not_of(kAround) + 1);
}

HeaderValue::HeaderValue(std::string_view text) : parameters_(text) {
  name_ = Trim(TakeUntil(';', parameters_));
}

bool HeaderValue::Is(std::string_view name) const {
  return EqualsIgnoringCase(name_, name);
}

std::optional<std::string_view> HeaderValue::Parameter(
    std::string_view key) const {
  return FindParameter(parameters_, key);
}

std::optional<std::string_view> FindParameter(std::string_view parameters,
                                              std::string_view key) {
  while (!parameters.empty()) {
    std::string_view value = TakeUntil(';', parameters);
    if (EqualsIgnoringCase(Trim(TakeUntil('=', value)), key))
      return Trim(value);
  }
  return std::nullopt;
}

std::string_view TakeUntil(char separator, std::string_view& text) {
  const std::string_view head = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(head.size() + 1, text.size()));
  return head;
}

bool EqualsIgnoringCase(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, [](char a, char b) {
    return absl::ascii_tolower(a) == absl::ascii_tolower(b);
  });
}

}  // namespace trivium
