#include "rdf/xsd/date_time.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cstdlib>

#include "absl/strings/ascii.h"

namespace trivium::xsd {
namespace {

constexpr size_t kMaxYearDigits = 18;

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

  bool Year(DateTime& time) {
    const bool negative = Take('-');
    const std::string_view year = Digits();
    if (year.size() < 4 || year.size() > kMaxYearDigits) return false;
    if (year.size() > 4 && year.front() == '0') return false;
    std::from_chars(year.begin(), year.end(), time.year);
    if (negative) time.year = -time.year;
    return true;
  }

  bool YearMonth(DateTime& time) {
    return Year(time) && Field('-', 1, 12, time.month);
  }

  bool Date(DateTime& time) {
    return YearMonth(time) &&
           Field('-', 1, DaysInMonth(time.year, time.month), time.day);
  }

  bool Time(DateTime& time) {
    if (!Field('T', 0, 24, time.hour) || !Field(':', 0, 59, time.minute) ||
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

 private:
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
    if (!Take(separator)) return false;
    const std::string_view digits = Digits();
    if (digits.size() != 2) return false;
    value = (digits[0] - '0') * 10 + (digits[1] - '0');
    return min <= value && value <= max;
  }

  std::string_view rest_;
};

std::string DatePart(const DateTime& time) {
  return fmt::format("{}{:04}-{:02}-{:02}", time.year < 0 ? "-" : "",
                     std::abs(time.year), time.month, time.day);
}

}  // namespace

std::optional<DateTime> DateTime::Parse(std::string_view lexical) {
  Scanner scanner(lexical);
  DateTime time;
  if (scanner.Date(time) && scanner.Time(time) && scanner.ZoneAndEnd(time)) {
    return time;
  }
  return std::nullopt;
}

std::optional<DateTime> DateTime::ParseDate(std::string_view lexical) {
  Scanner scanner(lexical);
  DateTime time;
  if (scanner.Date(time) && scanner.ZoneAndEnd(time)) return time;
  return std::nullopt;
}

std::optional<DateTime> DateTime::ParseYearMonth(std::string_view lexical) {
  Scanner scanner(lexical);
  DateTime time;
  if (scanner.YearMonth(time) && scanner.ZoneAndEnd(time)) return time;
  return std::nullopt;
}

std::optional<DateTime> DateTime::ParseYear(std::string_view lexical) {
  Scanner scanner(lexical);
  DateTime time;
  if (scanner.Year(time) && scanner.ZoneAndEnd(time)) return time;
  return std::nullopt;
}

std::string DateTime::ToString() const {
  return fmt::format("{}T{:02}:{:02}:{:02}{}{}{}", DatePart(*this), hour,
                     minute, second, fraction.empty() ? "" : ".", fraction,
                     ZoneString());
}

std::string DateTime::ToDateString() const {
  return DatePart(*this) + ZoneString();
}

std::string DateTime::ZoneString() const {
  if (!zone) return "";
  if (*zone == 0) return "Z";
  return fmt::format("{}{:02}:{:02}", *zone < 0 ? '-' : '+',
                     std::abs(*zone) / 60, std::abs(*zone) % 60);
}

std::string DateTime::ZoneDuration() const {
  const int minutes = std::abs(*zone);
  if (minutes == 0) return "PT0S";
  std::string text = *zone < 0 ? "-PT" : "PT";
  if (minutes >= 60) text += fmt::format("{}H", minutes / 60);
  if (minutes % 60 != 0) text += fmt::format("{}M", minutes % 60);
  return text;
}

Int128 DateTime::Instant() const {
  // Years start in March here, so that a leap day comes last. The bias is whole
  // cycles of 400 years, and makes the divisions round down.
  constexpr int64_t kBias = 2'000'000'000'000'000'000;
  constexpr int kDaysOfCycle = 146'097;
  const int64_t years = kBias + year - (month <= 2);
  const int months = (month + 9) % 12;
  const Int128 days = Int128{years} * 365 + years / 4 - years / 100 +
                      years / 400 + (153 * months + 2) / 5 + day -
                      Int128{kBias / 400} * kDaysOfCycle;
  return days * 86400 + (hour * 60 + minute - zone.value_or(0)) * 60 + second;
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
