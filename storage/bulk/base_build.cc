#include "storage/bulk/base_build.h"

#include "storage/records/records.h"

namespace trivium {

BaseBuild::BaseBuild(const Environment& file, uint64_t generation)
    : file_(file), manifest_{.generation = generation} {
  for (const HeapNumber number : kHeaps) {
    heaps_[number].emplace(
        [this, number](std::string_view chunk) { AddChunk(number, chunk); });
  }
}

Manifest BaseBuild::Finish(const std::array<uint64_t, kHeapCount>& roots,
                           uint64_t quads) {
  for (const HeapNumber number : kHeaps) heap(number).Finish();
  manifest_.roots = roots;
  manifest_.quads = quads;
  return manifest_;
}

// LMDB holds a transaction's values in memory until it commits.
void BaseBuild::AddChunk(HeapNumber number, std::string_view chunk) {
  const std::lock_guard lock(writing_);
  Transaction transaction(file_, Transaction::Mode::kWrite);
  WriteChunk(transaction, manifest_.generation, number,
             manifest_.chunk_counts[number]++, chunk);
  transaction.Commit();
}

}  // namespace trivium
