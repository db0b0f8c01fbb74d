#ifndef TRIVIUM_EXPRESSIONS_EVALUATION_RANGE_ANALYSIS_H_
#define TRIVIUM_EXPRESSIONS_EVALUATION_RANGE_ANALYSIS_H_

#include "expressions/compiler/compiler.h"
#include "grammar/algebra.h"
#include "wcoj/id_ranges.h"

namespace trivium::expressions {

// What the order of ids tells of a test that has a SoleVariable. It knows
// comparisons with a fixed value, also of a YEAR; prefixes; lists; kinds; and
// the logical operators between them.
TestedRanges RangesOf(const algebra::Expression& test,
                      algebra::Variable variable, Compiler& compiler);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_EVALUATION_RANGE_ANALYSIS_H_
