// The functions of XPath Functions 3.1, section 4.8.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "expressions/functions/functions.h"

namespace trivium::expressions {
namespace {

struct MathFunction {
  std::string_view name;
  size_t arguments;
  double (*apply)(double, double);
};

// The C library's results for zeros, infinities and NaN are those of XPath.
constexpr auto kMathFunctions = std::to_array<MathFunction>({
    {"pi", 0, [](double, double) { return std::numbers::pi; }},
    {"exp", 1, [](double x, double) { return std::exp(x); }},
    {"exp10", 1, [](double x, double) { return std::pow(10.0, x); }},
    {"log", 1, [](double x, double) { return std::log(x); }},
    {"log10", 1, [](double x, double) { return std::log10(x); }},
    {"pow", 2, [](double x, double y) { return std::pow(x, y); }},
    {"sqrt", 1, [](double x, double) { return std::sqrt(x); }},
    {"sin", 1, [](double x, double) { return std::sin(x); }},
    {"cos", 1, [](double x, double) { return std::cos(x); }},
    {"tan", 1, [](double x, double) { return std::tan(x); }},
    {"asin", 1, [](double x, double) { return std::asin(x); }},
    {"acos", 1, [](double x, double) { return std::acos(x); }},
    {"atan", 1, [](double x, double) { return std::atan(x); }},
    {"atan2", 2, [](double y, double x) { return std::atan2(y, x); }},
});

}  // namespace

Overload FindMathFunction(std::string_view iri) {
  constexpr std::string_view kNamespace =
      "http://www.w3.org/2005/xpath-functions/math#";
  if (!iri.starts_with(kNamespace)) return {};
  const auto* found = std::ranges::find(
      kMathFunctions, iri.substr(kNamespace.size()), &MathFunction::name);
  if (found == kMathFunctions.end()) return {};
  const auto call = [apply = found->apply](Arguments in, Value& out) {
    std::array<double, 2> numbers = {};
    for (size_t i = 0; i < in.size(); ++i) {
      if (!in[i].is_number()) return;
      numbers[i] = in[i].number().ToDouble();
    }
    out.SetNumber(xsd::Number(TermTag::kDouble, apply(numbers[0], numbers[1])));
  };
  return {call, found->arguments};
}

}  // namespace trivium::expressions
