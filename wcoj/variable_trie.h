#ifndef TRIVIUM_WCOJ_VARIABLE_TRIE_H_
#define TRIVIUM_WCOJ_VARIABLE_TRIE_H_

#include <memory>
#include <optional>
#include <vector>

#include "wcoj/join_pattern.h"

namespace trivium {

// A variable, and a pattern among whose keys all its values are.
struct VariableTrie {
  Variable variable;
  std::shared_ptr<const JoinPattern> pattern;
  Direction direction;  // Away from the variable.

  const Relation& In(const Graph& graph) const {
    const Relation* keys = pattern->KeysOf(graph);
    return keys != nullptr ? *keys
                           : graph.Edges(pattern->predicate(), direction);
  }
  Position far_end() const { return pattern->Origin(Reverse(direction)); }
  // Requires that the pattern has a predicate.
  const Relation& Back(const Graph& graph) const {
    return graph.Edges(pattern->predicate(), Reverse(direction));
  }
};

inline std::vector<VariableTrie> TriesOf(const JoinPatterns& patterns,
                                         Variable variable) {
  std::vector<VariableTrie> tries;
  for (const auto& pattern : patterns) {
    const Direction away = pattern->AwayFrom(variable);
    if (pattern->Origin(away).Is(variable) && pattern->HasTrie())
      tries.push_back({variable, pattern, away});
  }
  return tries;
}

inline std::optional<VariableTrie> FindTrie(const JoinPatterns& patterns,
                                            Variable variable) {
  std::optional<VariableTrie> found;
  for (const VariableTrie& trie : TriesOf(patterns, variable)) {
    // A constant at the other end leaves most keys out.
    if (!found || trie.far_end().is_variable()) found = trie;
  }
  return found;
}

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_VARIABLE_TRIE_H_
