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
Function Binary(Operator apply) {
  return [=](Arguments in, Value& out) {
    if (in[0].is_number() && in[1].is_number()) {
      out.SetNumber(apply(in[0].number(), in[1].number()));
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
    case kAdd: return Binary(std::plus());
    case kSubtract: return Binary(std::minus());
    case kMultiply: return Binary(std::multiplies());
    case kDivide: return Binary(std::divides());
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
