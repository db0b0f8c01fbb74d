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

namespace trivium {
namespace {

// The update is on disk, so it must not seem to have failed with the
// compaction.
UpdateSummary CompactIfDue(Database& database, UpdateSummary summary,
                           const UpdateOptions& options) {
  if (!options.compact || !summary.compaction_due) return summary;
  try {
    database.Compact(options.should_stop);
    summary.compaction_due = false;
    return summary;
  } catch (const std::exception&) {
    return summary;
  }
}

}  // namespace

UpdateSummary Database::Update(std::string_view sparql,
                               const UpdateOptions& options) {
  const algebra::Update update = ParseUpdate(sparql, options.base_iri);
  UpdateSummary summary;
  {
    Updater updater(store_, options);
    for (const algebra::Operation& operation : update) updater.Run(operation);
    summary = updater.Commit();
  }
  return CompactIfDue(*this, summary, options);
}

UpdateSummary Database::Update(const GraphChange& change,
                               const UpdateOptions& options) {
  Term graph;
  if (!change.graph.empty()) {
    CheckAbsoluteIri(change.graph, "graph");
    graph = Term::Iri(change.graph);
  }
  UpdateSummary summary;
  {
    Updater updater(store_, options);
    const bool existed = updater.HasGraph(graph);
    if (change.replace) updater.Run({algebra::Clear{.graph = graph}});
    for (const auto& [text, format] : change.documents) {
      const DocumentInfo info = {.name = "body",
                                 .base_iri = options.base_iri,
                                 .stated_format = format};
      updater.Insert(OpenDocument(StringSource(text), info), graph, true);
    }
    summary = updater.Commit();
    summary.graph_existed = existed;
  }
  return CompactIfDue(*this, summary, options);
}

void Database::Compact(const std::function<bool()>& should_stop) {
  if (const Manifest now = Snapshot(store_).manifest();
      now.delta_quads + now.delta_terms == 0)
    return;
  std::mutex mutex;
  const auto poll = [&](BulkPhase /*phase*/, double /*done*/) {
    const std::lock_guard lock(mutex);
    if (should_stop && should_stop())
      throw Error(Error::Cause::kCancelled, "the compaction was cancelled");
  };
  BulkLoader(store_, {.allows_updates = true, .on_progress = poll}).Publish();
}

void Database::Check() const {
  CheckStore(Snapshot(store_), store_->directory());
}

void Database::BackUp(const std::string& destination) const {
  trivium::BackUp(Snapshot(store_), destination);
}

}  // namespace trivium
