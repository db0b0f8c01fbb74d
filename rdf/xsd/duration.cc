#include "rdf/xsd/duration.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <utility>

namespace trivium::xsd {
namespace {

constexpr int64_t kBound = 100'000'000'000'000'000;
// No longer number can be below the bound, but for zeros and a fraction.
constexpr size_t kLongestNumber = 1000;

constexpr std::array<std::string_view, 3> kNames = {
    "duration", "yearMonthDuration", "dayTimeDuration"};

// XSD 1.1 Part 2, section 3.3.6.1. Between them, the months that follow are as
// short and as long as months can be.
std::array<DateTime, 4> Origins() {
  return {
      DateTime{.year = 1696, .month = 9}, DateTime{.year = 1697, .month = 2},
      DateTime{.year = 1903, .month = 3}, DateTime{.year = 1903, .month = 7}};
}

// If `text` starts with a number and `letter`, takes them off and adds the
// number of `unit`s to `sum`.
bool TakeField(std::string_view& text, char letter, int64_t unit,
               Decimal& sum) {
  const size_t end =
      text.find_first_not_of(letter == 'S' ? "0123456789." : "0123456789");
  if (end > kLongestNumber || text[end] != letter) return false;
  const std::optional<Decimal> number = Decimal::Parse(text.substr(0, end));
  if (!number) return false;
  sum = sum + *number * Decimal(unit);
  text.remove_prefix(end + 1);
  return true;
}

}  // namespace

std::optional<Duration::Type> Duration::FindType(std::string_view name) {
  const auto* found = std::ranges::find(kNames, name);
  if (found == kNames.end()) return std::nullopt;
  return static_cast<Type>(found - kNames.begin());
}

std::optional<Duration> Duration::Parse(std::string_view lexical, Type type) {
  const bool negative = lexical.starts_with('-');
  if (negative) lexical.remove_prefix(1);
  if (!lexical.starts_with('P') || lexical == "P" || lexical.ends_with('T'))
    return std::nullopt;
  lexical.remove_prefix(1);
  Decimal months;
  Decimal seconds;
  if (type != Type::kDayTime) {
    TakeField(lexical, 'Y', 12, months);
    TakeField(lexical, 'M', 1, months);
  }
  if (type != Type::kYearMonth) {
    TakeField(lexical, 'D', 86'400, seconds);
    if (lexical.starts_with('T')) {
      lexical.remove_prefix(1);
      TakeField(lexical, 'H', 3600, seconds);
      TakeField(lexical, 'M', 60, seconds);
      TakeField(lexical, 'S', 1, seconds);
    }
  }
  if (!lexical.empty()) return std::nullopt;
  return negative ? Of(type, -months, -seconds) : Of(type, months, seconds);
}

std::optional<Duration> Duration::Of(Type type, const Decimal& months,
                                     Decimal seconds) {
  const auto fits = [](const Decimal& number) {
    return Decimal(-kBound) < number && number < Decimal(kBound);
  };
  if (!fits(months) || !fits(seconds) || months.sign() * seconds.sign() < 0)
    return std::nullopt;
  return Duration{type, *months.SmallCoefficient(), std::move(seconds)};
}

Duration Duration::As(Type other) const {
  return {other, other == Type::kDayTime ? 0 : months,
          other == Type::kYearMonth ? Decimal() : seconds};
}

Duration::Fields Duration::fields() const {
  const int64_t whole =
      *seconds
           .Rounded(seconds.sign() < 0 ? Rounding::kCeiling : Rounding::kFloor)
           .SmallCoefficient();
  const int64_t minutes = whole / 60;
  return {months / 12,         months % 12,
          minutes / (24 * 60), minutes / 60 % 24,
          minutes % 60,        seconds + Decimal(Int128{-minutes} * 60)};
}

std::string_view Duration::datatype_name() const {
  return kNames[static_cast<size_t>(type)];
}

std::string Duration::ToString() const {
  if (months == 0 && seconds.sign() == 0)
    return type == Type::kYearMonth ? "P0M" : "PT0S";
  if (months < 0 || seconds.sign() < 0) return "-" + (-*this).ToString();
  const auto field = [](int64_t count, char letter) {
    return count == 0 ? "" : fmt::format("{}{}", count, letter);
  };
  const Fields all = fields();
  const std::string clock =
      field(all.hours, 'H') + field(all.minutes, 'M') +
      (all.seconds.sign() == 0 ? "" : all.seconds.ToString() + 'S');
  return 'P' + field(all.years, 'Y') + field(all.months, 'M') +
         field(all.days, 'D') + (clock.empty() ? "" : 'T' + clock);
}

DateTime Duration::End() const { return *(Origins()[0] + *this); }

std::partial_ordering operator<=>(const Duration& a, const Duration& b) {
  if (a.months == b.months) return a.seconds <=> b.seconds;
  const std::partial_ordering order = a.End() <=> b.End();
  const auto agrees = [&](const DateTime& origin) {
    return (*(origin + a) <=> *(origin + b)) == order;
  };
  // P400Y and P146097D always end together, but they are two values.
  return order != 0 && std::ranges::all_of(Origins(), agrees)
             ? order
             : std::partial_ordering::unordered;
}

std::optional<DateTime> operator+(const DateTime& time,
                                  const Duration& duration) {
  const std::optional<DateTime> moved = time.PlusMonths(duration.months);
  return moved ? moved->PlusSeconds(duration.seconds) : std::nullopt;
}

}  // namespace trivium::xsd
