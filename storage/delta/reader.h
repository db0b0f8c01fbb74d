#ifndef TRIVIUM_STORAGE_DELTA_READER_H_
#define TRIVIUM_STORAGE_DELTA_READER_H_

#include <cstdint>
#include <memory>
#include <optional>

#include "absl/functional/function_ref.h"
#include "storage/base/base.h"
#include "storage/file/transaction.h"
#include "storage/packed/id_quad.h"
#include "storage/packed/relation.h"
#include "storage/packed/relation_key.h"

namespace trivium {

// Reads the relations of a base as the delta has changed them. One that it has
// not changed is read in place, and so costs nothing more. Thread-safe; it
// borrows its arguments, and must outlive what it returns.
class DeltaReader {
 public:
  // Changes after the version `committed` may yet be discarded, and are not
  // shared.
  DeltaReader(const Transaction& transaction, const Base& base,
              uint64_t committed)
      : transaction_(transaction), base_(base), committed_(committed) {}

  // Null if it has no pairs.
  std::unique_ptr<Relation> Read(const RelationKey& key) const;

  // Every statement that was inserted or deleted, in one graph or in all, in
  // ascending order.
  void ForEachChange(
      std::optional<GraphKey> graph,
      absl::FunctionRef<void(const IdQuad&, bool inserted)> visit) const;

 private:
  class ChangedRelation;

  const Transaction& transaction_;
  const Base& base_;
  uint64_t committed_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_DELTA_READER_H_
