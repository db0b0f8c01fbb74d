#include "rdf/input/splitter.h"

#include <fmt/format.h>

#include <string_view>
#include <utility>

#include "rdf/input/turtle_cut.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Room for four terms.
constexpr size_t kMaxLineBytes = 4 * kMaxTermBytes;
// A piece of Turtle grows to so many times its size in search of a cut.
constexpr size_t kLongestSearch = 64;

// The offset after the last line end, or 0. A CR that is the last byte does
// not count, as an LF may follow.
size_t EndOfWholeLines(std::string_view text) {
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text.find_last_of("\r\n") + 1;
}

}  // namespace

bool Splitter::CanSplit(const ReadOptions& options) {
  return IsLineFormat(options.format) ||
         (!options.on_reject && (options.format == RdfFormat::kTurtle ||
                                 options.format == RdfFormat::kTriG));
}

Splitter::Splitter(Document document, size_t piece_bytes)
    : whole_(std::move(document)),
      piece_bytes_(piece_bytes),
      scope_(
          std::make_shared<TurtleScope>(TurtleScope{whole_.options.base_iri})) {
}

std::optional<Splitter::Part> Splitter::Next(std::string& buffer) {
  if (exhausted_) return std::nullopt;
  Part part = {{.options = whole_.options}};
  part.document.options.piece = {.first_line = position_.line(),
                                 .first_byte = offset_};
  buffer = rest_;
  const size_t end = IsLineFormat(whole_.options.format)
                         ? CutLines(buffer)
                         : CutStatements(buffer, part);
  if (!exhausted_ && end == 0) {
    exhausted_ = true;
    part.document.text = [head = StringSource(buffer),
                          tail = std::move(whole_.text)](char* out,
                                                         size_t capacity) {
      const size_t size = head(out, capacity);
      return size > 0 ? size : tail(out, capacity);
    };
    return part;
  }
  if (!exhausted_) {
    rest_.assign(buffer, end);
    buffer.resize(end);
  }
  position_.Advance(buffer);
  offset_ += buffer.size();
  part.document.text = StringSource(buffer);
  return part;
}

void Splitter::ReadMore(std::string& buffer) {
  const size_t old_size = buffer.size();
  buffer.resize(old_size + piece_bytes_);
  const size_t done = ReadFully(whole_.text, &buffer[old_size], piece_bytes_);
  buffer.resize(old_size + done);
  exhausted_ = done < piece_bytes_;
}

size_t Splitter::CutLines(std::string& buffer) {
  while (!exhausted_) {
    const size_t old_size = buffer.size();
    if (old_size > kMaxLineBytes) {
      throw Error(
          Error::Cause::kLimit,
          fmt::format("{}:{}:1: this line is longer than the limit of {} MiB",
                      whole_.options.name, position_.line(),
                      kMaxLineBytes >> 20));
    }
    ReadMore(buffer);
    if (const size_t end =
            EndOfWholeLines(std::string_view(buffer).substr(old_size)))
      return old_size + end;
  }
  return 0;
}

size_t Splitter::CutStatements(std::string& buffer, Part& part) {
  TurtleCut cut;
  do {
    // Twice as much each time, as the search starts over.
    const size_t wanted = 2 * buffer.size();
    do {
      ReadMore(buffer);
    } while (!exhausted_ && buffer.size() < wanted);
    if (!exhausted_) cut = FindTurtleCut(buffer, in_block_);
  } while (!exhausted_ && cut.offset == 0 &&
           buffer.size() < kLongestSearch * piece_bytes_);
  const bool is_last = exhausted_ || cut.offset == 0;
  part.is_exclusive = !exhausted_ && (cut.offset == 0 || cut.changes_scope);
  // Earlier pieces may still be reading the scope.
  if (is_last || cut.changes_scope)
    scope_ = std::make_shared<TurtleScope>(*scope_);
  Piece& piece = part.document.options.piece;
  piece.scope = scope_;
  piece.starts_in_block = in_block_;
  piece.ends_in_block = in_block_ = !is_last && cut.in_block;
  return cut.offset;
}

}  // namespace trivium
