#include "expressions/regex/literals.h"

#include <algorithm>
#include <utility>

#include "rdf/unicode.h"

namespace trivium::expressions {
namespace {

constexpr std::string_view kSpecial = R"(.\?*+{}()[]|^$)";
// Each takes a search of its own.
constexpr size_t kMostAlternatives = 4;
// Deeper groups are not looked into.
constexpr int kMostDepth = 8;

using Texts = std::vector<std::string>;

bool IsSpecial(char c) { return kSpecial.find(c) != std::string_view::npos; }

// The length of the character, escape, class, count or group at the start.
size_t LengthOfAtom(std::string_view pattern) {
  if (pattern[0] == '{' || pattern.starts_with("\\p") ||
      pattern.starts_with("\\P"))
    return std::min(pattern.find('}'), pattern.size() - 1) + 1;
  // A back-reference may have several digits.
  if (pattern[0] == '\\' &&
      pattern.substr(0, 2).find_first_of("0123456789") == 1)
    return std::min(pattern.find_first_not_of("0123456789", 1), pattern.size());
  if (pattern[0] == '\\') return std::min<size_t>(2, pattern.size());
  if (pattern[0] != '(' && pattern[0] != '[')
    return std::max<size_t>(DecodeUtf8(pattern).length, 1);
  int groups = 0;
  int classes = 0;
  for (size_t at = 0; at < pattern.size(); ++at) {
    const char c = pattern[at];
    if (c == '\\') ++at;
    classes += c == '[' ? 1 : c == ']' ? -1 : 0;
    if (classes == 0) groups += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (groups == 0 && classes == 0) return at + 1;
  }
  return pattern.size();
}

// Greater for texts that are likely to be rarer.
double Rarity(const Texts& texts) {
  if (texts.empty()) return 0;
  const auto shortest = static_cast<double>(
      std::ranges::min(texts, {}, &std::string::size).size());
  return shortest - (1 - 1 / static_cast<double>(texts.size()));
}

Texts OfAlternatives(std::string_view pattern, int depth);

// For a pattern that has no | outside its groups.
RequiredText OfSequence(std::string_view pattern, int depth) {
  RequiredText best;
  const auto offer = [&best](RequiredText other) {
    if (!best.at_start && Rarity(other.any_of) > Rarity(best.any_of))
      best = std::move(other);
  };
  RequiredText run = {{""}, depth == 0 && pattern.starts_with('^'), true};
  if (run.at_start) pattern.remove_prefix(1);
  while (!pattern.empty()) {
    const std::string_view atom = pattern.substr(0, LengthOfAtom(pattern));
    pattern.remove_prefix(atom.size());
    const bool is_required = pattern.substr(0, 1).find_first_of("?*{") != 0;
    const bool is_escaped =
        atom.size() == 2 && atom[0] == '\\' && IsSpecial(atom[1]);
    if (is_required && (is_escaped || !IsSpecial(atom[0]))) {
      run.any_of[0] += atom.substr(is_escaped ? 1 : 0);
      continue;
    }
    run.suffices = false;
    offer(std::exchange(run, {{""}}));
    if (is_required && atom[0] == '(' && atom.size() > 2 &&
        (atom[1] != '?' || atom.starts_with("(?:")))
      offer({OfAlternatives(
          atom.substr(0, atom.size() - 1).substr(atom[1] == '?' ? 3 : 1),
          depth + 1)});
  }
  offer(std::move(run));
  return best;
}

std::vector<std::string_view> Alternatives(std::string_view pattern) {
  std::vector<std::string_view> alternatives;
  for (size_t at = 0; at < pattern.size();) {
    if (pattern[at] != '|') {
      at += LengthOfAtom(pattern.substr(at));
      continue;
    }
    alternatives.push_back(pattern.substr(0, at));
    pattern.remove_prefix(std::exchange(at, 0) + 1);
  }
  alternatives.push_back(pattern);
  return alternatives;
}

Texts OfAlternatives(std::string_view pattern, int depth) {
  Texts texts;
  for (const std::string_view each : Alternatives(pattern)) {
    const Texts own =
        depth <= kMostDepth ? OfSequence(each, depth).any_of : Texts();
    texts.insert(texts.end(), own.begin(), own.end());
    if (own.empty() || texts.size() > kMostAlternatives) return {};
  }
  return texts;
}

}  // namespace

RequiredText RequiredTextOf(std::string_view pattern) {
  // Inline flags change what the text after them means.
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern.substr(at).starts_with("(?") &&
        !pattern.substr(at).starts_with("(?:"))
      return {};
  }
  return Alternatives(pattern).size() == 1
             ? OfSequence(pattern, 0)
             : RequiredText{OfAlternatives(pattern, 1)};
}

std::string PatternOfText(std::string_view text) {
  std::string pattern;
  for (const char c : text) (IsSpecial(c) ? pattern += '\\' : pattern) += c;
  return pattern;
}

}  // namespace trivium::expressions
