#include <sys/stat.h>
#include <unistd.h>

#include <exception>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "engine/database.h"
#include "engine/import_reading.h"
#include "rdf/byte_source.h"
#include "rdf/iri.h"
#include "storage/bulk/bulk_loader.h"

namespace trivium {
namespace {

using Phase = ImportProgress::Phase;

// Sums up what the threads report, and tells the caller.
class ProgressMeter {
 public:
  ProgressMeter(const ImportOptions& options,
                const std::vector<ImportSource>& sources)
      : options_(options) {
    for (const ImportSource& source : sources) {
      if (!source.size) {
        progress_.total_bytes = 0;
        break;
      }
      progress_.total_bytes += *source.size;
    }
  }

  uint64_t statements() const { return progress_.statements; }

  void Report(Phase phase, uint64_t bytes, uint64_t statements) {
    constexpr uint64_t kBytesPerCall = uint64_t{1} << 20;
    const std::lock_guard lock(mutex_);
    // One throw of the caller's has to stop every thread.
    if (refusal_) std::rethrow_exception(refusal_);
    progress_.phase = phase;
    progress_.bytes += bytes;
    progress_.statements += statements;
    if (!options_.on_progress) return;
    if (phase == Phase::kReading && progress_.bytes < next_call_) return;
    next_call_ = progress_.bytes + kBytesPerCall;
    try {
      options_.on_progress(progress_);
    } catch (...) {
      refusal_ = std::current_exception();
      throw;
    }
  }

 private:
  const ImportOptions& options_;
  std::mutex mutex_;
  ImportProgress progress_;
  uint64_t next_call_ = 0;
  std::exception_ptr refusal_;
};

// Throws unless the file can be read. Nothing if it is not a regular file.
std::optional<uint64_t> CheckedSize(const std::string& path) {
  struct stat status = {};
  const bool is_stdin = path == "-";
  const int result =
      is_stdin ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  if (S_ISDIR(status.st_mode)) {
    throw Error(Error::Cause::kInvalid,
                path + " is a directory: name the files in it");
  }
  // A pipe is left alone: opening and closing it would end its writer.
  if (result == 0 && !S_ISREG(status.st_mode)) return std::nullopt;
  FileSource(path);
  return status.st_size;
}

ImportSource Prepare(const ImportFile& file) {
  ImportSource source = {.path = file.path,
                         .options = ReadOptionsFor(file.path),
                         .size = CheckedSize(file.path)};
  if (file.format) source.options.format = file.format;
  if (!file.base_iri.empty()) {
    CheckAbsoluteIri(file.base_iri, "base");
    source.options.base_iri = file.base_iri;
  }
  if (!file.graph.empty()) {
    CheckAbsoluteIri(file.graph, "graph");
    source.graph = Term::Iri(file.graph);
  }
  return source;
}

}  // namespace

ImportSummary Database::Import(const std::vector<ImportFile>& files,
                               const ImportOptions& options) {
  std::vector<ImportSource> sources;
  sources.reserve(files.size());
  bool has_stdin = false;
  for (const ImportFile& file : files) {
    if (file.path == "-" && std::exchange(has_stdin, true)) {
      throw Error(Error::Cause::kInvalid,
                  "standard input can be read only once");
    }
    sources.push_back(Prepare(file));
  }

  ProgressMeter meter(options, sources);
  const auto on_progress = [&](BulkPhase phase) {
    meter.Report(
        phase == BulkPhase::kIndexing ? Phase::kIndexing : Phase::kSortingTerms,
        0, 0);
  };
  const size_t lanes = ImportReading::LanesFor(sources);
  BulkLoader loader(store_, {.lanes = lanes, .on_progress = on_progress});
  uint64_t scope = loader.previous().blank_scopes;
  for (ImportSource& source : sources) {
    source.options.blank_prefix = "b" + std::to_string(scope++);
  }
  ImportReading(sources, loader, [&](uint64_t bytes, uint64_t statements) {
    meter.Report(Phase::kReading, bytes, statements);
  }).Run(lanes);

  const uint64_t total = loader.Publish(sources.size());
  return {.read = meter.statements(),
          .added = total - loader.previous().quads,
          .total = total};
}

}  // namespace trivium
