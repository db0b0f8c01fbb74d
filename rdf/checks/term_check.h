#ifndef TRIVIUM_RDF_CHECKS_TERM_CHECK_H_
#define TRIVIUM_RDF_CHECKS_TERM_CHECK_H_

#include <string>
#include <string_view>

#include "rdf/term.h"

namespace trivium {

// The production LANGTAG, without its "@".
bool IsLanguageTag(std::string_view tag);

constexpr bool IsDirection(std::string_view text) {
  return text == "ltr" || text == "rtl";
}

// Whether a literal of this datatype must have a language tag.
bool NeedsLanguageTag(std::string_view datatype);

// For a term whose parts come from outside and through no parser of RDF. Empty
// if it is as a TermView must be; otherwise what is wrong, as in "is no UTF-8".
std::string_view FaultOf(TermView term);

// For a term that the grammars allow, but RDF does not: strict parsers refuse a
// whole document for one. Empty if it is fine, or no term; otherwise what is
// wrong, as in "has a language tag that is not well formed". The parts of a
// triple term are left to the caller.
std::string_view DoubtOf(TermView term);

// The warning for such a term, without a place.
std::string DoubtMessage(TermView term);

}  // namespace trivium

#endif  // TRIVIUM_RDF_CHECKS_TERM_CHECK_H_
