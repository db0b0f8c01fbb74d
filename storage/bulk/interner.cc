#include "storage/bulk/interner.h"

#include <xxhash.h>

#include <algorithm>
#include <span>
#include <utility>

#include "runtime/sorting/radix_sort.h"

namespace trivium {
namespace {

// Bytes of text in a sort key. The eighth holds their number.
constexpr size_t kDigitBytes = 7;
// Terms ahead, enough to hide a cache miss.
constexpr size_t kPrefetchDistance = 8;

struct SortItem {
  uint64_t digit;
  Interner::LocalId id;
};

// The next bytes of a key, then how many of them exist. Numbers order as the
// keys do, even with zero bytes in them.
uint64_t Digit(std::string_view rest) {
  const size_t size = std::min(rest.size(), kDigitBytes);
  uint64_t digit = size;
  for (size_t i = 0; i < size; ++i) {
    digit |= uint64_t{static_cast<uint8_t>(rest[i])} << 8 * (kDigitBytes - i);
  }
  return digit;
}

// Sorts distinct keys by their first digits, then each group of equals by the
// next. Unlike comparing keys, that reads a long shared prefix only once.
void SortByKey(const Interner& table, std::span<SortItem> all) {
  std::vector<std::pair<std::span<SortItem>, size_t>> pending = {{all, 0}};
  while (!pending.empty()) {
    const auto [items, depth] = pending.back();
    pending.pop_back();
    for (SortItem& item : items) {
      item.digit = Digit(table.Key(item.id).substr(depth));
    }
    RadixSort(items, [](const SortItem& item) { return item.digit; });
    for (size_t begin = 0, end = 0; begin < items.size(); begin = end) {
      while (end < items.size() && items[end].digit == items[begin].digit) {
        ++end;
      }
      if (end - begin == 1) continue;
      pending.emplace_back(items.subspan(begin, end - begin),
                           depth + kDigitBytes);
    }
  }
}

}  // namespace

Interner::LocalId Interner::Intern(std::string_view key) {
  if (size() >= slots_.size() / 4 * 3) Grow();
  const auto hash = static_cast<uint32_t>(XXH3_64bits(key.data(), key.size()));
  for (size_t i = hash;; ++i) {
    Slot& slot = slots_[i & (slots_.size() - 1)];
    if (slot.entry == nullptr) {
      slot.id = size();
      slot.hash = hash;
      slot.entry = AddEntry(key);
      return slot.id;
    }
    if (slot.hash == hash && KeyAt(slot.entry) == key) return slot.id;
  }
}

void Interner::VisitSorted(absl::FunctionRef<void(LocalId)> visit) {
  slots_ = std::vector<Slot>();
  std::vector<SortItem> items(size());
  for (LocalId id = 0; id < size(); ++id) items[id].id = id;
  SortByKey(*this, items);
  for (size_t i = 0; i < size(); ++i) {
    if (i + 2 * kPrefetchDistance < size()) {
      const LocalId far = items[i + 2 * kPrefetchDistance].id;
      __builtin_prefetch(static_cast<const void*>(&entries_[far]));
      __builtin_prefetch(entries_[items[i + kPrefetchDistance].id]);
    }
    visit(items[i].id);
  }
}

const char* Interner::AddEntry(std::string_view key) {
  const auto size = static_cast<uint32_t>(key.size());
  auto* entry = static_cast<char*>(arena_.allocate(sizeof size + size, 1));
  std::memcpy(entry, &size, sizeof size);
  key.copy(entry + sizeof size, size);
  key_bytes_ += size;
  return entries_.emplace_back(entry);
}

void Interner::Grow() {
  std::vector<Slot> grown(std::max<size_t>(2 * slots_.size(), 64));
  const size_t mask = grown.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.entry == nullptr) continue;
    size_t i = slot.hash & mask;
    while (grown[i].entry != nullptr) i = (i + 1) & mask;
    grown[i] = slot;
  }
  slots_ = std::move(grown);
}

}  // namespace trivium
