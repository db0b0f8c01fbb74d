#include "storage/bulk/interner.h"

#include <xxhash.h>

#include <algorithm>
#include <span>
#include <utility>
#include "rdf/xsd/sort_key.h"
#include "runtime/sorting/byte_sort.h"

namespace trivium {
namespace {

// Terms ahead, enough to hide a cache miss.
constexpr size_t kPrefetchDistance = 8;

}  // namespace

Interner::LocalId Interner::Intern(std::string_view key) {
  if (size() >= slots_.size() / 4 * 3) Grow();
  const std::string_view identity = xsd::IdentityOf(key);
  const auto hash =
      static_cast<uint32_t>(XXH3_64bits(identity.data(), identity.size()));
  for (size_t i = hash;; ++i) {
    Slot& slot = slots_[i & (slots_.size() - 1)];
    if (slot.entry == nullptr) {
      slot.id = size();
      slot.hash = hash;
      slot.entry = AddEntry(key);
      return slot.id;
    }
    if (slot.hash == hash && xsd::IdentityOf(KeyAt(slot.entry)) == identity)
      return slot.id;
  }
}

void Interner::VisitSorted(absl::FunctionRef<void(LocalId)> visit) {
  slots_ = std::vector<Slot>();
  std::vector<ByteSortItem> items(size());
  for (LocalId id = 0; id < size(); ++id) items[id].index = id;
  SortByBytes(items, [this](LocalId id) { return Key(id); }, [](size_t) {});
  for (size_t i = 0; i < size(); ++i) {
    if (i + 2 * kPrefetchDistance < size()) {
      const LocalId far = items[i + 2 * kPrefetchDistance].index;
      __builtin_prefetch(static_cast<const void*>(&entries_[far]));
      __builtin_prefetch(entries_[items[i + kPrefetchDistance].index]);
    }
    visit(items[i].index);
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
