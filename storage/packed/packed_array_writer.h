#ifndef TRIVIUM_STORAGE_PACKED_PACKED_ARRAY_WRITER_H_
#define TRIVIUM_STORAGE_PACKED_PACKED_ARRAY_WRITER_H_

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "runtime/temp_file.h"
#include "storage/packed/heap.h"

namespace trivium {

// Where a packed array was written, for the header that follows it.
struct PackedArrayPlace {
  uint64_t offset = 0;
  uint64_t base = 0;
  uint64_t width = 0;

  void WriteTo(HeaderWriter& header) const {
    header.Offset(offset);
    header.Number(base);
    header.Number(width);
  }
};

// Collects numbers, on disk past a few MB, until their range is known and they
// can be packed.
class PackedArrayWriter {
 public:
  explicit PackedArrayWriter(std::string temp_directory)
      : temp_directory_(std::move(temp_directory)) {}

  void Add(uint64_t number) {
    if (buffer_.size() == kBufferSize) Spill();
    buffer_.push_back(number);
    min_ = std::min(min_, number);
    max_ = std::max(max_, number);
  }

  uint64_t size() const { return spilled_ + buffer_.size(); }
  // These two require size() > 0.
  uint64_t min() const { return min_; }
  uint64_t max() const { return max_; }

  // Gives the numbers in order, a piece at a time.
  void Replay(absl::FunctionRef<void(std::span<const uint64_t>)> visit) const;

  // Writes the array, then clears it.
  PackedArrayPlace Write(HeapWriter& heap);

  void Clear();

 private:
  static constexpr size_t kBufferSize = size_t{1} << 18;

  void Spill();

  std::string temp_directory_;
  std::unique_ptr<TempFile> file_;
  uint64_t spilled_ = 0;
  std::vector<uint64_t> buffer_;
  uint64_t min_ = ~uint64_t{0};
  uint64_t max_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_PACKED_ARRAY_WRITER_H_
