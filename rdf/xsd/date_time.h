#ifndef TRIVIUM_RDF_XSD_DATE_TIME_H_
#define TRIVIUM_RDF_XSD_DATE_TIME_H_

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/decimal.h"

namespace trivium::xsd {

// An xsd:dateTime, or the start of a day, a month or a year, in the proleptic
// Gregorian calendar of XSD 1.1, where the year 0 is 1 BCE.
struct DateTime {
  static constexpr int kMaxZoneMinutes = 14 * 60;

  // All refuse a year of more than 18 digits. 24:00:00 becomes the start of
  // the next day.
  static std::optional<DateTime> Parse(std::string_view lexical);
  static std::optional<DateTime> ParseDate(std::string_view lexical);
  static std::optional<DateTime> ParseYearMonth(std::string_view lexical);
  static std::optional<DateTime> ParseYear(std::string_view lexical);

  // The canonical forms, which keep the time zone.
  std::string ToString() const;
  std::string ToDateString() const;
  // "Z", "-08:00", or empty.
  std::string ZoneString() const;
  // An xsd:dayTimeDuration such as "-PT8H". Requires a time zone.
  std::string ZoneDuration() const;

  // Whole seconds since a moment in the year 0. No time zone counts as UTC.
  Int128 Instant() const;
  Decimal Seconds() const;

  // Unordered if just one has a time zone and the other's would decide.
  friend std::partial_ordering operator<=>(const DateTime& a,
                                           const DateTime& b);

  int64_t year = 0;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  int second = 0;
  std::string fraction;     // The second's further digits; no trailing zero.
  std::optional<int> zone;  // Minutes ahead of UTC.
};

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_DATE_TIME_H_
