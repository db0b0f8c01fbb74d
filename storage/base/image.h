#ifndef TRIVIUM_STORAGE_BASE_IMAGE_H_
#define TRIVIUM_STORAGE_BASE_IMAGE_H_

#include <atomic>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "storage/packed/packed_relation.h"
#include "storage/packed/patched_set.h"
#include "storage/packed/relation_key.h"

namespace trivium {

// The lists of those keys of a relation that the delta has changed.
class ChangedLists {
 public:
  // Returns the list, which lasts as long as this.
  IdSet Add(Id key, const IdSet& base, std::vector<Edit> edits);

  const IdSet* Find(Id key) const {
    const auto found = lists_.find(key);
    return found == lists_.end() ? nullptr : &found->second;
  }

 private:
  absl::flat_hash_map<Id, IdSet> lists_;
  std::deque<std::vector<Id>> short_lists_;
  std::deque<PatchedSet> long_lists_;
};

// All changes of one relation, read from the delta's B-tree into memory. Once
// it is made, it is constant and shared by all snapshots that have those
// changes.
struct RelationImage {
  RelationImage(const PackedRelation& stored, uint64_t changes)
      : base(stored), changed(changes) {}

  IdSet Values(Id key) const {
    if (changed.MayHave(key)) [[unlikely]] {
      if (const IdSet* list = lists.Find(key)) return *list;
    }
    return base.Values(key);
  }

  PackedRelation base;
  IdFilter changed;
  ChangedLists lists;
  std::optional<PatchedSet> keys;
  // The changed keys, and for each and the end, the pairs gained before it.
  std::vector<Id> changed_keys;
  std::vector<uint64_t> gains = {0};
};

// The images of one base's relations, each in its latest version. Thread-safe.
class ImageCache {
 public:
  struct Slot {
    uint64_t version = 0;
    // Records that were read from the B-tree for want of an image.
    std::atomic<uint64_t> spent = 0;
    std::mutex mutex;
    std::shared_ptr<const RelationImage> image;
  };

  // An earlier version than the latest gets a slot of its own.
  std::shared_ptr<Slot> SlotFor(const RelationKey& relation, uint64_t version);

 private:
  std::mutex mutex_;
  absl::flat_hash_map<RelationKey, std::shared_ptr<Slot>> slots_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BASE_IMAGE_H_
