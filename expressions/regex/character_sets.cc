#include "expressions/regex/character_sets.h"

#include <fmt/core.h>

#include <algorithm>

#include "absl/strings/ascii.h"
#include "rdf/unicode.h"

namespace trivium::expressions {
namespace {

std::optional<CharacterSet> Lookup(const char* property, const char* value) {
  CharacterSet set;
  UErrorCode status = U_ZERO_ERROR;
  set.applyPropertyAlias(property, value, status);
  if (U_FAILURE(status)) return std::nullopt;
  return set;
}

// XML's names have the characters of Turtle's, and a few more.
CharacterSet NameSet(bool (*in_turtle)(char32_t), const char* others) {
  CharacterSet set;
  for (UChar32 c = 0; c <= CharacterSet::MAX_VALUE; ++c) {
    if (in_turtle(c)) set.add(c);
  }
  return set.addAll(others);
}

}  // namespace

std::optional<CharacterSet> ShorthandSet(char32_t letter) {
  switch (letter) {
    case 'd':
      return PropertySet("Nd");
    case 's':
      return CharacterSet().addAll(" \t\r\n");
    case 'w': {
      static const CharacterSet kWord = PropertySet("P")
                                            ->addAll(*PropertySet("Z"))
                                            .addAll(*PropertySet("C"))
                                            .complement();
      return kWord;
    }
    case 'i': {
      static const CharacterSet kInitial = NameSet(IsPnCharsU, ":");
      return kInitial;
    }
    case 'c': {
      static const CharacterSet kName = NameSet(IsPnChars, ":.");
      return kName;
    }
    default:
      return std::nullopt;
  }
}

std::optional<CharacterSet> PropertySet(const std::string& name) {
  const auto allowed = [](char c) {
    return absl::ascii_isalnum(c) || c == '-';
  };
  if (name.empty() || !std::ranges::all_of(name, allowed)) return std::nullopt;
  if (name.size() <= 2) return Lookup("General_Category", name.c_str());
  if (!name.starts_with("Is")) return std::nullopt;
  return Lookup("Block", name.c_str() + 2);
}

void AddCaseVariants(CharacterSet& set) {
  // XPath relates characters with the same upper case too, which adds the
  // dotless i to what Unicode's case folding relates.
  const icu::UnicodeString with_upper_case_i = u"Ii\u0131";
  if (set.containsSome(with_upper_case_i)) set.addAll(with_upper_case_i);
  set.closeOver(USET_CASE_INSENSITIVE).removeAllStrings();
}

std::string SetSyntax(CharacterSet set) {
  set.remove(0xD800, 0xDFFF);
  if (set.isEmpty()) return R"([^\x{0}-\x{10ffff}])";
  if (set.size() == 1) return fmt::format("\\x{{{:x}}}", set.charAt(0));
  std::string ranges;
  for (int32_t i = 0; i < set.getRangeCount(); ++i) {
    ranges += fmt::format("\\x{{{:x}}}-\\x{{{:x}}}", set.getRangeStart(i),
                          set.getRangeEnd(i));
  }
  // RE2 20220601 loses the A of a|[Aa] when it merges the two alternatives. It
  // does not merge repetitions.
  return set.size() == 2 ? "(?:[" + ranges + "]{1})" : '[' + ranges + ']';
}

}  // namespace trivium::expressions
