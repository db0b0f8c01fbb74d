#ifndef TRIVIUM_RDF_WRITERS_OUTPUT_BUFFER_H_
#define TRIVIUM_RDF_WRITERS_OUTPUT_BUFFER_H_

#include <array>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string_view>

#include "rdf/formats.h"

namespace trivium {

// Collects output and gives it to a sink in pieces of kPieceBytes. Small output
// allocates nothing; large output reuses one block for each thread, so that its
// pages fault only once. Not thread-safe.
class OutputBuffer {
 public:
  // Few system calls, yet a piece is still in the L2 cache when it is sent.
  static constexpr size_t kPieceBytes = size_t{256} << 10;

  explicit OutputBuffer(ByteSink sink);
  OutputBuffer(const OutputBuffer&) = delete;
  OutputBuffer& operator=(const OutputBuffer&) = delete;
  ~OutputBuffer();

  // Appends strings, with one check for room between them all.
  template <typename... Texts>
  [[gnu::always_inline]] void Append(const Texts&... texts) {
    if ((std::string_view(texts).size() + ...) > room()) [[unlikely]] {
      (AppendAcrossPieces(texts), ...);
      return;
    }
    char* out = cursor_;
    ((out = Copy(texts, out)), ...);
    cursor_ = out;
  }

  // Sends what it holds, if anything.
  void Flush() {
    if (cursor_ != begin_) Send(/*last=*/false);
  }
  // Sends the last piece.
  void Finish() { Send(/*last=*/true); }

 private:
  using Block = std::array<char, kPieceBytes>;

  // Two moves that overlap, for a text of one to two times their size.
  template <size_t kSize>
  static void CopyEnds(std::string_view text, char* out) {
    const size_t tail = text.size() - kSize;
    std::memcpy(out, text.data(), kSize);
    std::memcpy(out + tail, text.data() + tail, kSize);
  }

  // Most IRIs are so short that a call of memcpy costs more than the copy.
  [[gnu::always_inline]] static char* Copy(std::string_view text, char* out) {
    if (text.size() >= 32 && text.size() <= 64) {
      CopyEnds<32>(text, out);
    } else if (text.size() >= 16 && text.size() < 32) {
      CopyEnds<16>(text, out);
    } else if (!text.empty()) {
      std::memcpy(out, text.data(), text.size());
    }
    return out + text.size();
  }

  static std::unique_ptr<Block>& SpareBlock();

  size_t room() const { return end_ - cursor_; }
  void AppendAcrossPieces(std::string_view text);
  void MoveToBlock();
  void Send(bool last);

  ByteSink sink_;
  std::unique_ptr<Block> block_;  // Null while `small_` is in use.
  std::array<char, 4096> small_;
  char* begin_ = small_.data();
  char* cursor_ = begin_;
  char* end_ = begin_ + small_.size();
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_OUTPUT_BUFFER_H_
