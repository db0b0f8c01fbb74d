#ifndef TRIVIUM_STORAGE_BULK_INTERNER_H_
#define TRIVIUM_STORAGE_BULK_INTERNER_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory_resource>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"

namespace trivium {

// Numbers terms from 0, in the order in which they first come. It takes order
// keys, and keeps the first that it sees of each term.
class Interner {
 public:
  using LocalId = uint32_t;

  // Callers start a new table at about this size.
  static constexpr size_t kMaxSize = size_t{1} << 30;

  // `key` is shorter than 4 GB.
  LocalId Intern(std::string_view key);

  std::string_view Key(LocalId id) const { return KeyAt(entries_[id]); }

  size_t size() const { return entries_.size(); }

  // The most that it takes, also while it grows or is sorted.
  size_t memory_bytes() const { return key_bytes_ + size() * kBytesPerEntry; }

  // Gives all ids, in the order of their keys. No Intern may follow.
  void VisitSorted(absl::FunctionRef<void(LocalId)> visit);

 private:
  // With the entry and the hash at hand, a new key costs one cache miss and a
  // known one two, and growing reads no key.
  struct Slot {
    const char* entry = nullptr;
    uint32_t hash = 0;
    LocalId id = 0;
  };

  static constexpr size_t kBytesPerEntry = 88;

  // An entry is the key's size, then the key.
  static std::string_view KeyAt(const char* entry) {
    uint32_t size = 0;
    std::memcpy(&size, entry, sizeof size);
    return {entry + sizeof size, size};
  }

  const char* AddEntry(std::string_view key);
  void Grow();

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<const char*> entries_;
  std::vector<Slot> slots_;  // Open addressing; the size is a power of two.
  size_t key_bytes_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_INTERNER_H_
