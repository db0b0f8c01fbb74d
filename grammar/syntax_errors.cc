#include "grammar/syntax_errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "rdf/unicode.h"

namespace trivium::syntax {
namespace {

std::string DescribeKind(size_t kind, const antlr4::dfa::Vocabulary& names) {
  switch (kind) {
    case Token::EOF:
      return "the end of the text";
    case Sparql::VAR:
      return "a variable";
    case Sparql::IRIREF:
      return "an IRI";
    case Sparql::PNAME_NS:
    case Sparql::PNAME_LN:
      return "a prefixed name";
    case Sparql::BLANK_NODE_LABEL:
    case Sparql::ANON:
      return "a blank node";
    case Sparql::INTEGER:
      return "an integer";
    case Sparql::FRACTIONAL:
    case Sparql::SIGNED_NUMBER:
      return "a number";
    case Sparql::STRING:
      return "a string";
    case Sparql::BOOLEAN:
      return "a boolean";
    case Sparql::LANGTAG:
      return "a language tag";
    case Sparql::SUBQUERY_NAME:
      return "a name such as %rows";
    case Sparql::NIL:
      return "'()'";
    case Sparql::FUNCTION:
      return "a function";
    default:
      return names.getDisplayName(kind);
  }
}

// Such as "a variable, '(' or '*'".
std::string DescribeKinds(const antlr4::misc::IntervalSet& kinds,
                          const antlr4::dfa::Vocabulary& names) {
  std::vector<std::string> choices;
  for (const ssize_t kind : kinds.toList()) {
    std::string choice = DescribeKind(kind, names);
    if (std::ranges::count(choices, choice) == 0) {
      choices.push_back(std::move(choice));
    }
  }
  std::string last = std::move(choices.back());
  choices.pop_back();
  if (choices.empty()) return last;
  return fmt::format("{} or {}", absl::StrJoin(choices, ", "), last);
}

// What the user sees as the culprit. A misspelt word falls into several tokens,
// and a malformed IRI or string leaves only its first character as one.
std::string DescribeFound(SourceText& source, const Token& token) {
  constexpr size_t kLongestQuote = 40;
  if (token.getType() == Token::EOF) return "the end of the text";
  if (token.getType() == Sparql::REPEATED_DOT) return "a second '.'";
  while (source.From(token.getStartIndex()).size() <= kLongestQuote) {
    if (!source.Extend()) break;
  }
  const std::string_view text = source.From(source.start());
  size_t start = token.getStartIndex() - source.start();
  size_t end = token.getStopIndex() + 1 - source.start();
  const std::string_view own = text.substr(start, end - start);
  if (own == "\u00A0") return "a no-break space (U+00A0)";
  if (own == "<") return "'<', which starts no well-formed IRI here";
  if (own == "\"" || own == "'") {
    return "a string that is not closed or has a bad escape";
  }
  if (absl::ascii_isalpha(own.front())) {
    while (start > 0 && absl::ascii_isalpha(text[start - 1])) --start;
    while (end < text.size() && absl::ascii_isalnum(text[end])) ++end;
  }
  std::string_view quote =
      text.substr(start, std::min(end - start, kLongestQuote));
  quote = quote.substr(0, FindInvalidUtf8(quote));
  return fmt::format("'{}{}'", quote, quote.size() < end - start ? "..." : "");
}

antlr4::misc::IntervalSet ExpectedKinds(const antlr4::Parser& parser,
                                        size_t state,
                                        antlr4::ParserRuleContext* rule) {
  // The runtime caches the sets of next tokens in the shared network.
  static std::mutex cache_mutex;
  const std::scoped_lock lock(cache_mutex);
  return parser.getATN().getExpectedTokens(state, rule);
}

}  // namespace

void StopAtFirstError::Fail(antlr4::Parser& parser) {
  NoteDecision(parser);
  const Token& found = *parser.getCurrentToken();
  antlr4::misc::IntervalSet expected = ExpectedKinds(parser, state_, rule_);
  // Those of a dialect would mislead.
  expected.remove(size_t{Sparql::INCLUDE});
  if (expected.contains(size_t{Sparql::WHERE}))
    expected.remove(size_t{Sparql::WITH});
  if (found.getType() == Sparql::REPEATED_DOT) {
    expected.remove(size_t{Sparql::DOT});
  }
  source_.Fail(found.getStartIndex(),
               fmt::format("expected {}, but found {}",
                           DescribeKinds(expected, parser.getVocabulary()),
                           DescribeFound(source_, found)));
}

bool IsWithinWord(const SourceText& source, size_t offset) {
  const std::string_view around = source.From(offset - 1);
  return around.size() > 1 && absl::ascii_isalpha(around[0]) &&
         absl::ascii_isalpha(around[1]);
}

}  // namespace trivium::syntax
