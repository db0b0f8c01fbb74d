// Outside text as a terminal may show it, with the room that it takes there.

#ifndef TRIVIUM_RDF_WRITERS_TERMINAL_TEXT_H_
#define TRIVIUM_RDF_WRITERS_TERMINAL_TEXT_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace trivium {

struct TerminalText {
  std::string text;
  size_t width = 0;  // In columns of a terminal.
};

// Control characters become escapes such as \u001B.
TerminalText ForTerminal(std::string_view text);

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_TERMINAL_TEXT_H_
