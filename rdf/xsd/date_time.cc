#include "rdf/xsd/date_time.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include "absl/strings/ascii.h"

namespace trivium::xsd {
namespace {

constexpr size_t kMaxYearDigits = 18;
constexpr int64_t kYearBound = 1'000'000'000'000'000'000;
// For values without a year. It is a leap year.
constexpr int64_t kReferenceYear = 1972;
constexpr int kSecondsOfDay = 86'400;
// The calendar repeats after 400 years.
constexpr int kDaysOfCycle = 146'097;

Int128 FloorDivide(Int128 n, Int128 divisor) {
  return n / divisor - (n % divisor < 0 ? 1 : 0);
}

// What a form without a year starts with.
std::string_view StartOf(DateTime::Parts parts) {
  if (parts & DateTime::kMonth) return "-";
  return parts & DateTime::kDay ? "--" : "";
}

int DaysInMonth(int64_t year, int month) {
  constexpr std::array kDays = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  const bool leap =
      month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return kDays[month - 1] + leap;
}

void StartNextDay(DateTime& time) {
  time.hour = 0;
  if (++time.day <= DaysInMonth(time.year, time.month)) return;
  time.day = 1;
  if (++time.month <= 12) return;
  time.month = 1;
  ++time.year;
}

// Reads the parts of a lexical form in turn.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool Read(DateTime::Parts parts, DateTime& time) {
    if (parts & DateTime::kYear
            ? !Year(time)
            : !std::ranges::all_of(StartOf(parts),
                                   [this](char c) { return Take(c); }))
      return false;
    if ((parts & DateTime::kMonth) && !Field('-', 1, 12, time.month))
      return false;
    if ((parts & DateTime::kDay) &&
        !Field('-', 1, DaysInMonth(time.year, time.month), time.day))
      return false;
    if (parts == DateTime::kAll && !Take('T')) return false;
    return (!(parts & DateTime::kClock) || Time(time)) && ZoneAndEnd(time);
  }

 private:
  bool Year(DateTime& time) {
    const bool negative = Take('-');
    const std::string_view year = Digits();
    if (year.size() < 4 || year.size() > kMaxYearDigits) return false;
    if (year.size() > 4 && year.front() == '0') return false;
    std::from_chars(year.begin(), year.end(), time.year);
    if (negative) time.year = -time.year;
    return true;
  }

  bool Time(DateTime& time) {
    if (!Number(0, 24, time.hour) || !Field(':', 0, 59, time.minute) ||
        !Field(':', 0, 59, time.second)) {
      return false;
    }
    if (Take('.')) {
      const std::string_view digits = Digits();
      if (digits.empty()) return false;
      time.fraction = digits.substr(0, digits.find_last_not_of('0') + 1);
    }
    if (time.hour < 24) return true;
    StartNextDay(time);
    return time.minute == 0 && time.second == 0 && time.fraction.empty();
  }

  bool ZoneAndEnd(DateTime& time) {
    if (rest_.empty()) return true;
    const bool behind = rest_.front() == '-';
    int hours = 0;
    int minutes = 0;
    if (!Take('Z') && !(Field(behind ? '-' : '+', 0, 14, hours) &&
                        Field(':', 0, 59, minutes))) {
      return false;
    }
    minutes += hours * 60;
    time.zone = behind ? -minutes : minutes;
    return minutes <= DateTime::kMaxZoneMinutes && rest_.empty();
  }

  bool Take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view Digits() {
    size_t size = 0;
    while (size < rest_.size() && absl::ascii_isdigit(rest_[size])) ++size;
    const std::string_view digits = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return digits;
  }

  bool Field(char separator, int min, int max, int& value) {
    return Take(separator) && Number(min, max, value);
  }

  bool Number(int min, int max, int& value) {
    const std::string_view digits = Digits();
    if (digits.size() != 2) return false;
    value = (digits[0] - '0') * 10 + (digits[1] - '0');
    return min <= value && value <= max;
  }

  std::string_view rest_;
};

}  // namespace

std::optional<DateTime> DateTime::Parse(std::string_view lexical, Parts parts) {
  DateTime time = DateTime().Only(parts);
  if (!Scanner(lexical).Read(parts, time)) return std::nullopt;
  if (parts == kClock) return time.Only(parts);
  return time;
}

DateTime DateTime::Only(Parts parts) const {
  DateTime time = parts & kClock ? *this : DateTime{.zone = zone};
  time.year = parts & kYear ? year : kReferenceYear;
  time.month = parts & kMonth ? month : (parts & kYear ? 1 : 12);
  time.day = parts & kDay ? day : (parts == kClock ? 31 : 1);
  return time;
}

