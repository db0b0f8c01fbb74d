#include "grammar/syntax_errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "rdf/printable.h"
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

// No rule starts with these. A signed number counts as one, as in `?x -1`.
antlr4::misc::IntervalSet Operators(const antlr4::dfa::Vocabulary& names) {
  antlr4::misc::IntervalSet kinds;
  for (const ssize_t kind : {Sparql::IN, Sparql::NOT, Sparql::SIGNED_NUMBER})
    kinds.add(kind);
  for (size_t kind = 1; kind <= names.getMaxTokenType(); ++kind) {
    const std::string name = names.getLiteralName(kind);
    if (!name.empty() && name.find_first_not_of("'|&=!<>+-*/") == name.npos &&
        name != "'<<'" && name != "'>>'" && name != "'!'" && name != "'|'")
      kinds.add(static_cast<ssize_t>(kind));
  }
  return kinds;
}

// Such as "a variable, '(' or '*'". It needs the lock on the network.
std::string DescribeKinds(const antlr4::misc::IntervalSet& kinds,
                          const antlr4::Parser& parser) {
  const antlr4::atn::ATN& network = parser.getATN();
  std::vector<std::string> choices;
  const auto add = [&choices](std::string_view choice) {
    if (std::ranges::count(choices, choice) == 0) choices.emplace_back(choice);
  };
  antlr4::misc::IntervalSet rest = kinds;
  const auto sum_up = [&](const antlr4::misc::IntervalSet& part,
                          std::initializer_list<std::string_view> phrases) {
    if (part.And(kinds).size() < part.size() || part.And(rest).isEmpty())
      return;
    rest = rest.subtract(part);
    for (const std::string_view phrase : phrases) add(phrase);
  };
  // All that can start a rule. One that includes another comes before it.
  const auto starts = [&network](size_t rule) {
    return network.nextTokens(network.ruleToStartState[rule]);
  };
  sum_up(Operators(parser.getVocabulary()), {"an operator"});
  sum_up(starts(Sparql::RuleExpression), {"an expression"});
  sum_up(starts(Sparql::RuleGraphNode), {"a variable", "an RDF term"});
  sum_up(starts(Sparql::RuleElement), {"a clause such as FILTER"});
  sum_up(starts(Sparql::RuleOperation), {"an update operation"});
  sum_up(starts(Sparql::RulePath), {"a predicate"});
  sum_up(starts(Sparql::RuleBuiltInCall), {"a function"});
  sum_up(starts(Sparql::RuleLiteral), {"a literal"});
  for (const ssize_t kind : rest.toList())
    add(DescribeKind(kind, parser.getVocabulary()));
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
  return fmt::format("'{}{}'", Printable(quote),
                     quote.size() < end - start ? "..." : "");
}

}  // namespace

void StopAtFirstError::Fail(antlr4::Parser& parser) {
  NoteDecision(parser);
  const Token& found = *parser.getCurrentToken();
  // The runtime caches the sets of next tokens in the shared network.
  static std::mutex cache_mutex;
  std::unique_lock lock(cache_mutex);
  antlr4::misc::IntervalSet expected =
      parser.getATN().getExpectedTokens(state_, rule_);
  // The WITH of a dialect would mislead.
  if (expected.contains(size_t{Sparql::WHERE}))
    expected.remove(size_t{Sparql::WITH});
  if (found.getType() == Sparql::REPEATED_DOT) {
    expected.remove(size_t{Sparql::DOT});
  }
  const std::string choices = DescribeKinds(expected, parser);
  lock.unlock();  // The source may have to wait for more text.
  source_.Fail(found.getStartIndex(),
               fmt::format("expected {}, but found {}", choices,
                           DescribeFound(source_, found)));
}

bool IsWithinWord(const SourceText& source, size_t offset) {
  const std::string_view around = source.From(offset - 1);
  return around.size() > 1 && absl::ascii_isalpha(around[0]) &&
         absl::ascii_isalpha(around[1]);
}

}  // namespace trivium::syntax
