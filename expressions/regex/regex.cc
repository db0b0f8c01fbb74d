#include "expressions/regex/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>

#include <array>
#include <utility>
#include <vector>

#include "fmt/format.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

constexpr uint32_t kMaxSteps = 10'000'000;
// RE2 takes no more steps than its program's size times the text's.
constexpr uint64_t kMaxLinearSteps = uint64_t{1} << 28;
constexpr uint32_t kMaxHeapKibibytes = 64 * 1024;

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

PCRE2_SPTR Bytes(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

[[noreturn]] void GiveUp(int code) {
  std::array<PCRE2_UCHAR, 256> reason = {};
  pcre2_get_error_message(code, reason.data(), reason.size());
  throw Error(Error::Cause::kLimit,
              std::string("a regular expression is too costly: ") +
                  reinterpret_cast<const char*>(reason.data()));
}

// `sets` has what to write for each set.
std::string Spell(const RegexTranslation& translation,
                  std::string RegexTranslation::Piece::* syntax,
                  std::span<const std::string> sets) {
  std::string pattern;
  for (const RegexTranslation::Piece& piece : translation.pieces) {
    pattern += piece.*syntax;
    if (piece.set) pattern += sets[*piece.set];
  }
  return pattern;
}

// Null, with `error`, if it fails.
pcre2_code* CompileSearch(const RegexTranslation& translation,
                          std::span<const std::string> sets,
                          const std::string& definitions, int& error) {
  // PCRE2's own search counts the steps afresh at each offset, so the search is
  // made part of one anchored match.
  const std::string search =
      R"((*LF)(?s:.*?)\K(?:)" +
      Spell(translation, &RegexTranslation::Piece::pcre2, sets) + ')' +
      definitions;
  PCRE2_SIZE offset = 0;
  return pcre2_compile(Bytes(search), search.size(),
                       PCRE2_UTF | PCRE2_ANCHORED | PCRE2_MATCH_UNSET_BACKREF,
                       &error, &offset, nullptr);
}

Owned<pcre2_code> CompileBacktracking(const RegexTranslation& translation,
                                      std::vector<std::string> sets) {
  int error = 0;
  pcre2_code* code = CompileSearch(translation, sets, "", error);
  if (code == nullptr && error == PCRE2_ERROR_PATTERN_TOO_LARGE) {
    // The code has 64 KiB at most. A set that is called is slower, but is there
    // only once.
    std::string definitions = "(?(DEFINE)";
    size_t group = translation.groups;
    for (std::string& set : sets) {
      if (!set.starts_with('[')) continue;
      definitions +=
          '(' + std::exchange(set, fmt::format("(?{})", ++group)) + ')';
    }
    code = CompileSearch(translation, sets, definitions + ')', error);
  }
  if (code == nullptr) GiveUp(error);
  return {code, pcre2_code_free};
}

}  // namespace

class Regex::Linear {
 public:
  explicit Linear(const std::string& pattern) : re2_(pattern, RE2::Quiet) {}

  // False if the pattern is too large, or repeats more than 1000 times.
  bool ok() const { return re2_.ok(); }

  // Whether even the worst case ends soon. It cannot be interrupted.
  bool IsQuickFor(size_t bytes) const {
    return uint64_t{bytes} * re2_.ProgramSize() <= kMaxLinearSteps;
  }

  bool Find(std::string_view text, size_t from,
            std::span<std::string_view> captures) {
    pieces_.resize(captures.size());
    if (!re2_.Match(text, from, text.size(), RE2::UNANCHORED, pieces_.data(),
                    pieces_.size())) {
      return false;
    }
    for (size_t i = 0; i < captures.size(); ++i) {
      captures[i] = {pieces_[i].data(), pieces_[i].size()};
    }
    return true;
  }

 private:
  RE2 re2_;
  std::vector<re2::StringPiece> pieces_;
};

class Regex::Backtracking {
 public:
  explicit Backtracking(Owned<pcre2_code> code)
      : code_(std::move(code)),
        match_(pcre2_match_data_create_from_pattern(code_.get(), nullptr),
               pcre2_match_data_free),
        limits_(pcre2_match_context_create(nullptr), pcre2_match_context_free) {
    if (!match_ || !limits_) GiveUp(PCRE2_ERROR_NOMEMORY);
    pcre2_set_match_limit(limits_.get(), kMaxSteps);
    pcre2_set_heap_limit(limits_.get(), kMaxHeapKibibytes);
  }

  bool Find(std::string_view text, size_t from,
            std::span<std::string_view> captures) {
    const int status =
        pcre2_match(code_.get(), Bytes(text), text.size(), from,
                    PCRE2_NO_UTF_CHECK, match_.get(), limits_.get());
    if (status == PCRE2_ERROR_NOMATCH) return false;
    if (status < 0) GiveUp(status);
    const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match_.get());
    for (std::string_view& capture : captures) {
      capture = bounds[0] == PCRE2_UNSET
                    ? std::string_view()
                    : text.substr(bounds[0], bounds[1] - bounds[0]);
      bounds += 2;
    }
    return true;
  }

 private:
  Owned<pcre2_code> code_;
  Owned<pcre2_match_data> match_;
  Owned<pcre2_match_context> limits_;
};

Regex::Regex(RegexTranslation translation)
    : translation_(std::move(translation)) {
  // A back-reference tells all characters apart.
  if (!translation_.has_back_reference)
    alphabet_ = Alphabet::For(translation_.sets);
  for (const CharacterSet& set : translation_.sets)
    sets_.push_back(SetSyntax(alphabet_ ? alphabet_->Reduce(set) : set));
  if (translation_.has_back_reference || translation_.looks_around) return;
  linear_ = std::make_unique<Linear>(
      Spell(translation_, &RegexTranslation::Piece::re2, sets_));
  if (!linear_->ok()) linear_.reset();
}

Regex::~Regex() = default;

void Regex::SetText(std::string_view text) {
  text_ = text;
  reduced_ = alphabet_ ? alphabet_->Reduce(text, buffer_) : text;
}

bool Regex::Find(size_t from, std::span<std::string_view> captures) {
  if (!FindReduced(from, captures)) return false;
  for (std::string_view& capture : captures) {
    if (capture.data() != nullptr)
      capture = text_.substr(capture.data() - reduced_.data(), capture.size());
  }
  return true;
}

bool Regex::FindReduced(size_t from, std::span<std::string_view> captures) {
  if (linear_ && linear_->IsQuickFor(reduced_.size() - from)) {
    if (!translation_.has_line_anchor || !reduced_.ends_with('\n'))
      return linear_->Find(reduced_, from, captures);
    // RE2 sees one more line here. That can only add matches that end with the
    // text.
    std::string_view whole;
    const std::span found = captures.empty() ? std::span(&whole, 1) : captures;
    if (!linear_->Find(reduced_, from, found)) return false;
    from = found[0].data() - reduced_.data();
    if (from + found[0].size() < reduced_.size()) return true;
  }
  if (!backtracking_) {
    backtracking_ = std::make_unique<Backtracking>(
        CompileBacktracking(translation_, sets_));
  }
  return backtracking_->Find(reduced_, from, captures);
}

}  // namespace trivium::expressions
