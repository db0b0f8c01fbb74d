#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "fmt/format.h"
#include "rdf/input/detection.h"
#include "storage/file/staging.h"
#include "tools/commands.h"
#include "tools/progress_line.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

// Each statement follows its error as a comment, so that the file can be mended
// and imported. It is made at the first one.
class RejectsFile {
 public:
  explicit RejectsFile(const ImportCommand& command) : path_(command.rejects) {
    if (path_.empty()) {
      path_ = command.directory.substr(
                  0, command.directory.find_last_not_of('/') + 1) +
              ".rejects";
    }
    for (const std::string& input : command.paths) {
      if (command.lenient && WouldRead(input)) {
        throw Error(Error::Cause::kInvalid,
                    path_ +
                        " is both an input and the file for rejects: name "
                        "another with --rejects");
      }
    }
  }

  const std::string& path() const { return path_; }

  void Add(const std::string& message, std::string_view statement) {
    if (!file_.is_open()) file_.open(path_, std::ios::binary);
    if (!(file_ << "# " << message << '\n'
                << statement << '\n'
                << std::flush)) {
      throw Error(Error::Cause::kIo,
                  "cannot write the rejected statements to " + path_);
    }
  }

 private:
  bool WouldRead(const std::string& input) const {
    std::error_code ignored;
    fs::path path = fs::weakly_canonical(fs::absolute(path_), ignored);
    if (!fs::exists(path, ignored)) return false;
    for (; !fs::equivalent(input, path, ignored); path = path.parent_path()) {
      if (!FormatOfName(path_) || !path.has_relative_path()) return false;
    }
    return true;
  }

  std::string path_;
  std::ofstream file_;
};

ImportSummary ImportInto(const std::string& directory,
                         const ImportCommand& command, RejectsFile& rejects) {
  std::vector<ImportFile> files;
  for (const std::string& path : command.paths)
    files.emplace_back(command.each_file).path = path;
  ProgressLine line;
  ImportOptions options = command.options;
  options.on_progress = [&](const ImportProgress& progress) {
    if (Interrupted())
      throw Error(Error::Cause::kCancelled,
                  "interrupted; nothing was imported");
    line.Update(progress);
  };
  if (command.lenient) {
    options.on_reject = [&](const std::string& message,
                            std::string_view statement) {
      rejects.Add(message, statement);
    };
  }
  return Database::OpenOrCreate(directory).Import(files, options);
}

ImportSummary Import(const ImportCommand& command, RejectsFile& rejects) {
  if (!fs::exists(command.directory)) {
    Staging staging(command.directory);
    // Another import may have made it while this one waited.
    if (!fs::exists(command.directory)) {
      ImportSummary summary = ImportInto(staging.directory(), command, rejects);
      staging.Publish();
      return summary;
    }
  }
  return ImportInto(command.directory, command, rejects);
}

}  // namespace

void Run(const ImportCommand& command) {
  CatchInterrupts();
  const auto start = std::chrono::steady_clock::now();
  RejectsFile rejects(command);
  const ImportSummary summary = Import(command, rejects);
  const std::chrono::duration<double> time =
      std::chrono::steady_clock::now() - start;
  fmt::print(stderr, "Read {} statements in {:.1f} s: {} new, {} now in {}\n",
             Grouped(summary.read), time.count(), Grouped(summary.added),
             Grouped(summary.total), command.directory);
  PrintWarnings(summary.warnings);
  if (summary.rejected > 0) {
    fmt::print(stderr, "Skipped {} bad statements: see {}\n",
               Grouped(summary.rejected), rejects.path());
  }
  if (!summary.passed_over.empty()) {
    fmt::print(
        stderr,
        "Passed over {} files whose names are not those of RDF, such as {}\n",
        Grouped(summary.passed_over.size()), summary.passed_over.front());
  }
}

void Run(const IndexCommand& command) {
  CatchInterrupts();
  Database database = OpenStore(command.directory);
  ImportOptions options = command.options;
  (command.drop ? options.drop_indexes : options.add_indexes) = command.indexes;
  {
    ProgressLine line;
    const uint64_t statements = database.Info().statements;
    options.on_progress = [&](ImportProgress progress) {
      if (Interrupted())
        throw Error(Error::Cause::kCancelled,
                    "interrupted; the store is as it was");
      progress.statements = statements;
      line.Update(progress);
    };
    database.Import({}, options);
  }
  fmt::print(stderr, "The optional indexes of {} take {} bytes\n",
             command.directory, Grouped(database.Info().optional_index_bytes));
}

}  // namespace trivium
