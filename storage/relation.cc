#include "storage/relation.h"

#include <utility>

#include "absl/container/inlined_vector.h"

namespace trivium {

Relation::Relation(std::vector<PackedRelation> parts) {
  if (parts.size() == 1) {
    single_ = parts[0];
  } else if (parts.size() > 1) {
    merged_ = std::make_unique<Merged>(Merged{.parts = std::move(parts)});
  }
}

uint64_t Relation::size_bound() const {
  if (!merged_) return single_.size();
  uint64_t size = 0;
  for (const PackedRelation& part : merged_->parts) size += part.size();
  return size;
}

IdSet Relation::MergedKeys() const {
  if (merged_->keys.empty()) {
    std::vector<IdSet> sets;
    sets.reserve(merged_->parts.size());
    for (const PackedRelation& part : merged_->parts) {
      sets.emplace_back(part.keys());
    }
    merged_->keys = Unite(sets);
  }
  return IdSet(merged_->keys);
}

IdSet Relation::MergedValues(Id key) const {
  absl::InlinedVector<IdSet, 2> sets;
  for (const PackedRelation& part : merged_->parts) {
    const IdSet values = part.Values(key);
    if (!values.empty()) sets.push_back(values);
  }
  if (sets.size() <= 1) return sets.empty() ? IdSet() : sets[0];
  std::vector<Id>& values = merged_->values[key];
  if (values.empty()) values = Unite(sets);
  return IdSet(values);
}

}  // namespace trivium
