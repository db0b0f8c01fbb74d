#ifndef TRIVIUM_RDF_XSD_DURATION_H_
#define TRIVIUM_RDF_XSD_DURATION_H_

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/xsd/date_time.h"
#include "rdf/xsd/decimal.h"

namespace trivium::xsd {

// A value of xsd:duration or of its two subtypes. The months and the seconds
// never have opposite signs.
struct Duration {
  enum class Type : uint8_t { kAny, kYearMonth, kDayTime };

  // The parts of the canonical form, each with the duration's sign.
  struct Fields {
    int64_t years;
    int64_t months;
    int64_t days;
    int64_t hours;
    int64_t minutes;
    Decimal seconds;
  };

  // By the local name of the datatype.
  static std::optional<Type> FindType(std::string_view name);

  // These fail from 10^17 months or seconds on.
  static std::optional<Duration> Parse(std::string_view lexical, Type type);
  // The months must be whole. It also fails if the signs are opposite.
  static std::optional<Duration> Of(Type type, const Decimal& months,
                                    Decimal seconds);

  // The cast, which drops what the type lacks.
  Duration As(Type other) const;
  Duration operator-() const { return {type, -months, -seconds}; }

  Fields fields() const;
  std::string_view datatype_name() const;
  std::string ToString() const;  // The canonical form.

  // The time after it has passed since the first of the four moments by which
  // XSD compares durations. That is in their order, wherever they have one.
  DateTime End() const;

  // Unordered if the lengths of months would decide, as for P1M and P30D. Those
  // are not equal.
  friend std::partial_ordering operator<=>(const Duration& a,
                                           const Duration& b);

  Type type = Type::kAny;
  int64_t months = 0;
  Decimal seconds;
};

// The months are added first. It fails past the years that a DateTime has.
std::optional<DateTime> operator+(const DateTime& time,
                                  const Duration& duration);

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_DURATION_H_
