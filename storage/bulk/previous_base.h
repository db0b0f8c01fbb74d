#ifndef TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_
#define TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include <deque>
#include "absl/container/flat_hash_map.h"
#include "storage/bulk/removal.h"
#include "storage/bulk/term_run.h"
#include "storage/packed/id_quad.h"
#include "storage/snapshot/store.h"

namespace trivium {

// What a store already holds, its delta included, as one more input of a
// rebuild: without what is removed, and with what is copied. Like a Batch, it
// has its terms merged and is then replayed. Terms that no statement uses any
// more are left out.
class PreviousBase {
 public:
  // It borrows the first two. `removal` must be sorted.
  PreviousBase(const Snapshot& snapshot, const Removal& removal,
               std::optional<GraphCopy> copy, Scratch& for_terms,
               Scratch& for_ids, size_t memory_bytes,
               const Heartbeat& heartbeat);

  // The numbers of statements that Replay gives.
  uint64_t kept() const { return replayed_ - copied_; }
  uint64_t copied() const { return copied_; }
  uint64_t parts() const { return parts_; }
  // After LoadIds: how many of those that are kept repeat another. Format 1
  // told the spellings of a language tag apart.
  uint64_t united() const { return united_; }

  std::vector<TermRun*> runs();

  // Between the merge and Replay. Takes 2 bytes for each of the snapshot's
  // ordered terms, and 8 for each other.
  void LoadIds();

  // Thread-safe.
  void Replay(IdQuadSink sink) const;

 private:
  static constexpr uint64_t kBlockSize = 256;
  static constexpr uint16_t kFar = 0xFFFF;

  Id NewId(Id old_id) const {
    if (old_id >= offsets_.size())
      return unordered_ids_[old_id - offsets_.size()];
    const uint16_t offset = offsets_[old_id];
    return offset == kFar ? far_ids_.at(old_id)
                          : block_ids_[old_id / kBlockSize] + offset;
  }

  void CountUnited();
  // Marks the parts of the terms that are marked as used.
  void KeepParts(std::vector<uint8_t>& roles);
  // In the snapshot's ids.
  template <typename Visit>
  void ForEachQuad(Visit visit) const;

  const Snapshot& snapshot_;
  const Removal& removal_;
  std::optional<GraphCopy> copy_;
  uint64_t copied_;
  uint64_t replayed_ = 0;
  uint64_t united_ = 0;
  uint64_t parts_ = 0;
  std::vector<bool> is_kept_triple_;  // By id; empty if there is none.
  // The first has the ordered terms, and the others have the rest.
  std::deque<TermRun> runs_;
  // Ordered terms keep their order, so new ids are near the first of a
  // block.
  std::vector<Id> block_ids_;
  std::vector<uint16_t> offsets_;
  absl::flat_hash_map<Id, Id> far_ids_;
  std::vector<Id> unordered_ids_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_