std::optional<DateTime> DateTime::PlusMonths(int64_t months) const {
  const Int128 all = Int128{year} * 12 + month - 1 + months;
  const Int128 years = FloorDivide(all, 12);
  if (years <= -kYearBound || years >= kYearBound) return std::nullopt;
  DateTime time = *this;
  time.year = static_cast<int64_t>(years);
  time.month = static_cast<int>(all - years * 12) + 1;
  time.day = std::min(day, DaysInMonth(time.year, time.month));
  return time;
}

std::optional<DateTime> DateTime::PlusSeconds(const Decimal& seconds) const {
  const Decimal sum = Seconds() + seconds;
  const Decimal whole = sum.Rounded(Rounding::kFloor);
  const std::optional<int64_t> count = whole.SmallCoefficient();
  if (!count) return std::nullopt;
  DateTime time = *this;
  const std::string rest = (sum + -whole).ToString();  // "0" or "0.5".
  time.fraction = rest.substr(std::min<size_t>(rest.size(), 2));
  const Int128 clock = Int128{*count} + (hour * 60 + minute) * 60;
  Int128 days = FloorDivide(clock, kSecondsOfDay);
  const auto of_day = static_cast<int>(clock - days * kSecondsOfDay);
  time.hour = of_day / 3600;
  time.minute = of_day / 60 % 60;
  time.second = of_day % 60;

  // The mean length of months leads to within a few days of the target, so two
  // months further is past it.
  days += day - 1;
  time.day = 1;
  const Int128 target = time.Instant() + days * kSecondsOfDay;
  std::optional<DateTime> found = time.PlusMonths(
      static_cast<int64_t>(FloorDivide(days * 400 * 12, kDaysOfCycle)) + 2);
  while (found && found->Instant() > target) found = found->PlusMonths(-1);
  if (found)
    found->day += static_cast<int>((target - found->Instant()) / kSecondsOfDay);
  return found;
}

std::string DateTime::ToString(Parts parts) const {
  std::string text = parts & kYear ? fmt::format("{}{:04}", year < 0 ? "-" : "",
                                                 std::abs(year))
                                   : std::string(StartOf(parts));
  if (parts & kMonth) text += fmt::format("-{:02}", month);
  if (parts & kDay) text += fmt::format("-{:02}", day);
  if (parts & kClock) {
    text +=
        fmt::format("{}{:02}:{:02}:{:02}{}{}", parts == kAll ? "T" : "", hour,
                    minute, second, fraction.empty() ? "" : ".", fraction);
  }
  return text + ZoneString();
}

std::string DateTime::ZoneString() const {
  if (!zone) return "";
  if (*zone == 0) return "Z";
  return fmt::format("{}{:02}:{:02}", *zone < 0 ? '-' : '+',
                     std::abs(*zone) / 60, std::abs(*zone) % 60);
}

Int128 DateTime::Instant() const {
  // Years start in March here, so that a leap day comes last. The bias is whole
  // cycles of 400 years, and makes the divisions round down.
  constexpr int64_t kBias = 2'000'000'000'000'000'000;
  const int64_t years = kBias + year - (month <= 2);
  const int months = (month + 9) % 12;
  const Int128 days = Int128{years} * 365 + years / 4 - years / 100 +
                      years / 400 + (153 * months + 2) / 5 + day -
                      Int128{kBias / 400} * kDaysOfCycle;
  return days * kSecondsOfDay + (hour * 60 + minute - zone.value_or(0)) * 60 +
         second;
}

Decimal DateTime::ExactInstant() const {
  return Decimal(Instant() - second) + Seconds();
}

Decimal DateTime::Seconds() const {
  return *Decimal::Parse(std::to_string(second) + '.' + fraction);
}

std::partial_ordering operator<=>(const DateTime& a, const DateTime& b) {
  const Int128 gap = a.Instant() - b.Instant();
  const auto order = [&](int shift) {
    return gap != shift ? gap <=> shift : a.fraction <=> b.fraction;
  };
  if (a.zone.has_value() == b.zone.has_value()) return order(0);
  if (order(-DateTime::kMaxZoneMinutes * 60) < 0)
    return std::partial_ordering::less;
  if (order(DateTime::kMaxZoneMinutes * 60) > 0)
    return std::partial_ordering::greater;
  return std::partial_ordering::unordered;
}

}  // namespace trivium::xsd
