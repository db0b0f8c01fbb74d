#include "storage/delta/reader.h"

#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include <algorithm>
#include "storage/base/image.h"
#include "storage/records/delta_records.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

// A look-up in the B-tree takes as long as to put so many changes into an
// image.
constexpr uint64_t kChangesPerLookUp = 2;

}  // namespace

// It looks each key up in the B-tree until that has cost as much as an image of
// all changes does. So a small query pays little right after an update, however
// large the delta, and a large one reads at nearly the speed of the base.
class DeltaReader::ChangedRelation final : public Relation::Source,
                                           private ComputedSet {
 public:
  ChangedRelation(const DeltaReader& reader, const RelationKey& key,
                  const PackedRelation& base, const RelationRecord& record)
      : reader_(reader),
        prefix_(RelationPrefix(key)),
        base_(base),
        key_count_(base.keys().size() + record.keys),
        changes_(record.inserted + record.deleted),
        slot_(record.version > reader.committed_
                  ? std::make_shared<ImageCache::Slot>()
                  : reader.base_.images().SlotFor(key, record.version)) {
    // Another query may be making it just now.
    if (const std::unique_lock lock(slot_->mutex, std::try_to_lock); lock)
      image_ = slot_->image;
  }

  IdSet Keys() override {
    return image_ ? IdSet(*image_->keys, key_count_) : IdSet(*this, key_count_);
  }

  IdSet Values(Id key) override {
    return image_ ? image_->Values(key) : LookUp(key);
  }

  std::optional<uint64_t> GainIn(IdRange range) const override {
    const RelationImage& image = Image();
    const auto gain_below = [&](Id id) {
      return image.gains[std::ranges::lower_bound(image.changed_keys, id) -
                         image.changed_keys.begin()];
    };
    return gain_below(range.end) - gain_below(range.begin);
  }
  const IdFilter* ChangedKeys() const override {
    return image_ ? &image_->changed : nullptr;
  }

 private:
  // The keys, while there is no image.
  bool Contains(Id id) const override {
    return image_ ? image_->keys->Contains(id) : !LookUp(id).empty();
  }
  void Decode(uint64_t rank, uint64_t count, Id* out) const override {
    Image().keys->Decode(rank, count, out);
  }
  uint64_t CountBelow(Id id) const override {
    return Image().keys->CountBelow(id);
  }
  const PatchedSet* patched() const override {
    return image_ ? &*image_->keys : nullptr;
  }

  IdSet LookUp(Id key) const {
    if (const IdSet* list = lists_.Find(key)) return *list;
    if (slot_->spent.fetch_add(kChangesPerLookUp) >= changes_)
      return Image().Values(key);
    IdSet values = base_.Values(key);
    ForEachList(prefix_ + BigEndian(key),
                [&](Id /*key*/, std::vector<Edit> edits) {
                  slot_->spent += edits.size();
                  values = lists_.Add(key, values, std::move(edits));
                });
    return values;
  }

  const RelationImage& Image() const {
    if (image_) return *image_;
    const std::lock_guard lock(slot_->mutex);
    if (!slot_->image) slot_->image = MakeImage();
    image_ = slot_->image;
    return *image_;
  }

  std::shared_ptr<RelationImage> MakeImage() const {
    auto image = std::make_shared<RelationImage>(base_, changes_);
    std::vector<Edit> key_edits;
    ForEachList(prefix_, [&](Id key, std::vector<Edit> edits) {
      const IdSet before = base_.Values(key);
      const IdSet after = image->lists.Add(key, before, std::move(edits));
      image->changed.Add(key);
      image->changed_keys.push_back(key);
      image->gains.push_back(image->gains.back() + after.size() -
                             before.size());
      if (before.empty() != after.empty())
        key_edits.push_back({key, before.empty()});
    });
    image->keys.emplace(IdSet(image->base.keys()), std::move(key_edits));
    return image;
  }

  void ForEachList(std::string_view prefix,
                   absl::FunctionRef<void(Id, std::vector<Edit>)> visit) const {
    Id key = kNoId;
    std::vector<Edit> edits;
    reader_.transaction_.Scan(
        Table::kDelta, prefix,
        [&](std::string_view name, std::string_view value) {
          if (name.size() != kPairKeyBytes) return;
          const Id own = FromBigEndian(name.substr(kRelationPrefixBytes));
          if (own != key && !edits.empty())
            visit(key, std::exchange(edits, {}));
          key = own;
          edits.push_back(
              {FromBigEndian(name.substr(kPairKeyBytes - sizeof(Id))),
               value == kInsertedPair});
        });
    if (!edits.empty()) visit(key, std::move(edits));
  }

  const DeltaReader& reader_;
  std::string prefix_;
  PackedRelation base_;
  uint64_t key_count_;
  uint64_t changes_;
  std::shared_ptr<ImageCache::Slot> slot_;
  mutable std::shared_ptr<const RelationImage> image_;
  mutable ChangedLists lists_;  // That were looked up.
};

std::unique_ptr<Relation> DeltaReader::Read(const RelationKey& key) const {
  const auto record =
      ReadRecord<RelationRecord>(transaction_, RelationPrefix(key));
  const PackedRelation base = base_.Find(key);
  const uint64_t size = base.size() + record.inserted - record.deleted;
  if (size == 0) return nullptr;
  if (record.inserted + record.deleted == 0)
    return std::make_unique<Relation>(base);
  return std::make_unique<Relation>(
      std::make_unique<ChangedRelation>(*this, key, base, record), base, size,
      true);
}

void DeltaReader::ForEachChange(
    std::optional<GraphKey> graph,
    absl::FunctionRef<void(const IdQuad&, bool)> visit) const {
  const std::string forward_edges =
      RelationPrefix(
          {RelationKey::Kind::kEdges, Direction::kForward, graph.value_or(0)})
          .substr(0, graph ? 1 + sizeof(GraphKey) : 1);
  transaction_.Scan(
      Table::kDelta, forward_edges,
      [&](std::string_view name, std::string_view value) {
        if (name.size() != kPairKeyBytes) return;
        const auto id = [name](size_t index) {
          return FromBigEndian(name.substr(1 + index * sizeof(Id)));
        };
        if (id(0) != kAllNamedGraphsKey)
          visit({id(0), id(2), id(1), id(3)}, value == kInsertedPair);
      });
}

}  // namespace trivium
