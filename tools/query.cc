#include <unistd.h>

#include <string>

#include "absl/strings/match.h"
#include "engine/smart_client.h"
#include "tools/commands.h"
#include "tools/faulty_line.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {
namespace {

ResultFormat DefaultFormat(const Results& results) {
  if (isatty(STDOUT_FILENO) != 0) return ResultFormat::kTable;
  // For a single graph, that is N-Triples.
  return results.kind() == Results::Kind::kTriples ? ResultFormat::kNQuads
                                                   : ResultFormat::kTsv;
}

void PrintAnswer(Results results, const QueryCommand& command) {
  Print([&](const ByteSink& sink) {
    results.Write(command.format.value_or(DefaultFormat(results)), sink);
  });
  PrintWarnings(results.Warnings());
}

void Answer(const QueryCommand& command, const std::string& text) {
  if (IsUrl(command.source)) {
    return PrintAnswer(
        SmartClient::Query(command.source, text, command.options), command);
  }
  const Database database = OpenStoreOrFile(command.source, command.import);
  if (command.explain || command.profile) {
    const PlanFormat format = command.format == ResultFormat::kJson
                                  ? PlanFormat::kJson
                                  : PlanFormat::kText;
    return Print(command.explain
                     ? database.Explain(text, format, command.options)
                     : database.Profile(text, format, command.options));
  }
  PrintAnswer(database.Query(text, command.options), command);
}

}  // namespace

bool IsUrl(const std::string& source) {
  return absl::StartsWithIgnoreCase(source, "http://") ||
         absl::StartsWithIgnoreCase(source, "https://");
}

void Run(const QueryCommand& command) {
  const std::string text =
      command.file.empty() ? command.text : ReadText(command.file);
  ShowingFaultyLine([&] { return StringSource(text); },
                    [&] { Answer(command, text); });
}

}  // namespace trivium
