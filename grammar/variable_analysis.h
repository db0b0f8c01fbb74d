#ifndef TRIVIUM_GRAMMAR_VARIABLE_ANALYSIS_H_
#define TRIVIUM_GRAMMAR_VARIABLE_ANALYSIS_H_

#include <span>
#include <utility>

#include <map>
#include "grammar/algebra.h"
#include "grammar/shape.h"
#include "grammar/variable_set.h"

namespace trivium {

struct PatternVariables {
  VariableSet certain;    // Bound in every solution.
  VariableSet possible;   // Bound in some.
  VariableSet mentioned;  // Anywhere in the pattern, in expressions too.
  VariableSet endpoints;  // Of SERVICE, unless they are certain.
  // Those for which a seed spares work, and does not only select at the end.
  VariableSet narrowing;
};

// Finds the variables of patterns and expressions, each pattern's only once.
class VariableAnalysis {
 public:
  // The result lasts as long as this.
  const PatternVariables& Of(const algebra::PatternPtr& pattern);

  // Those that the value depends on, within EXISTS too.
  VariableSet Of(const algebra::Expression& expression);
  VariableSet Of(std::span<const algebra::Expression> expressions);

 private:
  std::map<algebra::PatternPtr, PatternVariables> known_;
};

// Whether seeds would save the pattern no work, or change its values. Then it
// runs once, and its hash table serves them.
bool IsTable(const algebra::Pattern& pattern);

// Whether a server can be sent the expression, and finds the same value at any
// time.
bool IsPortable(const algebra::Expression& expression);

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_VARIABLE_ANALYSIS_H_
