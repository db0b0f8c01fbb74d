#include "expressions/evaluation/assignments.h"

#include <algorithm>

#include "grammar/shape.h"

namespace trivium {

CompiledAssignments::CompiledAssignments(
    const std::vector<algebra::Assignment>& assignments,
    ExpressionEnvironment& environment)
    : compiler_(environment) {
  const bool by_row = std::ranges::any_of(assignments, IsVolatile,
                                          &algebra::Assignment::expression);
  for (const auto& [variable, expression] : assignments) {
    variables_.push_back(variable);
    if (by_row) {
      nodes_.push_back(compiler_.Compile(expression));
    } else {
      expressions_.emplace_back(expression, environment);
    }
  }
}

void CompiledAssignments::Apply(Id* rows, size_t width, size_t size,
                                std::span<const algebra::Variable> loose) {
  for (Id* row = rows; !nodes_.empty() && row < rows + size * width;
       row += width) {
    compiler_.StartSolution();
    for (size_t i = 0; i < nodes_.size(); ++i)
      row[variables_[i]] = nodes_[i]->Intern(row, compiler_.terms());
  }
  ids_.resize(size);
  for (size_t i = 0; i < expressions_.size(); ++i) {
    expressions_[i].Intern({rows, width, size},
                           std::ranges::binary_search(loose, variables_[i]),
                           ids_.data());
    for (size_t row = 0; row < size; ++row)
      rows[row * width + variables_[i]] = ids_[row];
  }
}

}  // namespace trivium
