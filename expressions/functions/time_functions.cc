#include "absl/time/time.h"
#include "expressions/functions/functions.h"

namespace trivium::expressions {
namespace {

using xsd::DateTime;

using xsd::Duration;

template <DateTime::Parts kPart, auto kOfTime, auto kOfDuration>
void Field(Arguments in, Value& out) {
  if (HasParts(in[0].type(), kPart)) {
    out.SetNumber(xsd::Number::Integer(in[0].time().*kOfTime));
  } else if (in[0].is_duration()) {
    out.SetNumber(xsd::Number::Integer(in[0].duration().fields().*kOfDuration));
  }
}

void Seconds(Arguments in, Value& out) {
  if (HasParts(in[0].type(), DateTime::kClock)) {
    out.SetShortNumber({TermTag::kDecimal, in[0].time().Seconds()});
  } else if (in[0].is_duration()) {
    out.SetShortNumber({TermTag::kDecimal, in[0].duration().fields().seconds});
  }
}

void Timezone(Arguments in, Value& out) {
  if (!in[0].is_time() || !in[0].time().zone) return;
  out.SetDuration(Duration{Duration::Type::kDayTime, 0,
                           xsd::Decimal(xsd::Int128{*in[0].time().zone} * 60)});
}

// In minutes, if the duration is a time zone.
std::optional<int> ZoneOf(const Value& value) {
  if (!value.is_duration() || value.duration().months != 0 ||
      value.duration().seconds.scale() != 0)
    return std::nullopt;
  const int64_t seconds = *value.duration().seconds.SmallCoefficient();
  if (seconds % 60 != 0 || std::abs(seconds / 60) > DateTime::kMaxZoneMinutes)
    return std::nullopt;
  return static_cast<int>(seconds / 60);
}

// As fn:adjust-dateTime-to-timezone. An empty string takes the zone away.
void Adjust(Arguments in, Value& out) {
  const bool removes =
      in.size() > 1 && in[1].is_simple() && in[1].text().empty();
  const std::optional<int> zone = in.size() > 1 ? ZoneOf(in[1]) : 0;
  using enum Value::Type;
  const Value::Type type = in[0].type();
  if ((type != kDateTime && type != kDate && type != kTime) ||
      (!zone && !removes))
    return;
  std::optional<DateTime> time = in[0].time();
  if (zone && time->zone)
    time =
        time->PlusSeconds(xsd::Decimal(xsd::Int128{*zone - *time->zone} * 60));
  if (time) time->zone = zone;
  out.SetTime(in[0].type(), time);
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
    case kYear: return Field<DateTime::kYear, &DateTime::year, &Duration::Fields::years>;
    case kMonth: return Field<DateTime::kMonth, &DateTime::month, &Duration::Fields::months>;
    case kDay: return Field<DateTime::kDay, &DateTime::day, &Duration::Fields::days>;
    case kHours: return Field<DateTime::kClock, &DateTime::hour, &Duration::Fields::hours>;
    case kMinutes: return Field<DateTime::kClock, &DateTime::minute, &Duration::Fields::minutes>;
    case kAdjust: return Adjust;
    case kSeconds: return Seconds;
    case kTimezone: return Timezone;
    case kTz: return Tz;
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
