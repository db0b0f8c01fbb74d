#ifndef TRIVIUM_RDF_XSD_TYPED_VALUE_H_
#define TRIVIUM_RDF_XSD_TYPED_VALUE_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "rdf/term.h"
#include "rdf/xsd/date_time.h"
#include "rdf/xsd/duration.h"
#include "rdf/xsd/number.h"

namespace trivium::xsd {

// What a term means to an expression. Values of two kinds never compare, and
// ORDER BY puts the kinds in this order. The numbers are part of the storage
// format.
enum class ValueKind : uint8_t {
  kError,  // Or unbound.
  kBlank,
  kIri,
  kNumber,
  kBoolean,
  kDateTime,
  kDate,
  kYearMonth,
  kYear,
  kMonthDay,
  kMonth,
  kDay,
  kTime,
  kDuration,
  kString,  // With or without a language.
  kOther,   // An unknown datatype, or a form that its datatype lacks.
  kTriple,
};
inline constexpr size_t kValueKinds =
    static_cast<size_t>(ValueKind::kTriple) + 1;

constexpr bool IsTime(ValueKind kind) {
  return kind >= ValueKind::kDateTime && kind <= ValueKind::kTime;
}

// The datatype of a kind that IsTime.
struct TimeType {
  ValueKind kind;
  std::string_view name;  // In XSD's namespace.
  DateTime::Parts parts;
};

inline constexpr auto kTimeTypes = std::to_array<TimeType>({
    {ValueKind::kDateTime, "dateTime", DateTime::kAll},
    {ValueKind::kDate, "date",
     DateTime::kYear | DateTime::kMonth | DateTime::kDay},
    {ValueKind::kYearMonth, "gYearMonth", DateTime::kYear | DateTime::kMonth},
    {ValueKind::kYear, "gYear", DateTime::kYear},
    {ValueKind::kMonthDay, "gMonthDay", DateTime::kMonth | DateTime::kDay},
    {ValueKind::kMonth, "gMonth", DateTime::kMonth},
    {ValueKind::kDay, "gDay", DateTime::kDay},
    {ValueKind::kTime, "time", DateTime::kClock},
});

constexpr const TimeType& TimeTypeOf(ValueKind kind) {
  return kTimeTypes[static_cast<size_t>(kind) -
                    static_cast<size_t>(ValueKind::kDateTime)];
}

// Null if no such type has this local name.
const TimeType* FindTimeType(std::string_view name);

// Whether values of the kind have all of those parts.
constexpr bool HasParts(ValueKind kind, DateTime::Parts parts) {
  return IsTime(kind) && (TimeTypeOf(kind).parts & parts) == parts;
}
// Whether terms that are written differently can have one value, as 1 and 01
// do.
constexpr bool HasSynonyms(ValueKind kind) {
  return kind >= ValueKind::kNumber && kind < ValueKind::kString;
}

// The value of a term. Only the member for its kind means anything.
struct TypedValue {
  void Parse(TermView term);

  ValueKind kind = ValueKind::kError;
  bool boolean = false;
  Number number;
  DateTime time;
  Duration duration;
};

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_TYPED_VALUE_H_
