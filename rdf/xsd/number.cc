#include "rdf/xsd/number.h"

#include <algorithm>
#include <cmath>

#include "rdf/xsd/floating.h"

namespace trivium::xsd {
namespace {

TermTag Promoted(TermTag a, TermTag b) {
  for (const TermTag wider :
       {TermTag::kDouble, TermTag::kFloat, TermTag::kDecimal}) {
    if (a == wider || b == wider) return wider;
  }
  return TermTag::kInteger;
}

}  // namespace

using enum TermTag;

std::optional<Number> Number::Parse(TermTag type, std::string_view lexical) {
  if (type == kDouble) {
    if (const auto value = ParseDouble(lexical)) return Number(type, *value);
  } else if (type == kFloat) {
    if (const auto value = ParseFloat(lexical)) return Number(type, *value);
  } else if (type == kDecimal || lexical.find('.') == std::string_view::npos) {
    if (auto value = Decimal::Parse(lexical)) {
      return Number(type, *std::move(value));
    }
  }
  return std::nullopt;
}

double Number::Real(TermTag type) const {
  return is_exact() && type == kFloat ? exact_.ToFloat() : ToDouble();
}

std::string Number::Positional() const {
  return type_ == kFloat ? PositionalForm(static_cast<float>(real_))
                         : PositionalForm(real_);
}

bool Number::ToBoolean() const {
  return is_exact() ? exact_.sign() != 0 : real_ != 0 && !std::isnan(real_);
}

std::optional<Number> Number::To(TermTag type) const {
  if (!IsExact(type)) return Number(type, Real(type));
  if (!is_exact() && !std::isfinite(real_)) return std::nullopt;
  const Decimal value = is_exact() ? exact_ : *Decimal::Parse(Positional());
  return Number(
      type, type == kInteger ? value.Rounded(Rounding::kTowardZero) : value);
}

std::string Number::CanonicalForm() const {
  if (type_ == kDouble) return xsd::CanonicalForm(real_);
  if (type_ == kFloat) return xsd::CanonicalForm(static_cast<float>(real_));
  std::string text = exact_.ToString();
  if (type_ == kDecimal && exact_.scale() == 0) text += ".0";
  return text;
}

std::string Number::ToString() const {
  if (is_exact()) return exact_.ToString();
  const double size = std::abs(real_);
  const bool moderate = size >= Number(type_, 1e-6).real_ && size < 1e6;
  return size == 0 || moderate ? Positional() : CanonicalForm();
}

Number Number::Abs() const {
  return exact_.sign() < 0 || std::signbit(real_) ? -*this : *this;
}

Number Number::Rounded(Rounding rounding) const {
  if (is_exact()) return {type_, exact_.Rounded(rounding)};
  const double floor = std::floor(real_);
  const bool up = rounding == Rounding::kCeiling ||
                  (rounding == Rounding::kTowardZero && real_ < 0) ||
                  (rounding == Rounding::kHalfUp && real_ - floor >= 0.5);
  return {type_, up ? std::ceil(real_) : floor};
}

Number Number::operator-() const {
  return is_exact() ? Number(type_, -exact_) : Number(type_, -real_);
}

// A double has more than twice the bits of a float, so a result that is rounded
// to a double and then to a float is still the nearest float.

Number operator+(const Number& a, const Number& b) {
  const TermTag type = Promoted(a.type_, b.type_);
  return IsExact(type) ? Number(type, a.exact_ + b.exact_)
                       : Number(type, a.Real(type) + b.Real(type));
}

Number operator-(const Number& a, const Number& b) {
  const TermTag type = Promoted(a.type_, b.type_);
  return IsExact(type) ? Number(type, a.exact_ + -b.exact_)
                       : Number(type, a.Real(type) - b.Real(type));
}

Number operator*(const Number& a, const Number& b) {
  const TermTag type = Promoted(a.type_, b.type_);
  return IsExact(type) ? Number(type, a.exact_ * b.exact_)
                       : Number(type, a.Real(type) * b.Real(type));
}

std::optional<Number> operator/(const Number& a, const Number& b) {
  const TermTag type = Promoted(a.type_, b.type_);
  if (!IsExact(type)) return Number(type, a.Real(type) / b.Real(type));
  if (b.exact_.sign() == 0) return std::nullopt;
  return Number(kDecimal, a.exact_ / b.exact_);
}

std::partial_ordering operator<=>(const Number& a, const Number& b) {
  const TermTag type = Promoted(a.type_, b.type_);
  if (IsExact(type)) return a.exact_ <=> b.exact_;
  return a.Real(type) <=> b.Real(type);
}

}  // namespace trivium::xsd
