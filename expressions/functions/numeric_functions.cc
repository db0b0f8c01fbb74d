#include <functional>

#include "expressions/functions/functions.h"

namespace trivium::expressions {
namespace {

template <typename Operator>
Function Unary(Operator apply) {
  return [=](Arguments in, Value& out) {
    if (in[0].is_number()) out.SetNumber(std::invoke(apply, in[0].number()));
  };
}

template <typename Operator>
Function Binary(Operator apply, algebra::Function name) {
  return [=](Arguments in, Value& out) {
    if (in[0].is_number() && in[1].is_number()) {
      out.SetNumber(apply(in[0].number(), in[1].number()));
    } else {
      ApplyToTimes(name, in[0], in[1], out);
    }
  };
}

Function Round(xsd::Rounding rounding) {
  return [=](Arguments in, Value& out) {
    if (in[0].is_number()) out.SetShortNumber(in[0].number().Rounded(rounding));
  };
}

}  // namespace

Function NumericFunction(algebra::Function name) {
  using enum algebra::Function;
  // clang-format off
  switch (name) {
    case kAdd: return Binary(std::plus(), name);
    case kSubtract: return Binary(std::minus(), name);
    case kMultiply: return Binary(std::multiplies(), name);
    case kDivide: return Binary(std::divides(), name);
    case kUnaryPlus: return Unary(std::identity());
    case kUnaryMinus: return Unary(std::negate());
    case kAbs: return Unary(&xsd::Number::Abs);
    case kRound: return Round(xsd::Rounding::kHalfUp);
    case kCeil: return Round(xsd::Rounding::kCeiling);
    case kFloor: return Round(xsd::Rounding::kFloor);
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
