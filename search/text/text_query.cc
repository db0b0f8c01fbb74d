#include "search/text/text_query.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "rdf/text_scan.h"
#include "rdf/words/words.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using Clause = TextQuery::Clause;
using Word = TextQuery::Word;

// As in Lucene.
constexpr size_t kMostWords = 1024;
constexpr size_t kMostEdits = 2;
// Each takes a level of recursion.
constexpr size_t kDeepestBrackets = 100;

// The UTF-8 of the character at `at`, which moves past it.
uint32_t NextCharacter(std::string_view text, size_t& at) {
  uint32_t bytes = 0;
  do {
    bytes = bytes << 8 | static_cast<uint8_t>(text[at++]);
  } while (at < text.size() && (text[at] & 0xC0) == 0x80);
  return bytes;
}

class Parser {
 public:
  Parser(std::string_view text, TextQuery& query)
      : text_(text), query_(query) {}

  Clause Whole() {
    Clause root = Group(0).value_or(Clause());
    if (at_ < text_.size()) Fail("this ')' closes nothing");
    return root;
  }

 private:
  enum class Role { kPlain, kRequired, kExcluded };
  // A clause is missing if it has no word, as punctuation has none.
  struct Operand {
    Role role = Role::kPlain;
    std::optional<Clause> clause;
  };

  [[noreturn]] void Fail(std::string_view fault,
                         Error::Cause cause = Error::Cause::kInvalid) const {
    throw Error(
        cause,
        fmt::format("in the text search \"{:.200}\", at "
                    "character {}: {}",
                    text_, CountCodePoints(text_.substr(0, at_)) + 1, fault));
  }

  // Skips spaces.
  bool AtEnd() {
    while (at_ < text_.size() && absl::ascii_isspace(text_[at_])) ++at_;
    return at_ == text_.size() || text_[at_] == ')';
  }

  bool Take(std::string_view sign) {
    if (!text_.substr(at_).starts_with(sign)) return false;
    at_ += sign.size();
    return true;
  }

  bool EndsTerm(size_t at) const {
    return at >= text_.size() || absl::ascii_isspace(text_[at]) ||
           text_[at] == '(' || text_[at] == ')' || text_[at] == '"' ||
           text_.substr(at).starts_with("&&") ||
           text_.substr(at).starts_with("||");
  }

  bool TakeOperator(std::string_view word, std::string_view sign) {
    return !AtEnd() &&
           ((EndsTerm(at_ + word.size()) && Take(word)) || Take(sign));
  }

  static void Add(Operand operand, std::vector<Clause>& plain, Clause& group) {
    if (!operand.clause) return;
    (operand.role == Role::kPlain      ? plain
     : operand.role == Role::kRequired ? group.required
                                       : group.excluded)
        .push_back(*std::move(operand.clause));
  }

  std::optional<Clause> Checked(Clause group) const {
    if (!group.required.empty() || !group.optional.empty()) return group;
    if (group.excluded.empty()) return std::nullopt;
    Fail("NOT needs a word beside it that must occur, as in 'cat NOT dog'");
  }

  std::optional<Clause> Group(size_t depth) {
    if (depth > kDeepestBrackets)
      Fail("its brackets nest too deep", Error::Cause::kLimit);
    Clause group;
    for (bool first = true; !AtEnd(); first = false) {
      if (!first) TakeOperator("OR", "||");
      Operand operand = NextOperand(depth);
      if (TakeOperator("AND", "&&")) {
        Clause all;
        Add(std::move(operand), all.required, all);
        do {
          Add(NextOperand(depth), all.required, all);
        } while (TakeOperator("AND", "&&"));
        operand = {Role::kPlain, Checked(std::move(all))};
      }
      Add(std::move(operand), group.optional, group);
    }
    return Checked(std::move(group));
  }

  Operand NextOperand(size_t depth) {
    Operand operand;
    // A sign before a space is punctuation.
    const bool is_joined = !AtEnd() && at_ + 1 < text_.size() &&
                           !absl::ascii_isspace(text_[at_ + 1]);
    if (TakeOperator("NOT", "!") || (is_joined && Take("-"))) {
      operand.role = Role::kExcluded;
    } else if (is_joined && Take("+")) {
      operand.role = Role::kRequired;
    }
    if (AtEnd() || TakeOperator("NOT", "!") || TakeOperator("AND", "&&") ||
        TakeOperator("OR", "||"))
      Fail("a word is missing");
    if (Take("(")) {
      operand.clause = Group(depth + 1);
      if (!Take(")")) Fail("a ')' is missing");
    } else {
      operand.clause = Take("\"") ? Quoted() : Bare();
    }
    return operand;
  }

