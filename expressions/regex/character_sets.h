// The sets of characters in XPath's regular expressions.

#ifndef TRIVIUM_EXPRESSIONS_REGEX_CHARACTER_SETS_H_
#define TRIVIUM_EXPRESSIONS_REGEX_CHARACTER_SETS_H_

#include <unicode/uniset.h>

#include <optional>
#include <string>

namespace trivium::expressions {

using CharacterSet = icu::UnicodeSet;

// The set of \d, \i, \c, \s or \w, by its lower-case letter.
std::optional<CharacterSet> ShorthandSet(char32_t letter);

// The set of \p{name}: a general category, or "Is" and a block.
std::optional<CharacterSet> PropertySet(const std::string& name);

// Adds the characters that the flag i lets the members match.
void AddCaseVariants(CharacterSet& set);

// An atom that matches one member, in the syntax that RE2 and PCRE2 share.
std::string SetSyntax(CharacterSet set);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_REGEX_CHARACTER_SETS_H_
