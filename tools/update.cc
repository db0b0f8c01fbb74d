// The commands that change a store's statements or keep it well.

#include <cstdio>
#include <exception>
#include <string>

#include "fmt/format.h"
#include "rdf/byte_source.h"
#include "rdf/iri.h"
#include "storage/file/directory.h"
#include "tools/commands.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {

void Run(const UpdateCommand& command) {
  Database database = OpenStore(command.directory);
  UpdateOptions options = command.options;
  // So that LOAD <data.ttl> finds the file.
  if (options.base_iri.empty())
    options.base_iri = FileIri(
        command.file.empty() || command.file == "-" ? "./" : command.file);
  options.compact = false;
  const UpdateSummary summary =
      database.Update(command.file.empty() ? StringSource(command.text)
                                           : OpenText(command.file),
                      options);
  fmt::print(stderr, "{} inserted, {} deleted\n", Grouped(summary.inserted),
             Grouped(summary.deleted));
  PrintWarnings(summary.warnings);
  if (!summary.compaction_due) return;
  try {
    CatchInterrupts();
    if (database.Compact({.only_if_due = true, .should_stop = Interrupted}))
      fmt::print(stderr, "Compacted {}\n", command.directory);
  } catch (const std::exception& failure) {
    fmt::print(stderr,
               "trivium: the update is stored, but the compaction after it "
               "failed: {}\n",
               failure.what());
  }
}

void Run(const CompactCommand& command) {
  CatchInterrupts();
  Database database = OpenStore(command.directory);
  const auto size = [&] {
    return Grouped(FileStatus::Of(command.directory + kDataFile).size);
  };
  const std::string before = size();
  database.Compact({.should_stop = Interrupted});
  fmt::print(stderr, "Compacted {} from {} to {} bytes\n", command.directory,
             before, size());
}

void Run(const CheckCommand& command) {
  OpenStore(command.directory).Check();
  fmt::print(stderr, "{} is sound\n", command.directory);
}

void Run(const BackupCommand& command) {
  OpenStore(command.directory).BackUp(command.destination);
  fmt::print(stderr, "Copied {} to {}\n", command.directory,
             command.destination);
}

}  // namespace trivium
