#ifndef TRIVIUM_EXECUTOR_GROUPING_SET_FUNCTIONS_H_
#define TRIVIUM_EXECUTOR_GROUPING_SET_FUNCTIONS_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "executor/grouping/aggregate.h"

namespace trivium {

// The aggregators without DISTINCT, each in the file of its name.

// Without an argument, it counts all rows.
std::unique_ptr<Aggregator> MakeCount(
    const std::optional<algebra::Expression>& argument,
    ExpressionEnvironment& environment);
std::unique_ptr<Aggregator> MakeSum(const algebra::Expression& argument,
                                    bool average,
                                    ExpressionEnvironment& environment);
std::unique_ptr<Aggregator> MakeExtreme(const algebra::Expression& argument,
                                        bool greatest,
                                        ExpressionEnvironment& environment);
std::unique_ptr<Aggregator> MakeSample(const algebra::Expression& argument,
                                       ExpressionEnvironment& environment);
std::unique_ptr<Aggregator> MakeGroupConcat(const algebra::Expression& argument,
                                            std::string separator,
                                            ExpressionEnvironment& environment);

// Gives the states of at least so many groups, with `empty` for new ones.
template <typename State>
State* StatesOf(std::vector<State>& states, size_t groups,
                const State& empty = {}) {
  if (states.size() < groups) states.resize(groups, empty);
  return states.data();
}

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_GROUPING_SET_FUNCTIONS_H_
