#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <filesystem>

#include "tools/commands.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

std::atomic<bool> interrupted = false;

// The first signal lets the import clean up; a second one ends the process.
void CatchInterrupts() {
  struct sigaction action = {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND) | SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM})
    sigaction(signal, &action, nullptr);
}

std::string Grouped(uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", Grouped(number / 1000), number % 1000);
}

std::string Describe(const ImportProgress& progress) {
  const std::string count = Grouped(progress.statements) + " statements";
  if (progress.phase == ImportProgress::Phase::kSortingTerms) {
    return "Sorting the terms of " + count;
  }
  if (progress.phase == ImportProgress::Phase::kIndexing)
    return "Indexing " + count;
  if (progress.total_bytes == 0) return "Reading: " + count;
  return fmt::format("Reading: {} ({}%)", count,
                     100 * progress.bytes / progress.total_bytes);
}

// A line that is rewritten in place on a terminal, and erased at the end.
class ProgressLine {
 public:
  ~ProgressLine() { Show(""); }

  void Show(const std::string& text) const {
    if (on_terminal_) std::fprintf(stderr, "\r\x1b[K%s", text.c_str());
  }

 private:
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
};

ImportSummary ImportInto(const fs::path& directory,
                         const ImportCommand& command) {
  std::vector<ImportFile> files;
  for (const std::string& path : command.paths) {
    files.emplace_back(command.each_file).path = path;
  }
  const ProgressLine line;
  const auto on_progress = [&](const ImportProgress& progress) {
    if (interrupted) {
      throw Error(Error::Cause::kCancelled,
                  "interrupted; nothing was imported");
    }
    line.Show(Describe(progress));
  };
  return Database::OpenOrCreate(directory).Import(files, {on_progress});
}

// Makes a renaming survive a power cut, where the file system can.
void SyncDirectory(const fs::path& directory) {
  const int descriptor = open(directory.c_str(), O_RDONLY | O_DIRECTORY);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

// A new store gets its name only when it is complete. Removing it after a
// failure instead could take another process's import with it.
ImportSummary ImportIntoNew(const fs::path& directory,
                            const ImportCommand& command) {
  fs::path ancestor = directory.parent_path();
  while (!fs::exists(ancestor)) ancestor = ancestor.parent_path();
  const fs::path staging =
      ancestor /
      fmt::format("{}.importing-{}", directory.filename().string(), getpid());
  if (std::error_code error; !fs::create_directory(staging, error)) {
    throw Error(Error::Cause::kIo,
                fmt::format("cannot create {}: {}", command.directory,
                            error ? error.message()
                                  : staging.string() + " is in the way"));
  }
  try {
    const ImportSummary summary = ImportInto(staging, command);
    fs::create_directories(directory.parent_path());
    fs::rename(staging, directory);
    SyncDirectory(directory.parent_path());
    return summary;
  } catch (...) {
    std::error_code ignored;
    fs::remove_all(staging, ignored);
    throw;
  }
}

}  // namespace

void Run(const ImportCommand& command) {
  CatchInterrupts();
  const auto start = std::chrono::steady_clock::now();
  fs::path directory = fs::weakly_canonical(fs::absolute(command.directory));
  if (!directory.has_filename()) directory = directory.parent_path();
  const ImportSummary summary = fs::exists(directory)
                                    ? ImportInto(command.directory, command)
                                    : ImportIntoNew(directory, command);
  const std::chrono::duration<double> time =
      std::chrono::steady_clock::now() - start;
  fmt::print(stderr, "Read {} statements in {:.1f} s: {} new, {} now in {}\n",
             Grouped(summary.read), time.count(), Grouped(summary.added),
             Grouped(summary.total), command.directory);
}

}  // namespace trivium
