#include "absl/time/time.h"
#include "expressions/functions/functions.h"

namespace trivium::expressions {
namespace {

using xsd::DateTime;

bool IsDateTime(const Value& value) {
  return value.type() == Value::Type::kDateTime;
}

// The kinds after `coarsest` lack the field.
template <auto field, Value::Type coarsest>
void Field(Arguments in, Value& out) {
  if (in[0].is_time() && in[0].type() <= coarsest)
    out.SetNumber(xsd::Number::Integer(in[0].time().*field));
}

void Seconds(Arguments in, Value& out) {
  if (!IsDateTime(in[0])) return;
  out.SetShortNumber({TermTag::kDecimal, in[0].time().Seconds()});
}

void Timezone(Arguments in, Value& out) {
  if (!in[0].is_time() || !in[0].time().zone) return;
  out.SetTyped(in[0].time().ZoneDuration(),
               "http://www.w3.org/2001/XMLSchema#dayTimeDuration");
}

void Tz(Arguments in, Value& out) {
  if (in[0].is_time()) out.SetString(out.Buffer() = in[0].time().ZoneString());
}

}  // namespace

Function NowFunction(int64_t microseconds) {
  return [=](Arguments, Value& out) {
    out.SetTyped(absl::FormatTime("%E4Y-%m-%dT%H:%M:%E*SZ",
                                  absl::FromUnixMicros(microseconds),
                                  absl::UTCTimeZone()),
                 "http://www.w3.org/2001/XMLSchema#dateTime");
  };
}

Function TimeFunction(algebra::Function name) {
  using enum algebra::Function;
  // clang-format off
  switch (name) {
    case kYear: return Field<&DateTime::year, Value::Type::kYear>;
    case kMonth: return Field<&DateTime::month, Value::Type::kYearMonth>;
    case kDay: return Field<&DateTime::day, Value::Type::kDate>;
    case kHours: return Field<&DateTime::hour, Value::Type::kDateTime>;
    case kMinutes: return Field<&DateTime::minute, Value::Type::kDateTime>;
    case kSeconds: return Seconds;
    case kTimezone: return Timezone;
    case kTz: return Tz;
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
