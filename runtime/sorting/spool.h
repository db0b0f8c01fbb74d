#ifndef TRIVIUM_RUNTIME_SORTING_SPOOL_H_
#define TRIVIUM_RUNTIME_SORTING_SPOOL_H_

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/temp_file.h"

namespace trivium {

// Holds the blocks of any number of spools: in memory up to an allowance, then
// in one temporary file. Thread-safe.
class Scratch {
 public:
  struct Block {
    std::string bytes;  // Empty if they are in the file.
    uint64_t offset = 0;
    size_t size = 0;
  };

  Scratch(std::string directory, size_t allowance)
      : directory_(std::move(directory)), allowance_(allowance) {}

  Block Store(std::string_view bytes);

  // The view points into `block` or `buffer`.
  std::string_view Load(const Block& block, std::string& buffer) const;

 private:
  std::string directory_;
  std::mutex mutex_;
  size_t allowance_;
  std::optional<TempFile> file_;
};

// Records of variable-length numbers and bytes, written once and then read in
// order, by any number of threads. The Scratch must outlive it.
class Spool {
 public:
  explicit Spool(Scratch& scratch) : scratch_(&scratch) {}

  template <typename Number>
  void PutNumber(Number number) {
    for (; number >= 0x80; number >>= 7) {
      buffer_.push_back(static_cast<char>(number | 0x80));
    }
    buffer_.push_back(static_cast<char>(number));
  }

  void PutBytes(std::string_view bytes) {
    PutNumber(bytes.size());
    buffer_.append(bytes);
  }

  void EndRecord() {
    if (buffer_.size() >= kBlockBytes) Flush();
  }

  // Comes between writing and reading.
  void Close();

  // Frees the blocks that are in memory. Nothing can be read afterwards.
  void Discard() { blocks_.clear(); }

 private:
  friend class SpoolReader;

  static constexpr size_t kBlockBytes = size_t{64} << 10;

  void Flush();

  Scratch* scratch_;
  std::string buffer_;
  std::vector<Scratch::Block> blocks_;
};

// Must not be moved once reading has begun.
class SpoolReader {
 public:
  explicit SpoolReader(const Spool& spool) : spool_(&spool) {}

  // Call before each record. No record spans blocks, so the rest need no check.
  bool HasRecord() { return next_ != end_ || LoadBlock(); }

  template <typename Number = uint64_t>
  Number GetNumber() {
    Number number = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<uint8_t>(*next_++);
      number |= static_cast<Number>(byte & 0x7F) << shift;
      if (byte < 0x80) return number;
    }
  }

  // Valid until the next record.
  std::string_view GetBytes() {
    const size_t size = GetNumber();
    return {std::exchange(next_, next_ + size), size};
  }

 private:
  bool LoadBlock();

  const Spool* spool_;
  size_t loaded_ = 0;
  std::string buffer_;
  const char* next_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SORTING_SPOOL_H_