  std::optional<Clause> Quoted() {
    std::string text;
    while (!Take("\"")) {
      Take("\\");
      if (at_ == text_.size()) Fail("a '\"' is missing");
      text += text_[at_++];
    }
    if (Take("~") || Take("^")) Fail("a phrase takes no distance and no boost");
    return Phrase(text, {});
  }

  std::optional<Clause> Bare() {
    std::string text;
    Word last;
    while (!EndsTerm(at_)) {
      if (!text.empty() && EndsTerm(at_ + 1) && Take("*")) {
        last.kind = Word::Kind::kPrefix;
      } else if (!text.empty() && Take("~")) {
        last = {.kind = Word::Kind::kFuzzy, .edits = kMostEdits};
        if (Take("0") || Take("1") || Take("2"))
          last.edits = text_[at_ - 1] - '0';
        if (!EndsTerm(at_)) Fail("'~' takes 0, 1 or 2 edits");
      } else if (std::string_view("*?~^:[]{}/").find(text_[at_]) !=
                 text_.npos) {
        Fail(
            fmt::format("Lucene's '{0}' is not supported here; write \\{0} "
                        "for the character",
                        text_[at_]));
      } else {
        if (at_ + 1 < text_.size()) Take("\\");
        text += text_[at_++];
      }
    }
    return Phrase(text, last);
  }

  // `last` says how its last word matches.
  std::optional<Clause> Phrase(std::string_view text, const Word& last) {
    Clause clause;
    SplitWords(text, [&](std::string_view written) {
      Word word;
      if (Folded(written, word.folded).empty()) return;
      if (query_.words.size() == kMostWords)
        Fail(fmt::format("it has more than {} words", kMostWords),
             Error::Cause::kLimit);
      if (query_.by_stems) word.stems = StemTokens(written);
      clause.phrase.push_back(query_.words.size());
      query_.words.push_back(std::move(word));
    });
    if (clause.phrase.empty()) return std::nullopt;
    if (Word& word = query_.words.back(); last.kind != Word::Kind::kExact)
      word = {last.kind, word.folded, {}, last.edits};
    return clause;
  }

  std::string_view text_;
  size_t at_ = 0;
  TextQuery& query_;
};

}  // namespace

TextQuery::TextQuery(std::string_view text, bool by_stems)
    : by_stems(by_stems) {
  root = Parser(text, *this).Whole();
}

bool TextQuery::Word::Matches(std::string_view token) const {
  if (token[0] == kStemMark) return std::ranges::count(stems, token) > 0;
  if (kind == Kind::kExact) return token == folded;
  return kind == Kind::kPrefix ? token.starts_with(folded)
                               : Likeness::Of(token, folded, edits).is_near;
}

Likeness Likeness::Of(std::string_view token, std::string_view word,
                      size_t edits) {
  using Row = absl::InlinedVector<uint32_t, 32>;
  Row characters;
  for (size_t at = 0; at < word.size();)
    characters.push_back(NextCharacter(word, at));
  // The edits from the token so far to each start of the word, and the same
  // one and two characters earlier.
  Row now(characters.size() + 1);
  for (size_t i = 0; i < now.size(); ++i) now[i] = i;
  Row before = now;
  Row earlier = now;
  uint32_t previous = 0;
  for (size_t at = 0; at < token.size();) {
    const uint32_t c = NextCharacter(token, at);
    earlier.swap(before);
    before.swap(now);
    now[0] = before[0] + 1;
    for (size_t i = 1; i < now.size(); ++i) {
      now[i] = std::min({before[i] + 1, now[i - 1] + 1,
                         before[i - 1] + (characters[i - 1] == c ? 0 : 1)});
      if (i > 1 && characters[i - 1] == previous && characters[i - 2] == c)
        now[i] = std::min(now[i], earlier[i - 2] + 1);
    }
    if (std::ranges::min(now) > edits) return {.hopeless_bytes = at};
    previous = c;
  }
  return {.is_near = now.back() <= edits};
}

}  // namespace trivium
