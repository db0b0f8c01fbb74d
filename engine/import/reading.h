#ifndef TRIVIUM_ENGINE_IMPORT_READING_H_
#define TRIVIUM_ENGINE_IMPORT_READING_H_

#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "engine/import/monitor.h"
#include "engine/import/sources.h"
#include "rdf/input/splitter.h"

namespace trivium {

// Reads files on several threads, the readers. A reader takes a whole file at a
// time, or a piece of one that a Splitter takes. The members of an archive are
// read one after another.
class ImportReading {
 public:
  // The pieces of the input are numbered in their order.
  using Sink =
      std::function<void(const QuadView&, size_t reader, uint64_t piece)>;

  // How many readers are worth their threads.
  static size_t ReadersFor(const std::vector<ImportSource>& sources);

  // The arguments must outlive this. If `lenient`, bad statements go to
  // `monitor`.
  ImportReading(const std::vector<ImportSource>& sources, bool lenient,
                Sink sink, ImportMonitor& monitor)
      : sources_(sources),
        lenient_(lenient),
        sink_(std::move(sink)),
        monitor_(monitor) {}

  // Of several errors, throws the one that is first in the input.
  void Run(size_t readers);

 private:
  struct Task {
    uint64_t number = 0;
    const ImportSource* source = nullptr;
    Document document;
    std::string piece;
    bool is_exclusive = false;  // Whether it keeps the lock.
    // Held while the task is taken, while it is exclusive, and until
    // its failure is known.
    std::unique_lock<std::mutex> input_lock;
  };

  void Work(size_t reader);
  bool Take(Task& task);
  bool TakePiece(Task& task);
  std::optional<Document> NextDocument();
  void Open(const ImportSource& source);
  void Close(const ImportSource& source);
  void Read(const Task& task, size_t reader);
  void ThrowIfOvertaken(const Task& task);

  const std::vector<ImportSource>& sources_;
  bool lenient_;
  Sink sink_;
  ImportMonitor& monitor_;

  std::mutex input_mutex_;
  size_t next_source_ = 0;
  bool found_document_ = false;
  // Of the source before the next.
  std::optional<Documents> documents_;
  uint64_t members_ = 0;
  std::optional<Splitter> splitter_;
  uint64_t tasks_ = 0;

  // Apart, as the other is held while a pipe is waited for.
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  uint64_t failed_task_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_IMPORT_READING_H_
