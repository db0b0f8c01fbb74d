#ifndef TRIVIUM_ENGINE_IMPORT_READING_H_
#define TRIVIUM_ENGINE_IMPORT_READING_H_

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "rdf/line_splitter.h"
#include "rdf/reader.h"
#include "storage/bulk/bulk_loader.h"

namespace trivium {

// A file of an import, checked and ready to be read.
struct ImportSource {
  std::string path;
  ReadOptions options;
  Term graph;                    // For triples that name none.
  std::optional<uint64_t> size;  // Unknown for a pipe.
};

// Reads files into the lanes of a BulkLoader. A lane takes a whole file at a
// time, or a piece of a large file of a line format.
class ImportReading {
 public:
  // Gets the bytes and statements read since its last call, on any thread.
  using Report = std::function<void(uint64_t bytes, uint64_t statements)>;

  // How many lanes are worth their threads.
  static size_t LanesFor(const std::vector<ImportSource>& sources);

  // The arguments must outlive this.
  ImportReading(const std::vector<ImportSource>& sources, BulkLoader& loader,
                const Report& report)
      : sources_(sources), loader_(loader), report_(report) {}

  // Of several errors, throws the one that is first in the input.
  void Run(size_t lanes);

 private:
  struct Task {
    uint64_t number = 0;
    const ImportSource* source = nullptr;
    std::optional<uint64_t> first_line;  // Set for a piece.
    std::string piece;
  };

  void Work(size_t lane);
  bool Take(Task& task);
  void Read(const Task& task, size_t lane);
  void ThrowIfOvertaken(const Task& task);

  const std::vector<ImportSource>& sources_;
  BulkLoader& loader_;
  const Report& report_;

  std::mutex input_mutex_;
  size_t next_source_ = 0;
  std::optional<LineSplitter> splitter_;  // Of the source before the next.
  uint64_t tasks_ = 0;

  // Apart, as the other is held while a pipe is waited for.
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  uint64_t failed_task_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_IMPORT_READING_H_
