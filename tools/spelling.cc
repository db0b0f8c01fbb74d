#include "tools/spelling.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "engine/nearest.h"
#include "fmt/format.h"
#include "rdf/format_names.h"
#include "rdf/printable.h"

namespace trivium {
namespace {

using Words = std::vector<std::string>;

std::optional<std::string> ChoiceNamed(const std::string& name,
                                       const Words& choices) {
  if (std::ranges::count(choices, name) > 0) return name;
  std::optional<std::string> last;  // It is the least ambiguous.
  for (const auto& [given, format] : kFormatNames) {
    for (const auto& [other, its_format] : kFormatNames) {
      if (given == name && its_format == format &&
          std::ranges::count(choices, other) > 0)
        last = other;
    }
  }
  return last;
}

std::string Suggestion(const std::string& word, const Words& known) {
  const std::optional<std::string> nearest = NearestName(word, known);
  return nearest ? "\nDid you mean " + *nearest + "?" : "";
}

// To CLI11, a group of options is a command without a name.
void GatherOptions(const CLI::App& command, Words& names) {
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames())
      names.push_back("--" + name);
  }
  for (const CLI::App* part : command.get_subcommands({})) {
    if (part->get_name().empty()) GatherOptions(*part, names);
  }
}

std::string SuggestionFor(const CLI::App& app) {
  const bool has_command = !app.get_subcommands().empty();
  Words known;
  GatherOptions(has_command ? *app.get_subcommands().front() : app, known);
  if (!has_command) {
    for (const CLI::App* command : app.get_subcommands({}))
      known.push_back(command->get_name());
  }
  for (const std::string& word : app.remaining(true)) {
    const std::string name = word.substr(0, word.find('='));
    if (std::ranges::count(known, name) > 0) continue;
    std::string suggestion = Suggestion(name, known);
    if (!suggestion.empty()) return suggestion;
  }
  return "";
}

}  // namespace

CLI::Validator AsOneOf(std::vector<std::string> choices) {
  const std::string list = "{" + absl::StrJoin(choices, ",") + "}";
  const auto choose = [choices = std::move(choices)](std::string& value) {
    const std::string name = absl::AsciiStrToLower(value);
    if (const auto choice = ChoiceNamed(name, choices)) {
      value = *choice;
      return std::string();
    }
    Words known = choices;
    for (const auto& [other, format] : kFormatNames) {
      if (ChoiceNamed(std::string(other), choices)) known.emplace_back(other);
    }
    return fmt::format("'{}' is none of {}{}", Printable(value),
                       absl::StrJoin(choices, ", "), Suggestion(name, known));
  };
  return {choose, list};
}

std::string UsageMessage(const CLI::App* app, const CLI::Error& error) {
  return error.what() + SuggestionFor(*app) +
         "\nRun with --help for more information.\n";
}

}  // namespace trivium
