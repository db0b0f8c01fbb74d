#ifndef TRIVIUM_GRAMMAR_WIKIDATA_LABEL_SERVICE_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_LABEL_SERVICE_H_

// What a SERVICE wikibase:label asks for.

#include <string>
#include <string_view>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"
#include "grammar/wikidata/block.h"

namespace trivium::wikidata {

// The triples that a service without any of its own stands for, in a query with
// this pattern: ?x rdfs:label ?xLabel and the like. Their objects are among
// `shown`, or are unbound variables that the modifiers at the top read.
std::vector<algebra::TriplePattern> AutomaticTriples(
    const algebra::PatternPtr& pattern, VariableSet shown,
    const std::vector<std::string>& names, VariableAnalysis& analysis);

struct Label {
  algebra::Node subject;
  algebra::Assignment assignment;
};

std::vector<Label> LabelsOf(
    Block block, const std::vector<algebra::TriplePattern>& automatic,
    std::string_view language);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_LABEL_SERVICE_H_
