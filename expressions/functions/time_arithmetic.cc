// The operators of XPath Functions 3.1, sections 8.4 and 9.7. XPath has them
// for the two subtypes of xsd:duration. Here they also take that type itself.

#include <optional>

#include "expressions/functions/functions.h"

namespace trivium::expressions {
namespace {

using xsd::Decimal;
using xsd::Duration;
using enum algebra::Function;
using Type = Value::Type;

bool HasArithmetic(const Value& value) {
  return value.type() == Type::kDateTime || value.type() == Type::kDate ||
         value.type() == Type::kTime;
}

void Shift(const Value& time, const Duration& duration, Value& out) {
  if (HasArithmetic(time) &&
      (time.type() != Type::kTime || duration.months == 0))
    out.SetTime(time.type(), time.time() + duration);
}

void Add(const Value& a, const Duration& b, Value& out) {
  if (!a.is_duration()) return Shift(a, b, out);
  const Duration& first = a.duration();
  out.SetDuration(Duration::Of(
      first.type == b.type ? b.type : Duration::Type::kAny,
      Decimal(first.months + b.months), first.seconds + b.seconds));
}

// Months are rounded to the nearest.
void Scale(const Duration& duration, const Value& number, bool divides,
           Value& out) {
  const auto factor =
      number.is_number() ? number.number().To(TermTag::kDecimal) : std::nullopt;
  if (!factor || (divides && factor->exact().sign() == 0)) return;
  const auto scaled = [&](const Decimal& part) {
    return divides ? part / factor->exact() : part * factor->exact();
  };
  out.SetDuration(Duration::Of(
      duration.type,
      scaled(Decimal(duration.months)).Rounded(xsd::Rounding::kHalfUp),
      scaled(duration.seconds)));
}

void Ratio(const Duration& a, const Duration& b, Value& out) {
  if (a.months == 0 && b.months == 0 && b.seconds.sign() != 0) {
    out.SetNumber(xsd::Number(TermTag::kDecimal, a.seconds / b.seconds));
  } else if (a.seconds.sign() == 0 && b.seconds.sign() == 0 && b.months != 0) {
    out.SetNumber(
        xsd::Number(TermTag::kDecimal, Decimal(a.months) / Decimal(b.months)));
  }
}

}  // namespace

void ApplyToTimes(algebra::Function name, const Value& a, const Value& b,
                  Value& out) {
  if (name == kAdd || name == kSubtract) {
    if (b.is_duration()) {
      Add(a, name == kAdd ? b.duration() : -b.duration(), out);
    } else if (name == kAdd && a.is_duration()) {
      Shift(b, a.duration(), out);
    } else if (name == kSubtract && HasArithmetic(a) && a.type() == b.type()) {
      out.SetDuration(
          Duration::Of(Duration::Type::kDayTime, Decimal(),
                       a.time().ExactInstant() + -b.time().ExactInstant()));
    }
  } else if (a.is_duration() && b.is_duration()) {
    if (name == kDivide) Ratio(a.duration(), b.duration(), out);
  } else if (a.is_duration()) {
    Scale(a.duration(), b, name == kDivide, out);
  } else if (b.is_duration() && name == kMultiply) {
    Scale(b.duration(), a, false, out);
  }
}

}  // namespace trivium::expressions
