// The functions of Database that change a store or keep it well.

#include <mutex>
#include <utility>

#include "engine/database.h"
#include "engine/update/updater.h"
#include "grammar/parser.h"
#include "rdf/iri.h"
#include "storage/backup.h"
#include "storage/bulk/bulk_loader.h"
#include "storage/check.h"
#include "storage/records.h"

namespace trivium {
namespace {

// Runs `change` as one transaction.
UpdateSummary Transact(Database& database, const std::shared_ptr<Store>& store,
                       const UpdateOptions& options,
                       absl::FunctionRef<void(Updater&)> change) {
  UpdateSummary summary;
  {
    Updater updater(store, options);
    change(updater);
    summary = updater.Commit();
  }
  if (!options.compact || !summary.compaction_due) return summary;
  try {
    database.Compact({.only_if_due = true, .should_stop = options.should_stop});
    summary.compaction_due = false;
    return summary;
  } catch (const std::exception&) {
    // The update is on disk, so it must not seem to have failed too.
    return summary;
  }
}

}  // namespace

UpdateSummary Database::Update(std::string_view sparql,
                               const UpdateOptions& options) {
  return Update(StringSource(sparql), options);
}

UpdateSummary Database::Update(const ByteSource& sparql,
                               const UpdateOptions& options) {
  return Transact(*this, store_, options, [&](Updater& updater) {
    ReadUpdate(
        sparql, options.base_iri, options.should_stop,
        [&](const algebra::Operation& operation) { updater.Run(operation); });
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
  UpdateSummary summary =
      Transact(*this, store_, options, [&](Updater& updater) {
        existed = updater.HasGraph(graph);
        if (change.replace) updater.Run({algebra::Clear{.graph = graph}});
        for (const auto& [text, format, encoding, source] : change.documents) {
          const DocumentInfo info = {.name = "body",
                                     .base_iri = options.base_iri,
                                     .stated_format = format,
                                     .encoding = encoding};
          updater.Insert(
              OpenDocument(source ? source : StringSource(text), info), graph,
              true);
        }
      });
  summary.graph_existed = existed;
  return summary;
}

bool Database::Compact(const CompactOptions& options) {
  const std::function<bool()>& should_stop = options.should_stop;
  std::optional<FileLock> turn;
  try {
    turn.emplace(store_->directory(), Store::kBuildLock,
                 FileLock::Mode::kExclusive,
                 options.only_if_due ? [] { return true; } : should_stop);
  } catch (const Error& error) {
    // The one under way folds the delta in.
    if (options.only_if_due && error.cause() == Error::Cause::kCancelled)
      return false;
    throw;
  }
  const Manifest now =
      ReadManifest(Transaction(store_->environment(), Transaction::Mode::kRead),
                   store_->directory());
  if (options.only_if_due ? !IsCompactionDue(now)
                          : now.delta_quads + now.delta_terms == 0)
    return false;
  std::mutex mutex;
  const auto poll = [&](BulkPhase /*phase*/, double /*done*/) {
    const std::lock_guard lock(mutex);
    if (should_stop && should_stop())
      throw Error(Error::Cause::kCancelled, "the compaction was cancelled");
  };
  BulkLoader(store_, {.allows_updates = true, .on_progress = poll}).Publish();
  return true;
}

void Database::Check() const { CheckStore(store_); }

void Database::BackUp(const std::string& destination) const {
  trivium::BackUp(store_, destination);
}

}  // namespace trivium
