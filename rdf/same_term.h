#ifndef TRIVIUM_RDF_SAME_TERM_H_
#define TRIVIUM_RDF_SAME_TERM_H_

#include <absl/strings/ascii.h>

#include <algorithm>
#include <string_view>

#include "rdf/term.h"
#include "rdf/triple_term.h"

namespace trivium {

// Whether two language tags differ at most in case.
inline bool SameLanguage(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, absl::ascii_tolower, absl::ascii_tolower);
}

// As RDF 1.2 has it, the case of a language tag makes no other term. The tag is
// the end of the key, also within a triple term.
struct KeyParts {
  explicit KeyParts(TermView term)
      : caseless(Innermost(term).lang_dir()),
        exact(term.key().substr(0, term.key().size() - caseless.size())) {}

  std::string_view caseless;
  std::string_view exact;
};

inline bool IsSameTerm(TermView a, TermView b) {
  if (a == b) return true;
  const KeyParts first(a);
  const KeyParts second(b);
  return first.exact == second.exact &&
         SameLanguage(first.caseless, second.caseless);
}

}  // namespace trivium

#endif  // TRIVIUM_RDF_SAME_TERM_H_
