#ifndef TRIVIUM_EXPRESSIONS_COMPARISON_H_
#define TRIVIUM_EXPRESSIONS_COMPARISON_H_

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "expressions/value.h"

namespace trivium::expressions {

// The operator =.
Truth Equal(const Value& a, const Value& b);

// The order of < and >: empty for a type error, unordered for a NaN.
std::optional<std::partial_ordering> Compare(const Value& a, const Value& b);

// See rdf/xsd/sort_key.h.
void AppendSortKey(const Value& value, std::string& key);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_COMPARISON_H_
