#include "engine/import/reading.h"

#include <algorithm>
#include <utility>

#include "runtime/machine.h"
#include "runtime/pool.h"

namespace trivium {
namespace {

// Small enough to stay in a core's cache from the splitter to the parser.
constexpr size_t kPieceBytes = size_t{256} << 10;
// Each reader sorts its own copy of the terms that readers share.
constexpr size_t kMaxReaders = 8;

}  // namespace

size_t ImportReading::ReadersFor(const std::vector<ImportSource>& sources) {
  uint64_t bytes = 0;
  for (const ImportSource& source : sources)
    bytes += source.size.value_or(kPieceBytes);
  return bytes < kPieceBytes ? 1 : std::min(kMaxReaders, UsableCores());
}

void ImportReading::Run(size_t readers) {
  ParallelFor(readers, readers, [this](size_t reader) { Work(reader); });
  if (failure_) std::rethrow_exception(failure_);
}

void ImportReading::Work(size_t reader) {
  Task task;
  task.input_lock = std::unique_lock(input_mutex_, std::defer_lock);
  try {
    while (Take(task)) Read(task, reader);
  } catch (...) {
    const std::lock_guard lock(failure_mutex_);
    if (failure_ && failed_task_ < task.number) return;
    failure_ = std::current_exception();
    failed_task_ = task.number;
  }
}

bool ImportReading::Take(Task& task) {
  if (!task.input_lock) task.input_lock.lock();
  task.number = tasks_++;
  ThrowIfOvertaken(task);
  while (!TakePiece(task)) {
    std::optional<Document> document = NextDocument();
    if (!document) return false;
    if (Splitter::CanSplit(document->options)) {
      splitter_.emplace(*std::move(document), kPieceBytes);
      continue;
    }
    task.document = *std::move(document);
    task.is_exclusive = documents_->in_archive();
    break;
  }
  task.source = &sources_[next_source_ - 1];
  if (!task.is_exclusive) task.input_lock.unlock();
  return true;
}

bool ImportReading::TakePiece(Task& task) {
  std::optional<Splitter::Part> part =
      splitter_ ? splitter_->Next(task.piece) : std::nullopt;
  if (!part) {
    splitter_.reset();
    return false;
  }
  task.document = std::move(part->document);
  task.is_exclusive = part->is_exclusive;
  return true;
}

std::optional<Document> ImportReading::NextDocument() {
  std::optional<Document> document;
  while (!document) {
    if (!documents_) {
      if (next_source_ == sources_.size()) return std::nullopt;
      Open(sources_[next_source_++]);
    }
    document = documents_->Next();
    if (!document) Close(sources_[next_source_ - 1]);
  }
  found_document_ = true;
  ReadOptions& options = document->options;
  options.blank_prefix = sources_[next_source_ - 1].blank_prefix;
  if (documents_->in_archive())
    options.blank_prefix += 'm' + std::to_string(members_++);
  options.on_warning = [this](const std::string& message) {
    monitor_.AddWarning(message);
  };
  options.on_prefix = [this, number = tasks_](std::string_view name,
                                              std::string_view iri) {
    monitor_.AddPrefix(number, name, iri);
  };
  if (lenient_) {
    options.on_reject = [this](const std::string& message,
                               std::string_view statement) {
      monitor_.AddRejected(message, statement);
    };
  }
  return document;
}

void ImportReading::Open(const ImportSource& source) {
  const auto counted = [this, file = FileSource(source.path)](char* out,
                                                              size_t capacity) {
    const size_t bytes = file(out, capacity);
    monitor_.AddRead(bytes, 0);
    return bytes;
  };
  DocumentInfo info = source.info;
  info.on_passed_over = [this](const std::string& name) {
    monitor_.AddPassedOver(name);
  };
  documents_.emplace(counted, std::move(info));
  members_ = 0;
}

void ImportReading::Close(const ImportSource& source) {
  const bool last_chance = !found_document_ && next_source_ == sources_.size();
  if (!source.in_folder || last_chance) documents_->RequireSome();
  documents_.reset();
}

void ImportReading::Read(const Task& task, size_t reader) {
  uint64_t statements = 0;
  const auto read_and_report = [&](char* out, size_t capacity) {
    ThrowIfOvertaken(task);
    monitor_.AddRead(0, std::exchange(statements, 0));
    return task.document.text(out, capacity);
  };
  const TermView graph = task.source->graph.view();
  ReadRdf(read_and_report, task.document.options, [&](QuadView quad) {
    if (quad.graph.empty()) quad.graph = graph;
    sink_(quad, reader, task.number);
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
