#include "engine/import_reading.h"

#include <algorithm>
#include <utility>

#include "storage/bulk/machine.h"

namespace trivium {
namespace {

// Small enough to stay in a core's cache from the splitter to the parser.
constexpr size_t kPieceBytes = size_t{256} << 10;
// Each lane sorts its own copy of the terms that lanes share.
constexpr size_t kMaxLanes = 8;

bool IsSplit(const ImportSource& source) {
  const std::optional<RdfFormat> format = source.options.format;
  return (format == RdfFormat::kNTriples || format == RdfFormat::kNQuads) &&
         (!source.size || *source.size > kPieceBytes);
}

}  // namespace

size_t ImportReading::LanesFor(const std::vector<ImportSource>& sources) {
  size_t tasks = 0;
  uint64_t bytes = 0;
  for (const ImportSource& source : sources) {
    tasks += IsSplit(source) ? kMaxLanes : 1;
    bytes += source.size.value_or(kPieceBytes);
  }
  return bytes < kPieceBytes ? 1 : std::min({tasks, kMaxLanes, UsableCores()});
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
    task.first_line = splitter_ ? splitter_->Next(task.piece) : std::nullopt;
    if (task.first_line) break;
    splitter_.reset();
    if (next_source_ == sources_.size()) return false;
    const ImportSource& source = sources_[next_source_++];
    if (!IsSplit(source)) break;
    splitter_.emplace(FileSource(source.path), source.options.name,
                      kPieceBytes);
  }
  task.source = &sources_[next_source_ - 1];
  return true;
}

void ImportReading::Read(const Task& task, size_t lane) {
  const ImportSource& source = *task.source;
  ReadOptions options = source.options;
  options.first_line = task.first_line.value_or(1);
  const ByteSource input =
      task.first_line ? StringSource(task.piece) : FileSource(source.path);
  uint64_t statements = 0;
  const auto read_and_report = [&](char* out, size_t capacity) {
    ThrowIfOvertaken(task);
    const size_t bytes = input(out, capacity);
    report_(bytes, std::exchange(statements, 0));
    return bytes;
  };
  ReadRdf(read_and_report, options, [&](QuadView quad) {
    if (quad.graph.empty()) quad.graph = source.graph.view();
    loader_.Add(quad, lane);
    ++statements;
  });
  report_(0, statements);
}

// Tasks before a failed one go on, as they may hold an earlier error.
void ImportReading::ThrowIfOvertaken(const Task& task) {
  const std::lock_guard lock(failure_mutex_);
  if (failure_ && failed_task_ < task.number) std::rethrow_exception(failure_);
}

}  // namespace trivium
