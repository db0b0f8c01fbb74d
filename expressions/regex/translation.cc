#include "expressions/regex/translation.h"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "expressions/regex/character_sets.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

constexpr int kMaxDepth = 100;
constexpr size_t kMaxRepetitions = 65535;
constexpr size_t kMaxTranslationBytes = size_t{4} << 20;
constexpr char32_t kEnd = 0x110000;

bool IsOneOf(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

bool IsDigit(char32_t c) { return '0' <= c && c <= '9'; }

void CheckLimit(size_t value, size_t limit, std::string_view unit) {
  if (value <= limit) return;
  throw Error(
      Error::Cause::kLimit,
      fmt::format("a regular expression needs more than {} {}", limit, unit));
}

// Recursive descent. A function that returns false or nothing has found the
// pattern to be invalid.
class Translator {
 public:
  Translator(std::string_view pattern, std::string_view flags)
      : rest_(pattern), flags_(flags) {}

  std::optional<RegexTranslation> Translate() {
    if (flags_.find_first_not_of("smixq") != std::string_view::npos) return {};
    if (Has('q')) {
      while (Peek() != kEnd) EmitSet(Literal(Next()));
    } else if (!Branches(0) || Peek() != kEnd) {
      return {};
    }
    result_.groups = closed_.size();
    return std::move(result_);
  }

 private:
  bool Has(char flag) const {
    return flags_.find(flag) != std::string_view::npos;
  }

  char32_t Peek() {
    while (Has('x') && !Has('q') && !in_class_ && !rest_.empty() &&
           IsOneOf(rest_.front(), U" \t\r\n")) {
      rest_.remove_prefix(1);
    }
    return rest_.empty() ? kEnd : DecodeUtf8(rest_).code_point;
  }

  char32_t Next() {
    const char32_t c = Peek();
    rest_.remove_prefix(DecodeUtf8(rest_).length);
    return c;
  }

  bool Take(char32_t c) { return Peek() == c && Next() == c; }

  bool Emit(std::string_view re2, std::string_view pcre2) {
    std::vector<RegexTranslation::Piece>& pieces = result_.pieces;
    if (pieces.empty() || pieces.back().set) pieces.emplace_back();
    pieces.back().re2 += re2;
    pieces.back().pcre2 += pcre2;
    CheckLimit(bytes_ += pcre2.size(), kMaxTranslationBytes, "bytes");
    return true;
  }
  bool Emit(std::string_view syntax) { return Emit(syntax, syntax); }

  bool EmitSet(const CharacterSet& set) {
    const auto [entry, is_new] =
        set_indexes_.try_emplace(SetSyntax(set), result_.sets.size());
    if (is_new) result_.sets.push_back(set);
    bytes_ += entry->first.size();
    Emit("");
    result_.pieces.back().set = entry->second;
    return true;
  }

  bool Branches(int depth) {
    CheckLimit(depth, kMaxDepth, "levels of nesting");
    while (Peek() != kEnd && Peek() != ')') {
      if (TakeFlags(')')) continue;
      if (!(Take('|') ? Emit("|") : Atom(depth) && Quantifier())) return false;
    }
    return true;
  }

  bool Atom(int depth) {
    if (Peek() == '(') return Group(depth);
    const char32_t c = Next();
    if (c == '^' || c == '$') return Anchor(c == '^');
    if (c == '\\' && IsDigit(Peek())) return BackReference();
    if (c == '\\' && IsOneOf(Peek(), U"bB")) return WordBoundary(Next() == 'b');
    std::optional<CharacterSet> set;
    if (c == '.') {
      set = CharacterSet().addAll(Has('s') ? "" : "\r\n").complement();
    } else if (c == '[') {
      in_class_ = true;
      set = Class(depth);
      in_class_ = false;
    } else if (c == '\\') {
      const auto escaped = EscapedCharacter();
      set = escaped ? Literal(*escaped) : EscapedSet();
    } else if (!IsOneOf(c, U"?*+{}]")) {
      set = Literal(c);
    }
    return set && EmitSet(*set);
  }

  // Takes the start of a group that sets flags, such as "(?i-s" and then `end`.
  // They hold until the end of the group that they are in.
  bool TakeFlags(char32_t end) {
    const std::string_view before = rest_;
    std::string flags = flags_;
    if (Take('(') && Take('?')) {
      bool sets = true;
      size_t letters = 0;
      while (IsOneOf(Peek(), sets ? U"smix-" : U"smix")) {
        const auto letter = static_cast<char>(Next());
        sets &= letter != '-';
        letters += letter != '-' ? 1 : 0;
        std::erase(flags, letter);
        if (sets) flags += letter;
      }
      if ((letters > 0 || (sets && end == ':')) && Take(end)) {
        flags_ = std::move(flags);
        return true;
      }
    }
    rest_ = before;
    return false;
  }

  bool Group(int depth) {
    const std::string outer_flags = flags_;
    const bool captures = !TakeFlags(':') && Take('(');
    const size_t index = closed_.size();
    if (captures) closed_.push_back(false);
    Emit(captures ? "(" : "(?:");
    if (!Branches(depth + 1) || !Take(')')) return false;
    if (captures) closed_[index] = true;
    flags_ = outer_flags;
    return Emit(")");
  }

  bool Anchor(bool start) {
    if (!Has('m')) return Emit(start ? R"((?:\A))" : R"((?:\z))");
    result_.has_line_anchor = true;
    return start ? Emit("(?m:^)") : Emit("(?m:$)", R"((?:(?=\n)|(?<!\n)\z))");
  }

  // Words are as in Java and Rust, so unlike \w they take in the underscore.
  bool WordBoundary(bool wanted) {
    static const CharacterSet kWord = PropertySet("L")
                                          ->addAll(*PropertySet("M"))
                                          .addAll(*PropertySet("Nd"))
                                          .addAll(*PropertySet("Pc"));
    result_.looks_around = true;
    for (const char* syntax : {"(?:(?<=", wanted ? ")(?!" : ")(?=", ")|(?<!",
                               wanted ? ")(?=" : ")(?!"}) {
      Emit(syntax);
      EmitSet(kWord);
    }
    return Emit("))");
  }

  bool BackReference() {
    size_t group = Next() - '0';
    if (group == 0) return false;
    while (IsDigit(Peek()) && group * 10 + (Peek() - '0') <= closed_.size()) {
      group = group * 10 + (Next() - '0');
    }
    result_.has_back_reference = true;
    return group <= closed_.size() && closed_[group - 1] &&
           Emit(fmt::format("(?{}:\\g{{{}}})", Has('i') ? "i" : "", group));
  }

  bool Quantifier() {
    if (IsOneOf(Peek(), U"?*+")) {
      Emit(std::string(1, static_cast<char>(Next())));
    } else if (Take('{')) {
      const std::optional<size_t> min = Count();
      const std::optional<size_t> max = Take(',') ? Count() : min;
      if (!min || !Take('}') || (max && *max < *min)) return false;
      Emit(fmt::format("{{{},{}}}", *min, max ? std::to_string(*max) : ""));
    } else {
      return true;
    }
    return !Take('?') || Emit("?");
  }

  std::optional<size_t> Count() {
    std::optional<size_t> count;
    while (IsDigit(Peek())) {
      count = count.value_or(0) * 10 + (Next() - '0');
      CheckLimit(*count, kMaxRepetitions, "repetitions");
    }
    return count;
  }

  CharacterSet Range(char32_t first, char32_t last) const {
    CharacterSet set(first, last);
    if (Has('i')) AddCaseVariants(set);
    return set;
  }
  CharacterSet Literal(char32_t c) const { return Range(c, c); }

  // After a backslash. Takes nothing if no single character is meant.
  std::optional<char32_t> EscapedCharacter() {
    if (Take('n')) return '\n';
    if (Take('r')) return '\r';
    if (Take('t')) return '\t';
    if (IsOneOf(Peek(), U"\\|.?*+(){}-[]^$/")) return Next();
    return {};
  }

  std::optional<CharacterSet> EscapedSet() {
    const char32_t c = Next();
    const bool negated = 'A' <= c && c <= 'Z';
    const char32_t letter = negated ? c - 'A' + 'a' : c;
    auto set = letter == 'p' ? Property() : ShorthandSet(letter);
    if (set && negated) set->complement();
    return set;
  }

  std::optional<CharacterSet> Property() {
    if (!Take('{')) return {};
    std::string name;
    while (!Take('}')) {
      if (Peek() == kEnd) return {};
      AppendUtf8(Next(), name);
    }
    return PropertySet(name);
  }

  // After the opening bracket.
  std::optional<CharacterSet> Class(int depth) {
    CheckLimit(depth, kMaxDepth, "levels of nesting");
    const bool negated = Take('^');
    CharacterSet set;
    do {
      const auto part = ClassPart();
      if (!part) return {};
      set.addAll(*part);
    } while (Peek() != ']' && !rest_.starts_with("-["));
    if (negated) set.complement();
    if (Take('-') && Take('[')) {
      const auto subtracted = Class(depth + 1);
      if (!subtracted) return {};
      set.removeAll(*subtracted);
    }
    if (!Take(']')) return {};
    return set;
  }

  std::optional<CharacterSet> ClassPart() {
    const bool escaped = Peek() == '\\';
    const auto first = ClassCharacter();
    if (!first) return escaped ? EscapedSet() : std::nullopt;
    // A hyphen that ends the list of characters stands for itself.
    if (rest_.starts_with("-]") || rest_.starts_with("-[") ||
        rest_.starts_with("--[") || !Take('-')) {
      return Literal(*first);
    }
    const auto last = ClassCharacter();
    if (!last || *last < *first) return {};
    return Range(*first, *last);
  }

  std::optional<char32_t> ClassCharacter() {
    const char32_t c = Next();
    if (c == '\\') return EscapedCharacter();
    if (c == '[' || c == ']' || c == kEnd) return {};
    return c;
  }

  std::string_view rest_;
  std::string flags_;  // Those in force.
  bool in_class_ = false;
  std::vector<bool> closed_;  // For each capturing group so far.
  absl::flat_hash_map<std::string, size_t> set_indexes_;  // By their syntax.
  size_t bytes_ = 0;
  RegexTranslation result_;
};

}  // namespace

std::optional<RegexTranslation> TranslateRegex(std::string_view pattern,
                                               std::string_view flags) {
  return Translator(pattern, flags).Translate();
}

}  // namespace trivium::expressions
