#include "storage/packed/heap.h"

#include <algorithm>
#include <array>

namespace trivium {

void Heap::Copy(uint64_t offset, uint64_t length, char* out) const {
  while (length > 0) {
    const uint64_t piece =
        std::min(length, kChunkSize - (offset & (kChunkSize - 1)));
    std::memcpy(out, At(offset), piece);
    out += piece;
    offset += piece;
    length -= piece;
  }
}

void HeapWriter::Append(std::string_view bytes) {
  constexpr size_t kFull = Heap::kChunkSize + Heap::kOverlap;
  while (buffer_.size() + bytes.size() >= kFull) {
    const size_t piece = kFull - buffer_.size();
    buffer_.append(bytes.substr(0, piece));
    bytes.remove_prefix(piece);
    FlushChunk();
  }
  buffer_.append(bytes);
}

void HeapWriter::AppendWord(uint64_t word, size_t bytes) {
  const auto raw = std::bit_cast<std::array<char, sizeof word>>(word);
  Append({raw.data(), bytes});
}

void HeapWriter::AppendNumber(uint64_t number) {
  for (; number >= 0x80; number >>= 7) AppendWord(number | 0x80, 1);
  AppendWord(number, 1);
}

void HeapWriter::Finish() {
  Append(std::string(Heap::kPadding, '\0'));
  while (!buffer_.empty()) FlushChunk();
}

void HeapWriter::FlushChunk() {
  sink_(buffer_);
  const size_t own = std::min<size_t>(buffer_.size(), Heap::kChunkSize);
  buffer_.erase(0, own);
  flushed_ += own;
}

}  // namespace trivium
