#include "server/routes/writing.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "engine/internal.h"
#include "fmt/format.h"
#include "storage/snapshot/store.h"

namespace trivium {
namespace {

// Half of the request's memory leaves room for parsing and for a WHERE.
uint64_t MemoryForWrite(const ServerOptions& options) {
  // With less, the engine would mostly merge temporary files.
  constexpr uint64_t kLeast = uint64_t{32} << 20;
  // With this, a server stays under 500 MB during an upload of any size.
  constexpr uint64_t kMost = uint64_t{384} << 20;
  return std::clamp(options.query_memory / 2, kLeast, kMost);
}

}  // namespace

void CheckWrite(const Exchange& exchange) {
  const Request& request = exchange.request;
  exchange.access.CheckWrite(request);
  exchange.RefuseOtherMethod();
  const FileStatus named = FileStatus::Of(exchange.options.directory);
  if (named.exists() &&
      named.id != FileStatus::Of(StoreOf(exchange.database)->directory()).id) {
    throw HttpError(HttpStatus::kUnavailable,
                    "the link to the server's store now leads to another: its "
                    "operator must send it SIGHUP");
  }
  if (request.has_content_range) {
    throw HttpError(HttpStatus::kBadRequest,
                    "a write cannot have a Content-Range: send the whole body");
  }
}

UpdateOptions OptionsForWrite(const Exchange& exchange, std::string base_iri,
                              const SizeLimit& input_limit) {
  const ServerOptions& options = exchange.options;
  Supervisor& supervisor = exchange.supervisor;
  auto on_input = [&supervisor, input_limit,
                   seen = uint64_t{0}](uint64_t bytes) mutable {
    input_limit.Check(bytes);
    const uint64_t fresh = bytes - std::exchange(seen, bytes);
    supervisor.NoteProgress(fresh);
    supervisor.AllowTimeFor(fresh);
  };
  return {.base_iri = std::move(base_iri),
          .union_default_graph = options.union_default_graph,
          .should_stop = supervisor.should_stop(),
          .allowed_hosts = options.allowed_hosts,
          .may_read_files = false,
          .compact = false,
          .memory_bytes = MemoryForWrite(options),
          .temp_directory = options.temp_directory,
          .on_input = on_input,
          .contexts = options.contexts,
          .dialect = options.dialect};
}

void FinishWrite(const Exchange& exchange, HttpStatus status,
                 const UpdateSummary& summary) {
  if (summary.compaction_due) exchange.compactor.Request(exchange.database);
  std::string text =
      fmt::format("{} inserted, {} deleted", summary.inserted, summary.deleted);
  for (const std::string& warning : summary.warnings)
    text.append("\nwarning: ").append(warning);
  exchange.response.SendText(status, text);
}

}  // namespace trivium
