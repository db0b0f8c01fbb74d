#ifndef TRIVIUM_TESTS_EXPRESSIONS_SANDBOX_H_
#define TRIVIUM_TESTS_EXPRESSIONS_SANDBOX_H_

#include <map>
#include <string>
#include <vector>

#include "expressions/environment.h"
#include "grammar/algebra.h"

namespace trivium {

// An environment for expressions with no store behind it.
class Sandbox final : public TermSource {
 public:
  // The prefixes : and xsd: are declared.
  static algebra::Expression ParseExpression(const std::string& text);

  // The value of an expression that has no variables.
  Id Evaluate(const std::string& text);
  // As in error, _, <iri>, 'text', 'text'@en, true or 1.0^decimal.
  std::string Show(Id id) const;

  TermView Decode(Id id, std::string& scratch) const override;
  TermTag TagOf(Id id) const override { return terms_.at(id).view().tag(); }
  Id Intern(TermView term) override;
  Id NewBlankNode() override;
  const Dictionary& dictionary() const override { return dictionary_; }

  Interrupt interrupt;
  Workspace workspace = {interrupt, uint64_t{1} << 20};
  ExpressionEnvironment environment = {.terms = this,
                                       .workspace = &workspace,
                                       .base_iri = "http://e/a/b",
                                       .now = 86'400'250'000};
  mutable int decoded = 0;
  int interned = 0;

 private:
  Dictionary dictionary_;
  std::vector<Term> terms_;
  std::map<Term, Id> ids_;
};

}  // namespace trivium

#endif  // TRIVIUM_TESTS_EXPRESSIONS_SANDBOX_H_
