#ifndef TRIVIUM_STORAGE_PACKED_HEAP_H_
#define TRIVIUM_STORAGE_PACKED_HEAP_H_

#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace trivium {

static_assert(std::endian::native == std::endian::little);

inline uint64_t Load64(const char* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// One immutable run of bytes of any length, read in place from chunks that lie
// anywhere in memory. Each chunk repeats the start of the next, so short reads
// never have to care where a chunk ends.
class Heap {
 public:
  static constexpr int kChunkBits = 20;
  static constexpr uint64_t kChunkSize = uint64_t{1} << kChunkBits;
  // With LMDB's header and ours, this fills a chunk's last 4 KB page.
  static constexpr uint64_t kOverlap = 4064;
  // A reader may load this many bytes past the end of the data.
  static constexpr uint64_t kPadding = 64;

  Heap() = default;
  explicit Heap(std::vector<const char*> chunks) : chunks_(std::move(chunks)) {}

  // The next kOverlap bytes are contiguous.
  const char* At(uint64_t offset) const {
    return chunks_[offset >> kChunkBits] + (offset & (kChunkSize - 1));
  }

  const std::vector<const char*>& chunks() const { return chunks_; }

  void Copy(uint64_t offset, uint64_t length, char* out) const;

 private:
  std::vector<const char*> chunks_;
};

// Reads the variable-length numbers of a header.
class HeaderReader {
 public:
  HeaderReader(const Heap& heap, uint64_t offset)
      : heap_(heap), offset_(offset), next_(heap.At(offset)) {}

  const Heap& heap() const { return heap_; }

  uint64_t Number() {
    uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<uint8_t>(*next_++);
      number |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return number;
    }
  }

  std::string_view Bytes() {
    const uint64_t size = Number();
    return {std::exchange(next_, next_ + size), size};
  }
  uint64_t consumed() const { return next_ - heap_.At(offset_); }
  // An offset before the header, which is stored as a distance.
  uint64_t Offset() { return offset_ - Number(); }

 private:
  const Heap& heap_;
  uint64_t offset_;
  const char* next_;
};

// Appends to a heap and hands over each chunk as it fills.
class HeapWriter {
 public:
  using ChunkSink = std::function<void(std::string_view chunk)>;

  explicit HeapWriter(ChunkSink sink) : sink_(std::move(sink)) {}

  uint64_t size() const { return flushed_ + buffer_.size(); }

  void Append(std::string_view bytes);
  void AppendWord(uint64_t word, size_t bytes = sizeof(uint64_t));
  void AppendNumber(uint64_t number);

  // Pads the heap and hands over the remaining chunks.
  void Finish();

 private:
  void FlushChunk();

  ChunkSink sink_;
  std::string buffer_;
  uint64_t flushed_ = 0;
};

// Writes what a HeaderReader reads. Nothing else may be appended meanwhile.
class HeaderWriter {
 public:
  explicit HeaderWriter(HeapWriter& heap) : heap_(heap), offset_(heap.size()) {}

  uint64_t offset() const { return offset_; }

  void Number(uint64_t number) { heap_.AppendNumber(number); }
  void Bytes(std::string_view bytes) {
    Number(bytes.size());
    heap_.Append(bytes);
  }
  void Offset(uint64_t offset) { Number(offset_ - offset); }

 private:
  HeapWriter& heap_;
  uint64_t offset_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_HEAP_H_
