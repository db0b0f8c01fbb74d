#include "engine/update/compaction.h"

#include <exception>
#include <numeric>
#include <optional>
#include <utility>

#include "storage/update/update_transaction.h"

namespace trivium {
namespace {

bool HasAnythingToGain(Store& store) {
  const Store::Version version = store.Read();
  const Manifest& manifest = version.manifest;
  if (manifest.delta_quads + manifest.delta_terms > 0 ||
      manifest.format < kFormatVersion)
    return true;
  // Chunks overlap a little, and LMDB has pages of its own.
  constexpr uint64_t kOwnPages = 64;
  const Environment& file = version.file->environment();
  const uint64_t packed =
      std::reduce(manifest.roots.begin(), manifest.roots.end());
  return FileStatus::Of(store.directory() + kDataFile).size >
         packed + packed / 16 + kOwnPages * file.page_size();
}

bool Compact(const std::shared_ptr<Store>& store, const CompactOptions& options,
             BulkOptions bulk) {
  const std::function<bool()>& should_stop = options.should_stop;
  store->RequireWritable();
  std::optional<FileLock> turn;
  try {
    turn.emplace(store->directory(), kBuildLock,
                 options.only_if_due ? [] { return true; } : should_stop);
  } catch (const Error& error) {
    // The one under way folds the delta in.
    if (options.only_if_due && error.cause() == Error::Cause::kCancelled)
      return false;
    throw;
  }
  bulk.on_progress = [&](BulkPhase /*phase*/, double /*done*/) {
    if (should_stop && should_stop())
      throw Error(Error::Cause::kCancelled, "the compaction was cancelled");
  };
  if (options.only_if_due ? !IsCompactionDue(store->Read().manifest)
                          : !HasAnythingToGain(*store))
    return false;
  UpdateTransaction::Compact(store, should_stop, std::move(bulk));
  return true;
}

}  // namespace

bool Database::Compact(const CompactOptions& options) {
  return trivium::Compact(store_, options, {});
}

bool CompactAfterCommit(const std::shared_ptr<Store>& store,
                        const std::function<bool()>& should_stop,
                        BulkOptions options,
                        std::vector<std::string>& warnings) {
  try {
    Compact(store, {.only_if_due = true, .should_stop = should_stop},
            std::move(options));
    return true;
  } catch (const std::exception& failure) {
    warnings.push_back(
        std::string(
            "the change is stored, but the compaction after it failed: ") +
        failure.what());
    return false;
  }
}

}  // namespace trivium
