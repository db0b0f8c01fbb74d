// Which variables are in scope (section 18.2.1), read off the syntax.

#ifndef TRIVIUM_GRAMMAR_SCOPE_H_
#define TRIVIUM_GRAMMAR_SCOPE_H_

#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "grammar/request_tree.h"

namespace trivium::syntax {

// The name of a variable, without the "?" or "$".
inline std::string_view VariableName(const RequestTree& tree,
                                     const Token* variable) {
  return tree.Text(variable).substr(1);
}

// A growing set of names. Each Add takes the variables that its argument brings
// into scope. Any argument but an element may be null.
class Scope {
 public:
  // `tree` must outlive this.
  explicit Scope(const RequestTree& tree) : tree_(tree) {}

  // Also ignores a token that is not a variable.
  void Add(const Token* token);
  void Add(const Sparql::TriplesBlockContext* triples);
  void Add(const Sparql::DataBlockContext* values);
  void Add(const Sparql::ElementContext* element);
  void AddWithoutTriples(const Sparql::ElementContext& element);
  void Add(const Sparql::GroupContext* group);
  void Add(const Sparql::SubSelectContext* subquery);

  // Adds the target of an AS. Throws kSyntax if it is in scope already.
  void AddAssigned(const Token* variable);

  bool Has(const Token* variable) const {
    return known_.contains(VariableName(tree_, variable));
  }
  // In order of first appearance.
  const std::vector<std::string_view>& names() const { return names_; }

 private:
  const RequestTree& tree_;
  std::vector<std::string_view> names_;
  absl::flat_hash_set<std::string_view> known_;
  std::vector<const Sparql::SubSelectContext*> included_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_SCOPE_H_
