#include "storage/base/image.h"

#include <utility>

namespace trivium {

IdSet ChangedLists::Add(Id key, const IdSet& base, std::vector<Edit> edits) {
  // Up to here, a copy is small and faster to read.
  constexpr uint64_t kShortList = 64;
  if (base.size() > kShortList + 4 * edits.size()) {
    const PatchedSet& list = long_lists_.emplace_back(base, std::move(edits));
    return lists_[key] = IdSet(list, list.size());
  }
  std::vector<Id>& list = short_lists_.emplace_back();
  list.reserve(base.size() + edits.size());
  uint64_t rank = 0;
  for (const auto& [id, inserted] : edits) {
    for (; rank < base.size() && base[rank] < id; ++rank)
      list.push_back(base[rank]);
    if (inserted) {
      list.push_back(id);
    } else {
      ++rank;
    }
  }
  for (; rank < base.size(); ++rank) list.push_back(base[rank]);
  return lists_[key] = IdSet(list);
}

std::shared_ptr<ImageCache::Slot> ImageCache::SlotFor(
    const RelationKey& relation, uint64_t version) {
  const std::lock_guard lock(mutex_);
  std::shared_ptr<Slot>& latest = slots_[relation];
  if (latest && latest->version == version) return latest;
  auto slot = std::make_shared<Slot>();
  slot->version = version;
  if (!latest || latest->version < version) latest = slot;
  return slot;
}

}  // namespace trivium
