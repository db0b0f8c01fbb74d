// The commands that change a store's statements or keep it well.

#include <cstdio>
#include <exception>
#include <filesystem>
#include <string>

#include "federation/http/http_client.h"
#include "fmt/format.h"
#include "rdf/byte_source.h"
#include "rdf/iri.h"
#include "rdf/printable.h"
#include "rdf/text_scan.h"
#include "storage/file/directory.h"
#include "tools/commands.h"
#include "tools/faulty_line.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {

namespace {

void Send(const UpdateCommand& command) {
  std::string text =
      command.file.empty() ? command.text : ReadText(command.file);
  if (const std::string& base = command.options.base_iri; !base.empty()) {
    CheckAbsoluteIri(base, "base");
    text.insert(0, "BASE <" + base + "> ");
  }
  const HttpAnswer answer =
      HttpClient(std::nullopt, {})
          .Update(command.directory, text, ReadToken(command.token_file));
  std::string_view said =
      answer.fields.MediaType() == "text/plain" ? Trimmed(answer.body) : "";
  if (said.empty()) said = "The server has made the update";
  for (size_t end = 0; end != said.npos; said.remove_prefix(end + 1)) {
    end = said.find('\n');
    fmt::print(stderr, "{}\n", Printable(said.substr(0, end)));
  }
}

}  // namespace

void Run(const PrefixesCommand& command) {
  Database database = OpenStore(command.directory);
  if (!command.changes.empty()) return database.ChangePrefixes(command.changes);
  std::string text;
  for (const auto& [name, iri] : database.StoredPrefixes())
    text += fmt::format("PREFIX {}: <{}>\n", name, Printable(iri));
  Print(text);
}

void Run(const UpdateCommand& command) {
  if (IsUrl(command.directory)) return Send(command);
  Database database = OpenStore(command.directory);
  UpdateOptions options = command.options;
  // So that LOAD <data.ttl> finds the file.
  if (options.base_iri.empty())
    options.base_iri = FileIri(
        command.file.empty() || command.file == "-" ? "./" : command.file);
  options.compact = false;
  const auto open = [&command] {
    return command.file.empty() ? StringSource(command.text)
                                : OpenText(command.file);
  };
  const auto open_again = [&] {
    // An update is not held in memory, and a pipe cannot be read twice.
    const bool is_gone =
        command.file == "-" || !std::filesystem::is_regular_file(command.file);
    return is_gone ? StringSource(command.text) : open();
  };
  UpdateSummary summary;
  ShowingFaultyLine(open_again,
                    [&] { summary = database.Update(open(), options); });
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
