#ifndef TRIVIUM_GRAMMAR_WIKIDATA_LABELS_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_LABELS_H_

#include <string>
#include <string_view>
#include <vector>

#include "grammar/algebra.h"

namespace trivium::wikidata {

// Turns each SERVICE wikibase:label into BINDs. They go as far up as they can,
// also past a grouping, a sort or a LIMIT, but stay below what reads them.
// Those in EXISTS and in named subqueries must be done already.
//
// `shown` are the variables that the query's form reads. `names` is as
// Query::variables, and `language` stands for [AUTO_LANGUAGE].
algebra::PatternPtr WithLabels(const algebra::PatternPtr& pattern,
                               const std::vector<algebra::Variable>& shown,
                               const std::vector<std::string>& names,
                               std::string_view language);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_LABELS_H_
