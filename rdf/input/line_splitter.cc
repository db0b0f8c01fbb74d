#include "rdf/input/line_splitter.h"

#include <fmt/core.h>

#include <utility>

#include "rdf/readers/reader.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Room for four terms.
constexpr size_t kMaxLineBytes = 4 * kMaxTermBytes;

// The offset after the last line end, or 0. A CR that is the last byte does
// not count, as an LF may follow.
size_t EndOfWholeLines(std::string_view text) {
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text.find_last_of("\r\n") + 1;
}

}  // namespace

LineSplitter::LineSplitter(ByteSource source, std::string name,
                           size_t piece_bytes)
    : source_(std::move(source)),
      name_(std::move(name)),
      piece_bytes_(piece_bytes) {}

std::optional<uint64_t> LineSplitter::Next(std::string& piece) {
  if (exhausted_) return std::nullopt;
  piece = rest_;
  size_t end = 0;
  while (end == 0 && !exhausted_) {
    const size_t old_size = piece.size();
    if (old_size > kMaxLineBytes) {
      throw Error(Error::Cause::kLimit,
                  fmt::format("{}:{}:1: this line is longer than the limit of "
                              "{} MiB",
                              name_, position_.line(), kMaxLineBytes >> 20));
    }
    piece.resize(old_size + piece_bytes_);
    const size_t done = ReadFully(source_, &piece[old_size], piece_bytes_);
    piece.resize(old_size + done);
    exhausted_ = done < piece_bytes_;
    end = EndOfWholeLines(std::string_view(piece).substr(old_size));
    if (end > 0) end += old_size;
  }
  if (!exhausted_) {
    rest_.assign(piece, end);
    piece.resize(end);
  }
  const uint64_t first_line = position_.line();
  position_.Advance(piece);
  return first_line;
}

}  // namespace trivium
