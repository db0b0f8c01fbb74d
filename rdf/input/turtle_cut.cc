#include "rdf/input/turtle_cut.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "rdf/writers/escaping.h"

namespace trivium {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

std::string_view WithoutLastSpaces(std::string_view text) {
  while (!text.empty() && absl::ascii_isspace(text.back()))
    text.remove_suffix(1);
  return text;
}

// Whether an IRI after `text` may be that of a directive.
bool MayEndInDirective(std::string_view text) {
  constexpr std::string_view kBase = "base";
  text = WithoutLastSpaces(text);
  if (text.ends_with(':')) return true;
  if (text.size() < kBase.size()) return false;
  const size_t start = text.size() - kBase.size();
  return absl::EqualsIgnoreCase({&text[start], kBase.size()}, "base") &&
         (start == 0 ||
          !(absl::ascii_isalpha(text[start - 1]) || text[start - 1] == ':'));
}

// The offset after the string that starts at `at`.
size_t EndOfString(std::string_view text, size_t at) {
  const std::string_view triple = text[at] == '"' ? "\"\"\"" : "'''";
  const std::string_view quotes =
      triple.substr(0, text.substr(at).starts_with(triple) ? 3 : 1);
  for (at += quotes.size(); at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    at += PlainPrefix<'"', '\'', '\\'>(text.substr(at));
    if (at == text.size()) break;
    if (text.substr(at).starts_with(quotes)) return at + quotes.size();
  }
  return kNowhere;
}

// Whether the line that ends at the end of `text` ends a statement or a block.
// It must have no comment.
bool EndsStatement(std::string_view text) {
  while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with('\r'))
    text.remove_suffix(1);
  return (text.ends_with('.') && !text.ends_with("\\.")) ||
         (text.ends_with('}') && !text.ends_with("|}"));
}

}  // namespace

TurtleCut FindTurtleCut(std::string_view text, bool starts_in_block) {
  TurtleCut outside;
  TurtleCut inside;
  bool in_block = starts_in_block;
  bool has_opened = false;
  bool has_directive = false;
  size_t past_comment = 0;
  for (size_t at = 0; at < text.size();) {
    at += PlainPrefix<'"', '\'', '\\', '<', '#', '{', '}'>(text.substr(at));
    // What the last byte means may depend on the next.
    if (at + 1 >= text.size()) break;
    const char c = text[at];
    const std::string_view before = text.substr(0, at);
    if (c == '"' || c == '\'') {
      at = EndOfString(text, at);
    } else if (c == '\\' || (c == '<' && text[at + 1] == '<') ||
               (c == '{' && text[at + 1] == '|')) {
      at += 2;
    } else if (c == '<' || c == '#') {
      has_directive = has_directive || MayEndInDirective(before);
      at = c == '<' ? text.find('>', at) : text.find_first_of("\r\n", at);
      if (at == kNowhere) break;
      ++at;
      if (c == '#') past_comment = at;
    } else {
      ++at;
      if (c == '{') in_block = has_opened = true;
      if (c == '}' && !before.ends_with('|')) in_block = false;
      if (c == '\n' && EndsStatement(before.substr(past_comment)))
        (in_block ? inside : outside) = {
            at, in_block, has_directive || (in_block && has_opened)};
    }
  }
  return outside.offset > 0 ? outside : inside;
}

}  // namespace trivium
