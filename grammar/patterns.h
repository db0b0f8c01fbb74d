// Graph patterns (section 18.2.2).

#ifndef TRIVIUM_GRAMMAR_PATTERNS_H_
#define TRIVIUM_GRAMMAR_PATTERNS_H_

#include "grammar/algebra.h"
#include "grammar/translation.h"

namespace trivium::syntax {

algebra::PatternPtr TranslateGroup(Translation& translation,
                                   const Sparql::GroupContext& group);

algebra::PatternPtr TranslateValues(Translation& translation,
                                    const Sparql::DataBlockContext& block);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_PATTERNS_H_
