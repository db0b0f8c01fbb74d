#ifndef TRIVIUM_STORAGE_BULK_CHANGE_H_
#define TRIVIUM_STORAGE_BULK_CHANGE_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rdf/quad.h"
#include "runtime/machine.h"
#include "runtime/sorting/spool.h"
#include "storage/bulk/batch.h"
#include "storage/bulk/removal.h"
#include "storage/delta/writer.h"
#include "storage/snapshot/store.h"

namespace trivium {

enum class BulkPhase { kSortingTerms, kIndexing };

struct BulkOptions {
  // What a Change may hold. The rest goes to temporary files.
  size_t memory_bytes = UsableMemoryBytes() / 3;
  std::string temp_directory;
  // How many threads may insert at once.
  size_t readers = 1;
  // The IndexKinds that a rebuild adds to the store's, and leaves out.
  uint64_t added_indexes = 0;
  uint64_t dropped_indexes = 0;
  uint64_t IndexesAfter(const Manifest& manifest) const {
    return (manifest.indexes | added_indexes) & ~dropped_indexes;
  }
  // Called now and then while a Change is applied, on the thread that applies
  // it, with the share of the phase that is done. Throwing abandons the work.
  std::function<void(BulkPhase, double)> on_progress = [](BulkPhase, double) {};
};

// Any number of statements to delete and to insert, collected in bounded memory
// and then applied in one of two ways, once. Whatever the order of the calls,
// the deletions come first. Ids are those of the version that it is applied to.
class Change {
 public:
  // Statements that were there, and that were not there after the deletions.
  struct Counts {
    uint64_t deleted = 0;
    uint64_t inserted = 0;
  };

  // It borrows the options.
  explicit Change(const BulkOptions& options);

  // Each reader is for one thread at a time. Repeated statements count once.
  // Of the ways to write a language tag, a term keeps that in the least
  // `piece`.
  void Insert(const QuadView& quad, size_t reader = 0, uint64_t piece = 0);
  void Delete(const IdQuad& quad) { removal_.Add(quad); }
  void Clear(GraphKey graph) { removal_.AddGraph(graph); }
  // Inserts into `to` what `from` had before the deletions. At most once.
  void Copy(GraphKey from, GraphKey to) { copy_ = {from, to}; }

  bool inserts() const { return copy_ || Inserted() > 0; }
  bool empty() const { return !inserts() && removal_.empty(); }

  // Whether Rebuild takes less time than WriteTo, or that is not fit for it.
  bool IsLarge(const Snapshot& previous) const;

  // Changes the delta, in time that follows the size of the change.
  Counts WriteTo(DeltaWriter& writer, std::unique_ptr<Snapshot> previous);

  // Writes all that results as a base into a new file, in time that follows the
  // size of the store; see docs/import.md. Sets `next` as BaseBuild::Finish
  // does.
  Counts Rebuild(const Snapshot& previous, const Environment& file,
                 Manifest& next);

 private:
  // The last batch is open.
  using Batches = std::vector<std::unique_ptr<Batch>>;

  uint64_t SumOf(uint64_t (Batch::*count)() const) const;
  uint64_t Inserted() const { return SumOf(&Batch::size); }
  std::vector<Batch*> SealBatches(bool threads);

  const BulkOptions& options_;
  // Apart, so that the terms' space is free again before indexing.
  std::optional<Scratch> term_scratch_;
  Scratch id_scratch_;
  std::vector<Batches> readers_;
  Removal removal_;
  std::optional<GraphCopy> copy_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_CHANGE_H_
