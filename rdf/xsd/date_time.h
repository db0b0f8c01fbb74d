#ifndef TRIVIUM_RDF_XSD_DATE_TIME_H_
#define TRIVIUM_RDF_XSD_DATE_TIME_H_

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/decimal.h"

namespace trivium::xsd {

// An xsd:dateTime, or the start of a value that has only some of its parts, in
// the proleptic Gregorian calendar of XSD 1.1, where the year 0 is 1 BCE.
struct DateTime {
  // Bits for what a datatype has. Any may have a time zone.
  using Parts = unsigned;
  static constexpr Parts kYear = 1;
  static constexpr Parts kMonth = 2;
  static constexpr Parts kDay = 4;
  static constexpr Parts kClock = 8;
  static constexpr Parts kAll = kYear | kMonth | kDay | kClock;

  static constexpr int kMaxZoneMinutes = 14 * 60;

  // Refuses a year of more than 18 digits. 24:00:00 becomes the start of the
  // next day.
  static std::optional<DateTime> Parse(std::string_view lexical,
                                       Parts parts = kAll);

  // With the other parts as XPath fills them in to compare such values.
  DateTime Only(Parts parts) const;
  // A day that the month then lacks becomes its last. Both fail past the years
  // that Parse takes.
  std::optional<DateTime> PlusMonths(int64_t months) const;
  std::optional<DateTime> PlusSeconds(const Decimal& seconds) const;

  // The canonical form, which keeps the time zone.
  std::string ToString(Parts parts = kAll) const;
  // "Z", "-08:00", or empty.
  std::string ZoneString() const;

  // Whole seconds since a moment in the year 0. No time zone counts as UTC.
  Int128 Instant() const;
  // The same with the fraction.
  Decimal ExactInstant() const;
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
