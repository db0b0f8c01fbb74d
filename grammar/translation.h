#ifndef TRIVIUM_GRAMMAR_TRANSLATION_H_
#define TRIVIUM_GRAMMAR_TRANSLATION_H_

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "grammar/algebra.h"
#include "grammar/named_subqueries.h"
#include "grammar/request_tree.h"
#include "grammar/terms.h"
#include "grammar/used_labels.h"

namespace trivium::syntax {

// What all steps of the translation of one request share. Of no use once one of
// them has thrown.
class Translation {
 public:
  static constexpr size_t kMaxDepth = 1000;
  // Sets of variables are sorted arrays, and each row has all of them.
  static constexpr size_t kMaxVariables = 20'000;

  // While it lives, what is translated counts as lying `levels` deeper in the
  // algebra. Throws kLimit past kMaxDepth, so later passes may recurse freely.
  class Descent {
   public:
    Descent(Translation& translation, const Token* place, size_t levels);
    Descent(const Descent&) = delete;
    ~Descent() { translation_.depth_ -= levels_; }

   private:
    Translation& translation_;
    size_t levels_;
  };

  // It borrows `tree` and `conventions`.
  Translation(const RequestTree& tree, std::string_view base_iri,
              const Conventions& conventions);

  const RequestTree& tree() const { return tree_; }
  Terms& terms() { return terms_; }
  NamedSubqueries& named_subqueries() { return named_subqueries_; }
  bool follows_blazegraph() const { return conventions_.follows_blazegraph; }

  // Names the variables of a whole query, and has the conventions rewrite it.
  void Finish(algebra::Query& query) const;

  size_t depth() const { return depth_; }
  // The most that it has been since this was last set.
  size_t& deepest() { return deepest_; }

  // Forgets the variables of an update's earlier operations.
  void StartOperation();

  // What the placeholders at the start of the next piece stand for. It is a
  // stack, as a piece is left from the inside and entered from the outside.
  void Carry(algebra::Node node) { carried_.push_back(std::move(node)); }
  algebra::Node TakeCarried();

  algebra::Variable Named(std::string_view name);
  algebra::Variable Named(const Token* variable);
  std::vector<algebra::Variable> Named(
      const std::vector<std::string_view>& names);
  algebra::Variable Unnamed();
  // What the name means outside the query at hand. For the outermost, that is
  // another variable of the same name.
  algebra::Variable Outer(std::string_view name);
  algebra::Node VariableOrIri(const Token* token);

  // Notes the target of an AS, and returns it.
  algebra::Variable Assigned(const Token* name, algebra::Variable variable) {
    return assignments_.emplace_back(variable, name).first;
  }
  std::span<const std::pair<algebra::Variable, const Token*>> assignments()
      const {
    return assignments_;
  }

  // Between these two, only the `projected` names mean what they did before.
  void EnterSubquery(const std::vector<std::string_view>& projected);
  void LeaveSubquery() { queries_.pop_back(); }

  // How many LATERALs are around the text at hand.
  size_t& laterals() { return laterals_; }

  // A number for a new basic graph pattern.
  size_t NewBgp() { return bgps_++; }
  // A number for a blank node without a label in a template.
  size_t NewAnonymous() { return anonymous_++; }
  // The variable for a blank node label. Throws if another `bgp` has it.
  algebra::Variable Labelled(const Token* label, size_t bgp);

  // As Query::variables.
  const std::vector<std::string>& names() const { return names_; }

 private:
  using Variables = absl::flat_hash_map<std::string_view, algebra::Variable>;

  struct Label {
    size_t bgp;
    algebra::Variable variable;
  };

  const RequestTree& tree_;
  const Conventions& conventions_;
  Terms terms_;
  NamedSubqueries named_subqueries_;
  std::vector<std::string> names_;
  std::vector<Variables> queries_;  // The innermost is last.
  absl::flat_hash_map<std::string_view, Label> labels_;
  std::vector<std::pair<algebra::Variable, const Token*>> assignments_;
  UsedLabels used_labels_;
  size_t laterals_ = 0;
  std::vector<algebra::Node> carried_;
  size_t bgps_ = 0;
  size_t anonymous_ = 0;
  size_t depth_ = 0;
  size_t deepest_ = 0;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_TRANSLATION_H_
