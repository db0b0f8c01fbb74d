#ifndef TRIVIUM_GRAMMAR_VARIABLE_SET_H_
#define TRIVIUM_GRAMMAR_VARIABLE_SET_H_

#include <algorithm>
#include <iterator>
#include <vector>

#include "grammar/algebra.h"

namespace trivium {

using algebra::Variable;

// A set of variables, ascending.
class VariableSet {
 public:
  VariableSet() = default;
  explicit VariableSet(const std::vector<Variable>& variables) {
    for (const Variable variable : variables) Insert(variable);
  }

  const std::vector<Variable>& list() const { return list_; }
  bool empty() const { return list_.empty(); }

  bool Contains(Variable variable) const {
    return std::ranges::binary_search(list_, variable);
  }
  bool Includes(const VariableSet& other) const {
    return std::ranges::includes(list_, other.list_);
  }

  void Insert(Variable variable) {
    const auto place = std::ranges::lower_bound(list_, variable);
    if (place == list_.end() || *place != variable)
      list_.insert(place, variable);
  }

  VariableSet& operator|=(const VariableSet& other) {
    for (const Variable variable : other.list_) Insert(variable);
    return *this;
  }
  friend VariableSet operator|(VariableSet left, const VariableSet& right) {
    left |= right;
    return left;
  }
  friend VariableSet operator&(const VariableSet& left,
                               const VariableSet& right) {
    VariableSet both;
    std::ranges::set_intersection(left.list_, right.list_,
                                  std::back_inserter(both.list_));
    return both;
  }
  friend VariableSet operator-(const VariableSet& left,
                               const VariableSet& right) {
    VariableSet rest;
    std::ranges::set_difference(left.list_, right.list_,
                                std::back_inserter(rest.list_));
    return rest;
  }

 private:
  std::vector<Variable> list_;
};

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_VARIABLE_SET_H_
