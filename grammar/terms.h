#ifndef TRIVIUM_GRAMMAR_TERMS_H_
#define TRIVIUM_GRAMMAR_TERMS_H_

#include <string>
#include <string_view>

#include "grammar/conventions.h"
#include "grammar/request_tree.h"
#include "rdf/term.h"

namespace trivium::syntax {

// Makes terms of tokens, under the BASE and PREFIX declarations seen so far.
class Terms {
 public:
  // It borrows `tree` and `conventions`. Throws kInvalid unless `base_iri` is
  // empty or an absolute IRI.
  Terms(const RequestTree& tree, std::string_view base_iri,
        const Conventions& conventions);

  void Declare(const Sparql::PrologueContext& prologue);

  const std::string& base_iri() const { return base_iri_; }

  // Those that have been declared or used so far.
  const Prefixes& prefixes() const { return prefixes_; }

  // Declarations that have the effect of those so far.
  std::string Prologue() const;

  // Of an IRI reference, a prefixed name, "a" or "()".
  Term Iri(const Token* token) const;
  Term Literal(const Sparql::LiteralContext& literal) const;
  Term Number(const Token* token) const;
  // The first two must be IRIs.
  Term Triple(const Term& subject, const Term& predicate, const Term& object,
              const Token* place) const;
  // The content of a quoted string.
  std::string String(const Token* token) const;

 private:
  std::string Unescaped(std::string_view text, const Token* token) const;
  Term Resolve(const Token* reference) const;
  std::string Expand(const Token* prefixed_name) const;

  const RequestTree& tree_;
  std::string base_iri_;
  const Conventions& conventions_;
  mutable Prefixes prefixes_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_TERMS_H_
