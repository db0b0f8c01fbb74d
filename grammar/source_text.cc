#include "grammar/source_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <span>

#include "rdf/text_scan.h"
#include "rdf/unicode.h"

namespace trivium::syntax {
namespace {

constexpr size_t kLongestCharacter = 4;
constexpr size_t kLongestEscape = std::size("\\U0010FFFF") - 1;

}  // namespace

bool SourceText::Extend() {
  const size_t before = window_.size();
  while (!ended_ && window_.size() == before) {
    ReadBlock();
    Decode();
  }
  return window_.size() > before;
}

void SourceText::ReadBlock() {
  // Not initialised, so that a short request does not pay for a whole block.
  std::array<char, 16 << 10> buffer;
  for (size_t left = block_bytes_; left > 0 && !ended_;) {
    const size_t size = written_(buffer.data(), std::min(left, buffer.size()));
    pending_.append(buffer.data(), size);
    left -= size;
    ended_ = size == 0;
  }
}

void SourceText::Decode() {
  const std::string_view valid =
      std::string_view(pending_).substr(0, FindInvalidUtf8(pending_));
  const size_t rest = pending_.size() - valid.size();
  const bool malformed = rest >= (ended_ ? 1 : kLongestCharacter);
  size_t at = 0;
  if (may_have_mark_ && !valid.empty()) {
    may_have_mark_ = false;
    if (valid.starts_with(kByteOrderMark)) at = kByteOrderMark.size();
  }
  while (at < valid.size()) {
    const size_t stop = std::min(valid.find('\\', at), valid.size());
    window_.append(valid, at, stop - at);
    at = stop;
    const bool may_go_on =
        !ended_ && !malformed && valid.size() - at < kLongestEscape;
    if (at == valid.size() || may_go_on) break;
    at += Unescape(valid.substr(at));
  }
  if (malformed) Fail(end(), "the text is not valid UTF-8");
  pending_.erase(0, at);
}

size_t SourceText::Unescape(std::string_view text) {
  const std::string_view pair = text.substr(0, 2);
  const size_t width = pair == "\\u" ? 4 : pair == "\\U" ? 8 : 0;
  const std::string_view digits = text.substr(pair.size(), width);
  uint32_t code_point = 0;
  const char* first = digits.data();
  const char* last = first + digits.size();
  if (KeepsEscapeAt(end()) || width == 0 || digits.size() < width ||
      std::from_chars(first, last, code_point, 16).ptr != last) {
    // Both bytes, so that an escaped backslash does not start an escape.
    window_.append(pair);
    return pair.size();
  }
  if (!IsScalarValue(code_point)) {
    Fail(end(), fmt::format("{}{} is not a character", pair, digits));
  }
  escapes_.push_back({end(), pair.size() + width});
  AppendUtf8(code_point, window_);
  return pair.size() + width;
}

void SourceText::KeepEscapesFrom(size_t offset) {
  kept_from_ = std::min(kept_from_, offset);
  // The window is ahead of the parser.
  const auto first =
      std::ranges::lower_bound(escapes_, offset, {}, &Escape::offset);
  std::string written;
  size_t at = offset;
  for (const Escape& escape : std::span(first, escapes_.end())) {
    const auto [c, length] = DecodeUtf8(From(escape.offset));
    written.append(From(at).substr(0, escape.offset - at));
    written += escape.written_length == kLongestEscape
                   ? fmt::format("\\U{:08X}", uint32_t{c})
                   : fmt::format("\\u{:04X}", uint32_t{c});
    at = escape.offset + length;
  }
  window_.replace(offset - start_, at - offset, written);
  escapes_.erase(first, escapes_.end());
}

void SourceText::DropBefore(size_t offset) {
  start_place_ = PlaceOf(offset);
  std::erase_if(escapes_,
                [&](const Escape& escape) { return escape.offset < offset; });
  window_.erase(0, offset - start_);
  start_ = offset;
}

void SourceText::Place::Pass(std::string_view text) {
  for (size_t end = text.find('\n'); end != std::string_view::npos;
       end = text.find('\n')) {
    *this = {.line = line + 1};
    text.remove_prefix(end + 1);
  }
  column += CountCodePoints(text);
}

SourceText::Place SourceText::PlaceOf(size_t offset) const {
  Place place = start_place_;
  size_t at = start_;
  for (const Escape& escape : escapes_) {
    if (escape.offset >= offset) break;
    place.Pass(From(at).substr(0, escape.offset - at));
    place.column += escape.written_length;
    at = escape.offset + DecodeUtf8(From(escape.offset)).length;
  }
  place.Pass(From(at).substr(0, offset - at));
  return place;
}

void SourceText::Fail(size_t offset, std::string_view message,
                      Error::Cause cause) const {
  const auto [line, column] = PlaceOf(offset);
  throw Error(cause,
              fmt::format("line {}, column {}: {}", line, column, message));
}

}  // namespace trivium::syntax
