#ifndef TRIVIUM_RDF_XSD_TYPED_VALUE_H_
#define TRIVIUM_RDF_XSD_TYPED_VALUE_H_

#include <cstddef>
#include <cstdint>

#include "rdf/term.h"
#include "rdf/xsd/date_time.h"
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
  kString,  // With or without a language.
  kOther,   // An unknown datatype, or a form that its datatype lacks.
};
inline constexpr size_t kValueKinds =
    static_cast<size_t>(ValueKind::kOther) + 1;

constexpr bool IsTime(ValueKind kind) {
  return kind >= ValueKind::kDateTime && kind <= ValueKind::kYear;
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
};

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_TYPED_VALUE_H_
