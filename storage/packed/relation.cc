#include "storage/packed/relation.h"

#include "absl/container/inlined_vector.h"
#include "runtime/safe_hash.h"

namespace trivium {
namespace {

class UnionSource final : public Relation::Source {
 public:
  explicit UnionSource(std::vector<std::unique_ptr<Relation>> parts)
      : parts_(std::move(parts)) {}

  IdSet Keys() override {
    if (keys_.empty()) {
      std::vector<IdSet> sets;
      sets.reserve(parts_.size());
      for (const auto& part : parts_) sets.push_back(part->Keys());
      keys_ = Unite(sets);
    }
    return IdSet(keys_);
  }

  IdSet Values(Id key) override {
    absl::InlinedVector<IdSet, 2> sets;
    for (const auto& part : parts_) {
      const IdSet values = part->Values(key);
      if (!values.empty()) sets.push_back(values);
    }
    if (sets.size() <= 1) return sets.empty() ? IdSet() : sets[0];
    std::vector<Id>& values = values_[key];
    if (values.empty()) values = Unite(sets);
    return IdSet(values);
  }

 private:
  std::vector<std::unique_ptr<Relation>> parts_;
  std::vector<Id> keys_;
  SafeHashMap<Id, std::vector<Id>> values_;
};

}  // namespace

std::optional<uint64_t> Relation::PairsIn(
    std::span<const IdRange> ranges) const {
  uint64_t pairs = 0;
  for (const IdRange range : ranges) {
    const std::optional<uint64_t> stored = base_.PairsIn(range);
    const std::optional<uint64_t> gain = source_ ? source_->GainIn(range) : 0;
    if (!stored || !gain) return std::nullopt;
    pairs += *stored + *gain;
  }
  return pairs;
}

void Relation::Find(std::span<const Id> keys, Lists& out) const {
  base_.Find(keys, out);
  if (!source_) return;
  const IdFilter* changed = source_->ChangedKeys();
  for (size_t i = 0; i < keys.size(); ++i) {
    if (changed == nullptr || changed->MayHave(keys[i]))
      out.Replace(i, source_->Values(keys[i]));
  }
}

std::unique_ptr<Relation> Relation::Union(
    std::vector<std::unique_ptr<Relation>> parts) {
  std::erase(parts, nullptr);
  if (parts.size() <= 1) return parts.empty() ? nullptr : std::move(parts[0]);
  uint64_t size = 0;
  for (const auto& part : parts) size += part->size_bound();
  return std::make_unique<Relation>(
      std::make_unique<UnionSource>(std::move(parts)), PackedRelation(), size,
      false);
}

}  // namespace trivium
