#ifndef TRIVIUM_STORAGE_UPDATE_CARRY_OVER_H_
#define TRIVIUM_STORAGE_UPDATE_CARRY_OVER_H_

#include <array>
#include <vector>

#include "rdf/term.h"
#include "storage/delta/writer.h"
#include "storage/snapshot/store.h"

namespace trivium {

// The updates that were made while a compaction ran. They are kept as terms,
// since the new base has other ids.
class CarryOver {
 public:
  // Both have the same base.
  CarryOver(const Snapshot& before, const Snapshot& after);

  void ApplyTo(DeltaWriter& writer) const;

 private:
  struct Change {
    std::array<Term, 4>
        terms;  // Subject, predicate, object, and graph or none.
    bool present;
  };

  std::vector<Change> changes_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_UPDATE_CARRY_OVER_H_
