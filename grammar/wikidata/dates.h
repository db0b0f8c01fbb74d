#ifndef TRIVIUM_GRAMMAR_WIKIDATA_DATES_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_DATES_H_

#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"

namespace trivium::wikidata {

// Completes an xsd:dateTime as the service does: "+2015-1-0" becomes
// "2015-01-01T00:00:00Z". Any other term stays as it is.
void CompleteDateTime(Term& term);

// Gives a comparison, a subtraction or a cast the service's meaning for dates.
// It leaves what cannot have a date alone, as the planner knows the plain
// forms.
void RewriteForDates(algebra::Expression& call,
                     absl::FunctionRef<bool(algebra::Variable)> may_be_date);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_DATES_H_
