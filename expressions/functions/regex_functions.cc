#include <fmt/format.h>
#include <algorithm>

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "expressions/functions/functions.h"
#include "expressions/regex/regex.h"

namespace trivium::expressions {
namespace {

// The pattern of one call, compiled again only when it changes.
class LastPattern {
 public:
  explicit LastPattern(const ExpressionEnvironment& environment)
      : environment_(environment) {}

  // Takes the second argument and the flags, which may be absent. Null for an
  // error.
  Regex* Compile(Arguments in, size_t flags_index) {
    for (size_t i = 1; i < in.size(); ++i) {
      if (!in[i].is_simple()) return nullptr;
    }
    const std::string_view flags =
        flags_index < in.size() ? in[flags_index].text() : "";
    if (pattern_ != in[1].text() || flags_ != flags) {
      auto translation = TranslateRegex(in[1].text(), flags);
      regex_.reset();
      if (translation) regex_.emplace(*std::move(translation));
      pattern_ = in[1].text();
      flags_ = flags;
      if (!regex_)
        Warn(flags.empty() ? "is not valid" : "or its flags are not valid");
    }
    return regex_ ? &*regex_ : nullptr;
  }

  // Says what is wrong with the last pattern.
  void Warn(std::string_view fault) {
    if (!environment_.warn || std::exchange(has_warned_, true)) return;
    environment_.warn(
        fmt::format("the regular expression \"{:.200}\" {}, so its function is "
                    "a type error",
                    *pattern_, fault));
  }

  bool is_quoted() const { return flags_.find('q') != std::string::npos; }

 private:
  const ExpressionEnvironment& environment_;
  bool has_warned_ = false;
  std::optional<std::string> pattern_;
  std::string flags_;
  std::optional<Regex> regex_;
};

// fn:replace.
class Replacer {
 public:
  explicit Replacer(const ExpressionEnvironment& environment)
      : pattern_(environment) {}

  void Replace(Arguments in, Value& out, Interrupt& interrupt) {
    Regex* regex = pattern_.Compile(in, 3);
    if (!in[0].is_string() || regex == nullptr) return;
    regex->SetText("");
    if (regex->Find()) return pattern_.Warn("matches the empty string");
    if (!ParseReplacement(in[2].text(), regex->groups()))
      return pattern_.Warn("has a replacement with a stray $ or \\");
    const std::string_view text = in[0].text();
    std::string& result = out.Buffer();
    regex->SetText(text);
    size_t done = 0;
    while (regex->Find(done, captures_)) {
      // XPath forbids an empty match, and the test above misses one of \b.
      if (captures_[0].empty()) return;
      interrupt.WatchClock();
      const size_t start = captures_[0].data() - text.data();
      result += text.substr(done, start - done);
      for (const Piece& piece : pieces_) {
        result += piece.group ? captures_[*piece.group] : piece.text;
        CheckStringSize(result.size());
      }
      done = start + captures_[0].size();
    }
    out.SetString(result += text.substr(done), in[0].lang_dir());
  }

 private:
  struct Piece {
    std::string_view text;
    std::optional<size_t> group;
  };

  // False if the replacement is invalid. Asks only for the groups that it uses,
  // since RE2 is much faster without them.
  bool ParseReplacement(std::string_view rest, size_t groups) {
    pieces_.clear();
    captures_.resize(1);
    while (!rest.empty()) {
      const size_t plain =
          pattern_.is_quoted()
              ? rest.size()
              : std::min(rest.find_first_of("\\$"), rest.size());
      if (plain > 0) {
        pieces_.push_back({.text = rest.substr(0, plain)});
        rest.remove_prefix(plain);
      } else if (rest.starts_with("\\\\") || rest.starts_with("\\$")) {
        pieces_.push_back({.text = rest.substr(1, 1)});
        rest.remove_prefix(2);
      } else if (rest[0] == '$' && StartsWithDigit(rest.substr(1))) {
        rest = ParseGroup(rest.substr(1), groups);
      } else {
        return false;
      }
    }
    return true;
  }

  // Takes digits while they can name a group. Up to $9, a group that the
  // pattern lacks is empty. Returns the rest.
  std::string_view ParseGroup(std::string_view rest, size_t groups) {
    size_t group = 0;
    for (; StartsWithDigit(rest); rest.remove_prefix(1)) {
      const size_t longer = group * 10 + (rest[0] - '0');
      if (longer > std::max<size_t>(groups, 9)) break;
      group = longer;
    }
    if (group <= groups) {
      pieces_.push_back({.group = group});
      captures_.resize(std::max(captures_.size(), group + 1));
    }
    return rest;
  }

  static bool StartsWithDigit(std::string_view text) {
    return !text.empty() && absl::ascii_isdigit(text[0]);
  }

  LastPattern pattern_;
  std::vector<Piece> pieces_;
  std::vector<std::string_view> captures_;
};

}  // namespace

Function RegexFunction(algebra::Function name,
                       const ExpressionEnvironment& environment) {
  if (name == algebra::Function::kReplace) {
    return [replacer = std::make_shared<Replacer>(environment),
            &interrupt = environment.workspace->interrupt](Arguments in,
                                                           Value& out) {
      replacer->Replace(in, out, interrupt);
    };
  }
  if (name != algebra::Function::kRegex) return nullptr;
  return [pattern = std::make_shared<LastPattern>(environment)](Arguments in,
                                                                Value& out) {
    Regex* regex = pattern->Compile(in, 2);
    if (in[0].is_string() && regex != nullptr) {
      regex->SetText(in[0].text());
      out.SetBoolean(regex->Find());
    }
  };
}

}  // namespace trivium::expressions
