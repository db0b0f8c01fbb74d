// The functions of Database that change a store's statements, check or copy it.

#include <optional>
#include <utility>

#include "engine/database.h"
#include "engine/update/compaction.h"
#include "engine/update/updater.h"
#include "executor/parsing.h"
#include "rdf/iri.h"
#include "storage/upkeep/backup.h"
#include "storage/upkeep/check.h"

namespace trivium {
namespace {

// Runs `change` as one transaction, which begins when that first asks for it.
// So a malformed update does not wait for other writers.
UpdateSummary Transact(
    const std::shared_ptr<Store>& store, const UpdateOptions& options,
    absl::FunctionRef<void(absl::FunctionRef<Updater&()>)> change) {
  std::optional<Updater> updater;
  const auto begun = [&]() -> Updater& {
    return updater ? *updater : updater.emplace(store, options);
  };
  change(begun);
  UpdateSummary summary = begun().Commit();
  BulkOptions bulk = updater->bulk_options();
  updater.reset();
  if (options.compact && summary.compaction_due) {
    summary.compaction_due = !CompactAfterCommit(
        store, options.should_stop, std::move(bulk), summary.warnings);
  }
  return summary;
}

}  // namespace

UpdateSummary Database::Update(std::string_view sparql,
                               const UpdateOptions& options) {
  return Update(StringSource(sparql), options);
}

UpdateSummary Database::Update(const ByteSource& sparql,
                               const UpdateOptions& options) {
  return Transact(store_, options, [&](auto updater) {
    ReadUpdateFor(
        store_, sparql,
        {.base_iri = options.base_iri,
         .should_stop = options.should_stop,
         .dialect = options.dialect},
        [&](const algebra::Operation& operation) { updater().Run(operation); });
  });
}

UpdateSummary Database::Update(const GraphChange& change,
                               const UpdateOptions& options) {
  Term graph;
  if (!change.graph.empty()) {
    CheckAbsoluteIri(change.graph, "graph");
    graph = Term::Iri(change.graph);
  }
  bool existed = false;
  UpdateSummary summary = Transact(store_, options, [&](auto updater) {
    existed = updater().HasGraph(graph);
    if (change.precondition) change.precondition(updater().TagOf(graph));
    using Target = algebra::Clear::Target;
    if (change.replace)
      updater().Run(algebra::Operation{algebra::Clear{
          change.of_all_graphs ? Target::kAll : Target::kGraph, graph}});
    for (const auto& [text, format, encoding, source] : change.documents) {
      updater().Insert(source ? source : StringSource(text),
                       {.name = "body",
                        .base_iri = options.base_iri,
                        .stated_format = format,
                        .encoding = encoding},
                       graph, !change.of_all_graphs);
    }
  });
  summary.graph_existed = existed;
  return summary;
}

UpdateSummary Database::Edit(const std::function<bool(StatementEdit&)>& next,
                             const UpdateOptions& options) {
  return Transact(store_, options, [&](auto updater) {
    for (StatementEdit edit; next(edit); edit = {}) updater().Run(edit);
  });
}

void Database::Check() const { CheckStore(store_); }

void Database::BackUp(const std::string& destination) const {
  trivium::BackUp(store_, destination);
}

}  // namespace trivium
