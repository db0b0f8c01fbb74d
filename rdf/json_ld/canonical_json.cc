#include "rdf/json_ld/canonical_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

#include "rdf/xsd/number.h"

namespace trivium::json_ld {
namespace {

// As ECMAScript's Number::toString.
std::string NumberText(double number) {
  if (number == 0) return "0";
  if (number < 0) return "-" + NumberText(-number);
  std::array<char, 32> buffer;
  const std::string scientific(
      buffer.data(), std::to_chars(buffer.begin(), buffer.end(), number,
                                   std::chars_format::scientific)
                         .ptr);
  const std::string mantissa = scientific.substr(0, scientific.find('e'));
  const int exponent = std::stoi(scientific.substr(mantissa.size() + 1));
  if (exponent < -6 || exponent > 20)
    return fmt::format("{}e{:+}", mantissa, exponent);
  std::string digits = mantissa;
  std::erase(digits, '.');
  if (exponent < 0) return "0." + std::string(-exponent - 1, '0') + digits;
  const auto whole = static_cast<size_t>(exponent) + 1;
  return digits.size() > whole ? digits.insert(whole, ".")
                               : digits.append(whole - digits.size(), '0');
}

void AppendString(std::string_view text, std::string& out) {
  constexpr std::string_view kCharacters = "\"\\\n\r\t\b\f";
  out += '"';
  for (const char c : text) {
    if (const size_t index = kCharacters.find(c); index != kCharacters.npos) {
      (out += '\\') += "\"\\nrtbf"[index];
    } else if (static_cast<uint8_t>(c) < ' ') {
      out += fmt::format("\\u{:04x}", int{c});
    } else {
      out += c;
    }
  }
  out += '"';
}

// Keys go by their UTF-16, in which a character past U+FFFF comes before
// U+E000. Only the latter's range starts with the bytes EE and EF.
int RankInUtf16(char byte) {
  const auto value = static_cast<uint8_t>(byte);
  return value == 0xEE || value == 0xEF ? value + 0x100 : value;
}

void Append(const Json& value, std::string& out) {
  const char* separator = "";
  if (value.is_string()) {
    AppendString(value.text, out);
  } else if (value.is_array()) {
    out += '[';
    value.ForEach([&](const Json& item) {
      Append(item, out += std::exchange(separator, ","));
    });
    out += ']';
  } else if (value.is_object()) {
    std::vector<Json> members(value.children.begin(), value.children.end());
    std::ranges::stable_sort(members, [](const Json& a, const Json& b) {
      return std::ranges::lexicographical_compare(a.key, b.key, {}, RankInUtf16,
                                                  RankInUtf16);
    });
    out += '{';
    for (const Json& member : members) {
      AppendString(member.key, out += std::exchange(separator, ","));
      Append(member, out += ':');
    }
    out += '}';
  } else if (value.type == Json::Type::kNumber &&
             std::isfinite(NumberOf(value))) {
    out += NumberText(NumberOf(value));
  } else {
    out += value.text;
  }
}

}  // namespace

double NumberOf(const Json& number) {
  return xsd::Number::Parse(TermTag::kDouble, number.text)->ToDouble();
}

std::string CanonicalJson(const Json& value) {
  std::string text;
  Append(value, text);
  return text;
}

}  // namespace trivium::json_ld
