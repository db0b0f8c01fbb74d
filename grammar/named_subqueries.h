#ifndef TRIVIUM_GRAMMAR_NAMED_SUBQUERIES_H_
#define TRIVIUM_GRAMMAR_NAMED_SUBQUERIES_H_

#include <cstddef>
#include <map>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/request_tree.h"

namespace trivium::syntax {

class Translation;

// The query's WITH of that name. Throws kSyntax if it has none.
const Sparql::SubSelectContext* FindNamedSubquery(const RequestTree& tree,
                                                  const Token* name);

// Translates each WITH { } AS %name once, when it is first included.
class NamedSubqueries {
 public:
  // Throws unless the translation may have these.
  static void Declare(const Translation& translation,
                      const std::vector<Sparql::NamedSubqueryContext*>& all);

  algebra::PatternPtr Include(Translation& translation, const Token* name);

 private:
  struct Definition {
    algebra::PatternPtr pattern;  // Null while it is translated.
    std::vector<algebra::Variable> columns;
    size_t depth = 0;
  };

  std::map<const Sparql::SubSelectContext*, Definition> definitions_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_NAMED_SUBQUERIES_H_
