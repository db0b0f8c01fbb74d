#include <unistd.h>

#include <string>

#include "tools/commands.h"
#include "tools/terminal.h"

namespace trivium {
namespace {

ResultFormat DefaultFormat(Results::Kind kind) {
  if (isatty(STDOUT_FILENO) != 0) return ResultFormat::kTable;
  return kind == Results::Kind::kTriples ? ResultFormat::kNTriples
                                         : ResultFormat::kTsv;
}

}  // namespace

void Run(const QueryCommand& command) {
  const Database database = Database::Open(command.directory);
  const std::string text =
      command.file.empty() ? command.text : ReadText(command.file);
  if (command.explain || command.profile) {
    const PlanFormat format = command.format == ResultFormat::kJson
                                  ? PlanFormat::kJson
                                  : PlanFormat::kText;
    return Print(command.explain
                     ? database.Explain(text, format, command.options)
                     : database.Profile(text, format, command.options));
  }
  Results results = database.Query(text, command.options);
  Print([&](const ByteSink& sink) {
    results.Write(command.format.value_or(DefaultFormat(results.kind())), sink);
  });
}

}  // namespace trivium
