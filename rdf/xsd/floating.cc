#include "rdf/xsd/floating.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"

namespace trivium::xsd {
namespace {

// Abseil checks the syntax, but it also takes spaces, hexadecimal numbers and
// other spellings of the special values.
bool HasXsdSpelling(std::string_view lexical) {
  const auto allowed = [](char c) {
    return absl::ascii_isdigit(c) || c == '.' || c == '-' || c == '+' ||
           c == 'e' || c == 'E';
  };
  return std::ranges::all_of(lexical, allowed) || lexical == "INF" ||
         lexical == "-INF" || lexical == "+INF" || lexical == "NaN";
}

template <typename Real>
std::optional<Real> Parse(std::string_view lexical,
                          bool (*convert)(absl::string_view, Real*)) {
  Real value = 0;
  if (HasXsdSpelling(lexical) &&
      convert({lexical.data(), lexical.size()}, &value)) {
    return value;
  }
  return std::nullopt;
}

template <typename Real>
std::string Shortest(Real value, std::chars_format format) {
  std::array<char, 400> buffer;  // The least double has 324 places.
  return {buffer.data(),
          std::to_chars(buffer.begin(), buffer.end(), value, format).ptr};
}

template <typename Real>
std::string Canonical(Real value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value < 0 ? "-INF" : "INF";
  std::string text = Shortest(value, std::chars_format::scientific);
  const size_t mark = text.find('e');
  const int exponent = std::stoi(text.substr(mark + 1));
  text.resize(mark);
  text += text.find('.') == std::string::npos ? ".0E" : "E";
  return text += std::to_string(exponent);
}

}  // namespace

std::optional<double> ParseDouble(std::string_view lexical) {
  return Parse(lexical, absl::SimpleAtod);
}

std::optional<float> ParseFloat(std::string_view lexical) {
  return Parse(lexical, absl::SimpleAtof);
}

std::string CanonicalForm(double value) { return Canonical(value); }
std::string CanonicalForm(float value) { return Canonical(value); }

std::string PositionalForm(double value) {
  return Shortest(value, std::chars_format::fixed);
}

std::string PositionalForm(float value) {
  return Shortest(value, std::chars_format::fixed);
}

}  // namespace trivium::xsd
