#include "engine/import/reading.h"

#include <algorithm>
#include <utility>

#include "storage/bulk/machine.h"

namespace trivium {
namespace {

// Small enough to stay in a core's cache from the splitter to the parser.
constexpr size_t kPieceBytes = size_t{256} << 10;
// Each lane sorts its own copy of the terms that lanes share.
constexpr size_t kMaxLanes = 8;

}  // namespace

size_t ImportReading::LanesFor(const std::vector<ImportSource>& sources) {
  uint64_t bytes = 0;
  for (const ImportSource& source : sources)
    bytes += source.size.value_or(kPieceBytes);
  return bytes < kPieceBytes ? 1 : std::min(kMaxLanes, UsableCores());
}

void ImportReading::Run(size_t lanes) {
  RunTasks(lanes, true, [this](size_t lane) { Work(lane); });
  if (failure_) std::rethrow_exception(failure_);
}

void ImportReading::Work(size_t lane) {
  Task task;
  try {
    while (Take(task)) Read(task, lane);
  } catch (...) {
    const std::lock_guard lock(failure_mutex_);
    if (failure_ && failed_task_ < task.number) return;
    failure_ = std::current_exception();
    failed_task_ = task.number;
  }
}

bool ImportReading::Take(Task& task) {
  const std::lock_guard lock(input_mutex_);
  task.number = tasks_++;
  ThrowIfOvertaken(task);
  for (;;) {
    // A splitter that has thrown is not asked again.
    std::optional<LineSplitter> splitter =
        std::exchange(splitter_, std::nullopt);
    if (const auto first_line =
            splitter ? splitter->Next(task.piece) : std::nullopt) {
      splitter_ = std::move(splitter);
      task.document = {StringSource(task.piece), split_options_};
      task.document.options.first_line = *first_line;
      break;
    }
    if (next_source_ == sources_.size()) return false;
    task.document = Open(sources_[next_source_++]);
    const ReadOptions& options = task.document.options;
    if (options.format != RdfFormat::kNTriples &&
        options.format != RdfFormat::kNQuads)
      break;
    split_options_ = options;
    splitter_.emplace(std::move(task.document.text), options.name, kPieceBytes);
  }
  task.source = &sources_[next_source_ - 1];
  return true;
}

Document ImportReading::Open(const ImportSource& source) {
  const auto counted = [this, file = FileSource(source.path)](char* out,
                                                              size_t capacity) {
    const size_t bytes = file(out, capacity);
    monitor_.AddRead(bytes, 0);
    return bytes;
  };
  Document document = OpenDocument(counted, source.info);
  document.options.blank_prefix = source.blank_prefix;
  if (lenient_) {
    document.options.on_reject = [this](const std::string& message,
                                        std::string_view statement) {
      monitor_.AddRejected(message, statement);
    };
  }
  return document;
}

void ImportReading::Read(const Task& task, size_t lane) {
  uint64_t statements = 0;
  const auto read_and_report = [&](char* out, size_t capacity) {
    ThrowIfOvertaken(task);
    monitor_.AddRead(0, std::exchange(statements, 0));
    return task.document.text(out, capacity);
  };
  const TermView graph = task.source->graph.view();
  ReadRdf(read_and_report, task.document.options, [&](QuadView quad) {
    if (quad.graph.empty()) quad.graph = graph;
    sink_(quad, lane);
    ++statements;
  });
  monitor_.AddRead(0, statements);
}

// Tasks before a failed one go on, as they may hold an earlier error.
void ImportReading::ThrowIfOvertaken(const Task& task) {
  const std::lock_guard lock(failure_mutex_);
  if (failure_ && failed_task_ < task.number) std::rethrow_exception(failure_);
}

}  // namespace trivium
