#include "storage/upkeep/backup.h"

#include <filesystem>
#include <optional>

#include "runtime/error.h"
#include "storage/file/next_file.h"
#include "storage/file/staging.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

// LMDB holds a transaction's pages in memory.
constexpr size_t kBytesPerCommit = size_t{32} << 20;

void Copy(const Snapshot& snapshot, const Environment& target) {
  std::optional<Transaction> writing(std::in_place, target,
                                     Transaction::Mode::kWrite);
  size_t bytes = 0;
  for (const Table table :
       {Table::kChunks, Table::kDeltaTerms, Table::kDeltaTermIndex,
        Table::kDelta, Table::kMeta}) {
    // Version 0.1 left other generations in the file after a kill.
    const std::string prefix = table == Table::kChunks
                                   ? BigEndian(snapshot.manifest().generation)
                                   : "";
    snapshot.transaction().Scan(
        table, prefix, [&](std::string_view key, std::string_view value) {
          value.copy(writing->Reserve(table, key, value.size()), value.size());
          bytes += key.size() + value.size();
          if (bytes < kBytesPerCommit) return;
          bytes = 0;
          writing->Commit();
          writing.emplace(target, Transaction::Mode::kWrite);
        });
  }
  writing->Commit();
}

}  // namespace

void BackUp(const std::shared_ptr<Store>& store,
            const std::string& destination) {
  namespace fs = std::filesystem;
  if (fs::exists(destination) &&
      !(fs::is_directory(destination) && fs::is_empty(destination))) {
    throw Error(Error::Cause::kInvalid,
                destination + " exists already: name a new directory");
  }
  const Snapshot snapshot(store, Snapshot::Checksums::kVerify);
  Staging staging(destination);
  NextFile file(staging.directory());
  Copy(snapshot, file.environment());
  file.Publish([] { return true; });
  staging.Publish();
}

}  // namespace trivium
