#ifndef TRIVIUM_ENGINE_UPDATE_UPDATER_H_
#define TRIVIUM_ENGINE_UPDATE_UPDATER_H_

#include <memory>
#include <optional>
#include <string>

#include "engine/database.h"
#include "engine/warnings.h"
#include "grammar/update_algebra.h"
#include "rdf/input/document.h"
#include "runtime/interrupt.h"
#include "storage/update/update_transaction.h"

namespace trivium {

// Runs operations in one transaction, each on what the earlier ones have left.
// Without Commit, nothing changes.
//
// What an operation changes stays pending for as long as the next ones do not
// depend on it. So a PUT, or a thousand INSERT DATA, is one large Change.
class Updater {
 public:
  Updater(const std::shared_ptr<Store>& store, UpdateOptions options);

  void Run(const algebra::Operation& operation);
  void Run(const StatementEdit& edit);

  // For these, an empty term is the default graph, which always exists.
  bool HasGraph(const Term& graph);
  // As a GraphTagCheck is given it.
  std::optional<std::string> TagOf(const Term& graph);
  // With `only_triples`, a statement that names a graph is an error.
  void Insert(ByteSource bytes, DocumentInfo info, const Term& graph,
              bool only_triples);

  UpdateSummary Commit();

  const BulkOptions& bulk_options() const { return transaction_.options(); }

 private:
  void Apply(const algebra::Modify& modify);
  void Apply(const algebra::Load& load);
  void Apply(const algebra::Clear& clear);
  void Apply(const algebra::Create& create);
  void Apply(const algebra::Transfer& transfer);

  // A deletion may join a pending change only if that inserts nothing.
  void PrepareToDelete();
  void DeleteMatches(const StatementEdit& edit);

  UpdateOptions options_;
  Interrupt interrupt_;
  UpdateTransaction transaction_;
  std::string blank_prefix_;  // Of the last Modify.
  uint64_t input_bytes_ = 0;
  Warnings warnings_;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_UPDATE_UPDATER_H_
