#ifndef TRIVIUM_GRAMMAR_FUNCTIONS_H_
#define TRIVIUM_GRAMMAR_FUNCTIONS_H_

#include <cstddef>
#include <limits>
#include <string_view>

#include "grammar/algebra.h"

namespace trivium::syntax {

struct Signature {
  static constexpr size_t kAnyNumber = std::numeric_limits<size_t>::max();

  std::string_view name;
  algebra::Function function;
  size_t min_arguments = 1;
  size_t max_arguments = min_arguments;
};

// Of a binary operator or a FUNCTION token of the grammar, in any case.
const Signature& SignatureOf(std::string_view name);

// The built-in function that an IRI in XPath's namespace fn: is another name
// of, if it takes so many arguments. Otherwise null.
const Signature* FindXPathAlias(std::string_view iri, size_t arguments);

// The inverse of SignatureOf; empty for a function that has no such token.
std::string_view NameOf(algebra::Function function);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_FUNCTIONS_H_
