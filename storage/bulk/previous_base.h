#ifndef TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_
#define TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_

#include <vector>

#include "storage/bulk/id_quad.h"
#include "storage/bulk/spool.h"
#include "storage/bulk/term_run.h"
#include "storage/store.h"

namespace trivium {

// What a store already holds, as one more input of a bulk load. Like a Batch,
// it has its terms merged and is then replayed.
class PreviousBase {
 public:
  PreviousBase(const Snapshot& snapshot, Scratch& for_terms, Scratch& for_ids);

  TermRun& terms() { return terms_; }

  // Thread-safe. Holds 8 bytes for each of the snapshot's terms meanwhile.
  void Replay(IdQuadSink sink) const;

 private:
  const Snapshot& snapshot_;
  TermRun terms_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_PREVIOUS_BASE_H_
