#include "storage/update/update_transaction.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "storage/records/records.h"
#include "storage/update/carry_over.h"

namespace trivium {
namespace {

// Whoever may not write is refused before waiting, and makes no lock file.
const std::string& WritableDirectory(Store& store) {
  store.RequireWritable();
  return store.directory();
}

BulkOptions WithTempDirectory(BulkOptions options, const Store& store) {
  if (options.temp_directory.empty())
    options.temp_directory = store.directory();
  return options;
}

}  // namespace

bool IsCompactionDue(const Manifest& manifest) {
  // A delta of a 25th of the statements takes about as much room as the base. A
  // small store waits for more, since even an empty rebuild has its cost.
  constexpr uint64_t kShare = 25;
  constexpr uint64_t kFewChanges = 10'000;
  return manifest.delta_quads + manifest.delta_terms >
         std::max(kFewChanges, manifest.quads / kShare);
}

UpdateTransaction::UpdateTransaction(std::shared_ptr<Store> store,
                                     const std::function<bool()>& should_stop,
                                     BulkOptions options)
    : store_(std::move(store)),
      options_(WithTempDirectory(std::move(options), *store_)),
      turn_(WritableDirectory(*store_), kWriterLock, should_stop),
      live_(store_->Write(should_stop)),
      manifest_(live_.manifest),
      pending_(std::in_place, options_) {
  ++manifest_.version;
}

const std::shared_ptr<const Base>& UpdateTransaction::base() {
  if (!base_) {
    base_ = on_next_ ? std::make_shared<Base>(*on_next_, manifest_)
                     : store_->BaseOf(live_);
  }
  return base_;
}

std::unique_ptr<Snapshot> UpdateTransaction::View() {
  return std::make_unique<Snapshot>(transaction(), manifest_, base());
}

void UpdateTransaction::ReserveBlankLabel(std::string_view label) {
  // Scopes are given out one by one, so they never get that far by themselves.
  constexpr uint64_t kNeverReached = uint64_t{1} << 62;
  uint64_t scope = 0;
  if (!label.starts_with('b') ||
      std::from_chars(label.begin() + 1, label.end(), scope).ec != std::errc())
    return;
  if (scope < kNeverReached)
    manifest_.blank_scopes = std::max(manifest_.blank_scopes, scope + 1);
}

void UpdateTransaction::Apply(bool rebuild) {
  if (pending_->empty() && !rebuild) return;
  Change::Counts counts;
  if ((rebuild || pending_->IsLarge(*View())) &&
      NextFile::MayBeMade(store_->directory())) {
    // Otherwise damage would be copied into chunks with good checksums.
    if (!next_) VerifyChecksums(transaction(), manifest_);
    auto next = std::make_unique<NextFile>(store_->directory());
    Manifest built;
    counts = pending_->Rebuild(*View(), next->environment(), built);
    MoveTo(std::move(next), built);
  } else {
    DeltaWriter delta = writer();
    counts = pending_->WriteTo(delta, View());
  }
  counts_.deleted += counts.deleted;
  counts_.inserted += counts.inserted;
  DiscardPending();
}

void UpdateTransaction::MoveTo(std::unique_ptr<NextFile> next, Manifest built) {
  built.blank_scopes = manifest_.blank_scopes;
  built.version = manifest_.version;
  manifest_ = built;
  base_.reset();
  on_next_.reset();
  next_ = std::move(next);
  on_next_.emplace(next_->environment(), Transaction::Mode::kWrite);
}

Prefixes& UpdateTransaction::prefixes() {
  if (!prefixes_) prefixes_ = ReadPrefixes(*live_.transaction);
  return *prefixes_;
}

void UpdateTransaction::Commit() {
  Apply();
  if (prefixes_ || next_) WritePrefixes(transaction(), prefixes());
  WriteManifest(transaction(), manifest_);
  if (next_) return Publish();
  RequireSameFiles();
  transaction().Commit();
  if (!live_.file->IsDataFileOf(store_->directory())) RequireSameFiles();
}

void UpdateTransaction::Publish() {
  on_next_->Commit();
  on_next_.reset();
  next_->Publish([this] {
    RequireSameFiles();
    return true;
  });
  live_.transaction.reset();
  try {
    // Only a file that has lost its last name, so that a link to it stays a
    // store. It is not worth waiting for.
    const Environment& old = live_.file->environment();
    if (old.Links() == 0) {
      Transaction last(old, Transaction::Mode::kWrite, [] { return true; });
      WriteRetirement(last);
      last.Commit();
    }
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
    // The update is stored all the same.
  }
  live_.file.reset();
  store_->LetGoOfOldFile();
}

void UpdateTransaction::RequireSameFiles() const {
  if (live_.file->StateIn(store_->directory()) == LiveFile::State::kCurrent)
    return;
  throw Error(Error::Cause::kIo,
              "the files of the store in " + store_->directory() +
                  " were removed or replaced during the update, which is "
                  "therefore not stored there");
}

void UpdateTransaction::Compact(const std::shared_ptr<Store>& store,
                                const std::function<bool()>& should_stop,
                                BulkOptions options) {
  options = WithTempDirectory(std::move(options), *store);
  const Snapshot previous(store, Snapshot::Checksums::kVerify);
  auto next = std::make_unique<NextFile>(store->directory());
  Manifest built;
  Change(options).Rebuild(previous, next->environment(), built);
  // Updates need not wait for the bulk of it to reach the disk.
  next->Sync();

  UpdateTransaction last(store, should_stop, options);
  if (&last.transaction().environment() !=
          &previous.transaction().environment() ||
      !previous.base().IsOf(last.transaction(), last.manifest())) {
    return;
  }
  std::optional<CarryOver> updates;
  if (last.live_.manifest.version != previous.manifest().version)
    updates.emplace(previous, *last.View());
  last.MoveTo(std::move(next), built);
  DeltaWriter delta = last.writer();
  if (updates) updates->ApplyTo(delta);
  last.Commit();
}

}  // namespace trivium
