// What the commands share: input, output and interrupts.

#ifndef TRIVIUM_TOOLS_TERMINAL_H_
#define TRIVIUM_TOOLS_TERMINAL_H_

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "rdf/formats.h"

namespace trivium {

// The text of a file in UTF-8, without a byte-order mark. The file may also be
// in UTF-16 or UTF-32. "-" is standard input.
ByteSource OpenText(const std::string& path);
std::string ReadText(const std::string& path);

// The bearer token in that file, or else in TRIVIUM_TOKEN, or else nothing. It
// is never an argument, which any user of the machine could see.
std::string ReadToken(const std::string& file);

// Calls `write` with a sink for standard output. A reader that closes the pipe,
// such as `head`, has all that it wants, so that is no failure.
void Print(const std::function<void(const ByteSink&)>& write);
void Print(std::string_view text);

// As in "1,234,567".
std::string Grouped(uint64_t number);

// From now on, the first SIGINT or SIGTERM only makes Interrupted true, so that
// work can clean up. A second one ends the process.
void CatchInterrupts();
bool Interrupted();

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_TERMINAL_H_
