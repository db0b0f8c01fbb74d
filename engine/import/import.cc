// Database::Import.

#include <string>
#include <vector>

#include "engine/database.h"
#include "engine/import/monitor.h"
#include "engine/import/reading.h"
#include "engine/import/sources.h"
#include "storage/bulk/bulk_loader.h"
#include "storage/temp_file.h"

namespace trivium {
namespace {

constexpr uint64_t kLeastMemory = uint64_t{256} << 20;

BulkOptions BulkOptionsOf(const ImportOptions& options) {
  BulkOptions bulk = {.temp_directory = options.temp_directory};
  if (options.memory_bytes) {
    if (*options.memory_bytes < kLeastMemory) {
      throw Error(Error::Cause::kInvalid,
                  "an import needs at least 256 MiB of memory");
    }
    bulk.memory_bytes = *options.memory_bytes;
  }
  // Fails now, not hours later at the first spill.
  if (!bulk.temp_directory.empty()) const TempFile trial(bulk.temp_directory);
  return bulk;
}

}  // namespace

ImportSummary Database::Import(const std::vector<ImportFile>& files,
                               const ImportOptions& options) {
  ImportSummary summary;
  std::vector<ImportSource> sources = FindSources(files, summary.passed_over);
  ImportMonitor monitor(options, sources);
  BulkOptions bulk = BulkOptionsOf(options);
  bulk.lanes = ImportReading::LanesFor(sources);
  bulk.on_progress = [&](BulkPhase phase, double done) {
    using enum ImportProgress::Phase;
    monitor.SetPhase(phase == BulkPhase::kIndexing ? kIndexing : kSortingTerms,
                     done);
  };
  BulkLoader loader(store_, bulk);
  uint64_t scope = loader.previous().blank_scopes;
  for (ImportSource& source : sources)
    source.blank_prefix = "b" + std::to_string(scope++);
  ImportReading(
      sources, options.on_reject != nullptr,
      [&](const QuadView& quad, size_t lane) { loader.Add(quad, lane); },
      monitor)
      .Run(bulk.lanes);
  if (monitor.statements() == 0 && monitor.rejected() > 0) {
    throw Error(Error::Cause::kSyntax,
                "every statement is bad, such as: " + monitor.a_rejection());
  }
  summary.total = loader.Publish(sources.size());
  summary.read = monitor.statements();
  summary.added = summary.total - loader.previous().quads;
  summary.rejected = monitor.rejected();
  return summary;
}

}  // namespace trivium
