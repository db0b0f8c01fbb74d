#ifndef TRIVIUM_STORAGE_UPDATE_UPDATE_TRANSACTION_H_
#define TRIVIUM_STORAGE_UPDATE_UPDATE_TRANSACTION_H_

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/prefixes.h"
#include "storage/bulk/change.h"
#include "storage/delta/writer.h"
#include "storage/file/file_lock.h"
#include "storage/file/next_file.h"
#include "storage/snapshot/store.h"

namespace trivium {

// Changes a store, all at once or not at all. It waits for any other. It must
// stay on one thread, and after an exception from Apply it can only be
// destroyed.
//
// Small changes go to the delta. For a large one, the store is rebuilt in a
// NextFile, and the transaction goes on there.
class UpdateTransaction {
 public:
  // The temporary directory is by default the store's.
  explicit UpdateTransaction(std::shared_ptr<Store> store,
                             const std::function<bool()>& should_stop = {},
                             BulkOptions options = {});

  const Manifest& manifest() const { return manifest_; }
  const BulkOptions& options() const { return options_; }
  // Whether a write has failed, after which it can only be destroyed.
  bool failed() { return transaction().failed(); }
  // Of all that has been applied.
  const Change::Counts& counts() const { return counts_; }

  // What the next Apply will do.
  Change& pending() { return *pending_; }
  void DiscardPending() { pending_.emplace(options_); }
  // Takes the cheaper way, unless it is told to `rebuild`. Ids change if it
  // does rebuild.
  void Apply(bool rebuild = false);

  // The store with what has been applied. It must be gone before the next
  // Apply.
  std::unique_ptr<Snapshot> View();
  // Its terms, with the same life.
  Lexicon lexicon() { return writer().lexicon(); }
  Id Intern(TermView term) { return writer().Intern(term); }

  // What the labels of a new set of blank nodes are to start with.
  std::string NewBlankPrefix() {
    return "b" + std::to_string(manifest_.blank_scopes++);
  }
  // Sees to it that no later set has a label that comes from outside.
  void ReserveBlankLabel(std::string_view label);

  // The store's, to be changed in place.
  Prefixes& prefixes();

  // Applies what is pending, and returns once the changes are on disk.
  void Commit();

  // Folds the delta of `store` into a new base. Updates go on meanwhile, and
  // are carried over. If one of them rebuilds the store first, that has done
  // the job.
  static void Compact(const std::shared_ptr<Store>& store,
                      const std::function<bool()>& should_stop,
                      BulkOptions options);

 private:
  Transaction& transaction() {
    return on_next_ ? *on_next_ : *live_.transaction;
  }
  const std::shared_ptr<const Base>& base();
  DeltaWriter writer() { return {transaction(), *base(), manifest_}; }
  // Goes on in `next`, whose base `built` describes.
  void MoveTo(std::unique_ptr<NextFile> next, Manifest built);
  void Publish();
  // Throws if someone has removed or replaced the store's files by hand.
  void RequireSameFiles() const;

  std::shared_ptr<Store> store_;
  BulkOptions options_;
  FileLock turn_;
  Store::Version live_;
  std::unique_ptr<NextFile> next_;
  std::optional<Transaction> on_next_;
  Manifest manifest_;
  std::shared_ptr<const Base> base_;  // From its first use on.
  std::optional<Change> pending_;
  Change::Counts counts_;
  std::optional<Prefixes> prefixes_;  // From their first use on.
};

// Whether the delta has grown enough for a compaction to repay itself.
bool IsCompactionDue(const Manifest& manifest);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_UPDATE_UPDATE_TRANSACTION_H_
