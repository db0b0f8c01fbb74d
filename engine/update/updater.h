#ifndef TRIVIUM_ENGINE_UPDATE_UPDATER_H_
#define TRIVIUM_ENGINE_UPDATE_UPDATER_H_

#include <memory>
#include <string>
#include <vector>

#include "engine/database.h"
#include "grammar/update_algebra.h"
#include "rdf/input/document.h"
#include "storage/update_transaction.h"
#include "wcoj/interrupt.h"

namespace trivium {

// Runs operations in one transaction, each on what the earlier ones have left.
// Without Commit, nothing changes. It borrows the options.
class Updater {
 public:
  Updater(std::shared_ptr<Store> store, const UpdateOptions& options)
      : options_(options),
        interrupt_(options.should_stop),
        transaction_(std::move(store), options.should_stop) {}

  void Run(const algebra::Operation& operation);

  // For these, an empty term is the default graph, which always exists.
  bool HasGraph(const Term& graph);
  // With `only_triples`, a statement that names a graph is an error.
  void Insert(Document document, const Term& graph, bool only_triples);

  UpdateSummary Commit();

 private:
  void Apply(const algebra::Modify& modify);
  void Apply(const algebra::Load& load);
  void Apply(const algebra::Clear& clear);
  void Apply(const algebra::Create& create);
  void Apply(const algebra::Transfer& transfer);

  GraphKey InternGraph(TermView graph);
  // Appends the graph's statements.
  void Collect(const Snapshot& view, GraphKey graph,
               std::vector<IdQuad>& quads);
  std::vector<IdQuad> QuadsOf(const Term& graph);
  void Set(const std::vector<IdQuad>& quads, bool present);

  const UpdateOptions& options_;
  Interrupt interrupt_;
  UpdateTransaction transaction_;
  UpdateSummary summary_;
};

// Whether the delta has grown enough for a compaction to repay itself.
bool IsCompactionDue(const Manifest& manifest);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_UPDATE_UPDATER_H_
