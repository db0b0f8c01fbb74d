#include "storage/base_build.h"

#include "storage/delta/carry_over.h"
#include "storage/records.h"

namespace trivium {
namespace {

// LMDB holds a transaction's values in memory until it commits.
constexpr size_t kChunksPerCommit = 8;

constexpr std::array kHeaps = {kDictionaryHeap, kForwardHeap, kBackwardHeap};

}  // namespace

BaseBuild::BaseBuild(std::shared_ptr<Store> store, bool allows_updates)
    : store_(std::move(store)), environment_(store_->environment()) {
  if (!allows_updates) {
    against_builds_.emplace(store_->directory(), Store::kBuildLock,
                            FileLock::Mode::kExclusive);
    against_updates_.emplace(store_->directory(), Store::kWriterLock,
                             FileLock::Mode::kExclusive);
  }
  // Before the snapshot, which would keep the freed pages from being used.
  EraseOtherGenerations();
  // Otherwise damage would be copied into chunks with good checksums.
  previous_.emplace(store_, Snapshot::Checksums::kVerify);
  generation_ = previous_->manifest().generation + 1;
  for (const HeapNumber number : kHeaps) {
    outputs_[number] = Output{HeapWriter(
        [this, number](std::string_view chunk) { AddChunk(number, chunk); })};
  }
}

BaseBuild::~BaseBuild() {
  try {
    previous_.reset();
    EraseOtherGenerations();
  } catch (...) {  // NOLINT(bugprone-empty-catch): the next build does it.
  }
}

void BaseBuild::Publish(const std::array<uint64_t, kHeapCount>& roots,
                        uint64_t quads, uint64_t new_blank_scopes) {
  Manifest manifest = {
      .generation = generation_, .roots = roots, .quads = quads};
  for (const HeapNumber number : kHeaps) heap(number).Finish();
  std::optional<Transaction> transaction(std::in_place, environment_,
                                         Transaction::Mode::kWrite);
  for (const HeapNumber number : kHeaps) {
    StorePending(*transaction, number);
    manifest.chunk_counts[number] = outputs_[number]->stored;
  }
  if (!against_updates_) {
    // To carry updates over reads the new base, whose chunks must stay put.
    transaction->Commit();
    transaction.emplace(environment_, Transaction::Mode::kWrite);
  }
  const Manifest latest = ReadManifest(*transaction, store_->directory());
  manifest.blank_scopes = latest.blank_scopes + new_blank_scopes;
  manifest.version = latest.version + 1;
  std::optional<CarryOver> updates;
  if (latest.version != previous_->manifest().version) {
    updates.emplace(*previous_, Snapshot(store_, *transaction, latest));
  }
  for (const Table table :
       {Table::kDeltaTerms, Table::kDeltaTermIndex, Table::kDelta})
    transaction->EraseAll(table);
  if (updates) {
    const Base base(*transaction, manifest, store_->directory());
    DeltaWriter writer(*transaction, base, manifest);
    updates->ApplyTo(writer);
  }
  WriteManifest(*transaction, manifest);
  transaction->Commit();
}

void BaseBuild::AddChunk(HeapNumber number, std::string_view chunk) {
  outputs_[number]->pending.emplace_back(chunk);
  if (outputs_[number]->pending.size() < kChunksPerCommit) return;
  Transaction transaction(environment_, Transaction::Mode::kWrite);
  StorePending(transaction, number);
  transaction.Commit();
}

void BaseBuild::StorePending(Transaction& transaction, HeapNumber number) {
  Output& output = *outputs_[number];
  for (const std::string& chunk : output.pending) {
    WriteChunk(transaction, environment_.page_size(), generation_, number,
               output.stored++, chunk);
  }
  output.pending.clear();
}

void BaseBuild::EraseOtherGenerations() {
  for (bool more = true; more;) {
    Transaction transaction(environment_, Transaction::Mode::kWrite);
    more = EraseChunksExcept(
        transaction, ReadManifest(transaction, store_->directory()).generation);
    if (more) transaction.Commit();
  }
}

}  // namespace trivium
