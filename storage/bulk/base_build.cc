#include "storage/bulk/base_build.h"

#include "storage/indexes/optional_indexes.h"
#include "storage/records/records.h"

namespace trivium {

BaseBuild::BaseBuild(const Environment& file, uint64_t generation)
    : file_(file), manifest_{.generation = generation} {
  for (const HeapNumber number : kHeaps) {
    heaps_[number].emplace(
        [this, number](std::string_view chunk) { AddChunk(number, chunk); });
  }
}

Manifest BaseBuild::Finish(const std::array<uint64_t, kIndexHeap>& roots,
                           uint64_t quads, uint64_t indexes,
                           const IndexWorkspace& workspace) {
  for (size_t number = 0; number < roots.size(); ++number) {
    heap(kHeaps[number]).Finish();
    manifest_.roots[number] = roots[number];
  }
  manifest_.quads = quads;
  if (indexes == 0) return manifest_;
  // Chunks stay where they are, so the transaction need not last.
  const Heap terms = ReadHeap(Transaction(file_, Transaction::Mode::kWrite),
                              manifest_, kDictionaryHeap);
  manifest_.roots[kIndexHeap] = OptionalIndexes::Write(
      Dictionary(terms, roots[kDictionaryHeap], manifest_.format), indexes,
      workspace, heap(kIndexHeap));
  heap(kIndexHeap).Finish();
  manifest_.indexes = indexes;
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
