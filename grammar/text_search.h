#ifndef TRIVIUM_GRAMMAR_TEXT_SEARCH_H_
#define TRIVIUM_GRAMMAR_TEXT_SEARCH_H_

#include <string_view>

#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"

namespace trivium::algebra {

// A text search is the triple pattern `"words" <kMatchesIri> ?string`, or the
// same with the second IRI. `"words" <kScoreIri> ?score` may follow directly.
inline constexpr std::string_view kMatchesIri = "urn:trivium:text:matches";
inline constexpr std::string_view kMatchesStemsIri =
    "urn:trivium:text:matchesStems";
inline constexpr std::string_view kScoreIri = "urn:trivium:text:score";

// Turns each text:query of Jena, with the lists of its arguments, into such
// triples and plain algebra. Throws kInvalid, without a place.
PatternPtr WithTextSearches(Bgp bgp, absl::FunctionRef<Variable()> unnamed);

}  // namespace trivium::algebra

#endif  // TRIVIUM_GRAMMAR_TEXT_SEARCH_H_
