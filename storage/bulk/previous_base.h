#ifndef TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_
#define TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_

#include <cstdint>
#include <optional>
#include <vector>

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
               Scratch& for_ids, const Heartbeat& heartbeat);

  // The numbers of statements that Replay gives.
  uint64_t kept() const { return replayed_ - copied_; }
  uint64_t copied() const { return copied_; }

  std::vector<TermRun*> runs() { return {&base_terms_, &appended_terms_}; }

  // Between the merge and Replay. Takes 2 bytes for each of the snapshot's
  // terms.
  void LoadIds();

  // Thread-safe.
  void Replay(IdQuadSink sink) const;

 private:
  static constexpr uint64_t kBlockSize = 256;
  static constexpr uint16_t kFar = 0xFFFF;

  Id NewId(Id old_id) const {
    const uint16_t offset = offsets_[old_id];
    return offset == kFar ? far_ids_.at(old_id)
                          : block_ids_[old_id / kBlockSize] + offset;
  }

  // In the snapshot's ids.
  template <typename Visit>
  void ForEachQuad(Visit visit) const;

  const Snapshot& snapshot_;
  const Removal& removal_;
  std::optional<GraphCopy> copy_;
  uint64_t copied_;
  uint64_t replayed_ = 0;
  TermRun base_terms_;
  TermRun appended_terms_;
  // The base's terms keep their order, so new ids are near the first of a
  // block.
  std::vector<Id> block_ids_;
  std::vector<uint16_t> offsets_;
  absl::flat_hash_map<Id, Id> far_ids_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_
