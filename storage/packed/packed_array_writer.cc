#include "storage/packed/packed_array_writer.h"

#include <bit>

#include "runtime/error.h"
#include "storage/packed/packed_array.h"

namespace trivium {

void PackedArrayWriter::Replay(
    absl::FunctionRef<void(std::span<const uint64_t>)> visit) const {
  if (file_) {
    std::vector<uint64_t> piece(kBufferSize / 16);
    const size_t bytes = piece.size() * sizeof(uint64_t);
    for (uint64_t offset = 0; offset < file_->size(); offset += bytes) {
      file_->Read(offset, piece.data(), bytes);
      visit(piece);
    }
  }
  visit(buffer_);
}

PackedArrayPlace PackedArrayWriter::Write(HeapWriter& heap) {
  PackedArrayPlace place{.offset = heap.size()};
  if (size() == 0) return place;
  place.base = min_;
  place.width = std::bit_width(max_ - min_);
  if (place.width > PackedArray::kMaxWidth) {
    throw Error(Error::Cause::kLimit, "a store holds at most 2^56 of anything");
  }
  uint64_t word = 0;
  uint64_t used = 0;
  Replay([&](std::span<const uint64_t> numbers) {
    for (const uint64_t number : numbers) {
      const uint64_t bits = number - place.base;
      word |= bits << used;
      used += place.width;
      if (used >= 64) {
        heap.AppendWord(word);
        used -= 64;
        word = bits >> (place.width - used);
      }
    }
  });
  heap.AppendWord(word, (used + 7) / 8);
  Clear();
  return place;
}

void PackedArrayWriter::Clear() {
  file_.reset();
  spilled_ = 0;
  buffer_.clear();
  min_ = ~uint64_t{0};
  max_ = 0;
}

void PackedArrayWriter::Spill() {
  if (!file_) file_ = std::make_unique<TempFile>(temp_directory_);
  file_->Append(buffer_.data(), buffer_.size() * sizeof(uint64_t));
  spilled_ += buffer_.size();
  buffer_.clear();
}

}  // namespace trivium
