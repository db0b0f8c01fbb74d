#ifndef TRIVIUM_SEARCH_PLACES_PLACE_PATTERN_H_
#define TRIVIUM_SEARCH_PLACES_PLACE_PATTERN_H_

#include <memory>

#include "wcoj/join_pattern.h"

namespace trivium {

// A constant, or the value that the query's bindings give a variable. Otherwise
// null.
const Term* TermOf(const algebra::Expression& expression,
                   const PatternCatalog& catalog);

// For a filter on the distance or the relation of two geometries, a pattern
// that offers only those whose boxes could pass it. It rules out no others, so
// the filter must stay. Null for another filter, or without an index.
std::shared_ptr<const JoinPattern> PlacePatternOf(
    const algebra::Expression& filter, const algebra::Bgp& bgp,
    PatternCatalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_SEARCH_PLACES_PLACE_PATTERN_H_
