#ifndef TRIVIUM_RDF_SAME_TERM_H_
#define TRIVIUM_RDF_SAME_TERM_H_

#include <absl/strings/ascii.h>
#include <algorithm>
#include <string_view>

#include "rdf/term.h"

namespace trivium {

// Whether two language tags differ at most in case.
inline bool SameLanguage(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, absl::ascii_tolower, absl::ascii_tolower);
}

// As RDF 1.2 has it, the case of a language tag makes no other term.
inline bool IsSameTerm(TermView a, TermView b) {
  return a == b ||
         (a.tag() == TermTag::kLangString && b.tag() == TermTag::kLangString &&
          a.value() == b.value() && SameLanguage(a.language(), b.language()));
}

}  // namespace trivium

#endif  // TRIVIUM_RDF_SAME_TERM_H_
