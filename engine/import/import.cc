// Database::Import.

#include <optional>
#include <string>
#include <vector>

#include "engine/contexts.h"
#include "engine/database.h"
#include "engine/import/monitor.h"
#include "engine/import/reading.h"
#include "engine/import/sources.h"
#include "engine/update/compaction.h"
#include "runtime/temp_file.h"
#include "storage/update/update_transaction.h"

namespace trivium {
namespace {

constexpr uint64_t kLeastMemory = uint64_t{256} << 20;
// A store of fewer statements is rebuilt in a few milliseconds.
constexpr uint64_t kSmallStore = 10'000;

BulkOptions BulkOptionsOf(const ImportOptions& options) {
  const auto kinds = [](bool text, bool stems, bool geo) {
    return (text ? uint64_t{kTextIndex} : 0) |
           (stems ? uint64_t{kStemsInTextIndex} : 0) |
           (geo ? uint64_t{kGeoIndex} : 0);
  };
  const Indexes& add = options.add_indexes;
  const Indexes& drop = options.drop_indexes;
  BulkOptions bulk = {
      .temp_directory = options.temp_directory,
      .added_indexes = kinds(add.text || add.stems, add.stems, add.geo),
      .dropped_indexes = kinds(drop.text, drop.text || drop.stems, drop.geo)};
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
  const auto load_context = ContextLoader(
      {options.contexts, options.allowed_hosts, /*may_read_files=*/true});
  BulkOptions bulk = BulkOptionsOf(options);
  bulk.readers = ImportReading::ReadersFor(sources);
  bulk.on_progress = [&](BulkPhase phase, double done) {
    using enum ImportProgress::Phase;
    monitor.SetPhase(phase == BulkPhase::kIndexing ? kIndexing : kSortingTerms,
                     done);
  };
  // While it waits for another writer, and compacts. A caller gives up by
  // throwing from its own function.
  ImportProgress last;
  const auto poll = [&] {
    if (options.on_progress) options.on_progress(last);
    return false;
  };
  std::optional<UpdateTransaction> transaction(std::in_place, store_, poll,
                                               bulk);
  for (ImportSource& source : sources) {
    source.blank_prefix = transaction->NewBlankPrefix();
    source.info.temp_directory = transaction->options().temp_directory;
    source.info.load_context = load_context;
  }
  Change& change = transaction->pending();
  const auto insert = [&](const QuadView& quad, size_t reader, uint64_t piece) {
    change.Insert(quad, reader, piece);
  };
  ImportReading(sources, options.on_reject != nullptr, insert, monitor)
      .Run(bulk.readers);
  if (monitor.statements() == 0 && monitor.rejected() > 0) {
    throw Error(Error::Cause::kSyntax,
                "every statement is bad, such as: " + monitor.a_rejection());
  }
  const Manifest& before = transaction->manifest();
  const uint64_t indexes = bulk.IndexesAfter(before);
  transaction->Apply(/*rebuild=*/before.quads < kSmallStore ||
                     before.format < kFormatVersion ||
                     bulk.added_indexes != 0 || indexes != before.indexes);
  if (transaction->manifest().indexes != indexes) {
    throw Error(Error::Cause::kIo, "an index needs a new file in " +
                                       store_->directory() +
                                       ", which may not be made");
  }
  monitor.RememberPrefixes(transaction->prefixes());
  transaction->Commit();
  summary.total = transaction->manifest().quads;
  summary.read = monitor.statements();
  summary.added = transaction->counts().inserted;
  summary.rejected = monitor.rejected();
  summary.warnings = monitor.warnings().Lines();
  summary.passed_over.insert(summary.passed_over.end(),
                             monitor.passed_over().begin(),
                             monitor.passed_over().end());
  const bool due = IsCompactionDue(transaction->manifest());
  transaction.reset();
  last = {ImportProgress::Phase::kIndexing, summary.read, 1};
  if (due) CompactAfterCommit(store_, poll, bulk, summary.warnings);
  return summary;
}

}  // namespace trivium
