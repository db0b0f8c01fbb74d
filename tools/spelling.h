// Help with words that are spelt otherwise than the command line has them.

#ifndef TRIVIUM_TOOLS_SPELLING_H_
#define TRIVIUM_TOOLS_SPELLING_H_

#include <CLI/CLI.hpp>
#include <string>
#include <vector>

namespace trivium {

// Turns a value into the one of `choices` that it stands for: in any case, or
// by another name of a format. It refuses the rest, and suggests a near choice.
CLI::Validator AsOneOf(std::vector<std::string> choices);

// The message for wrong usage. It suggests the nearest to an unknown command or
// option.
std::string UsageMessage(const CLI::App* app, const CLI::Error& error);

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_SPELLING_H_
