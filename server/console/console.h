#ifndef TRIVIUM_SERVER_CONSOLE_CONSOLE_H_
#define TRIVIUM_SERVER_CONSOLE_CONSOLE_H_

#include "server/routes/exchange.h"

namespace trivium {

// Answers a GET or HEAD of the web console's page, "/", or of a file that it
// loads. For any other request it sends nothing and returns false. In a build
// without the console, "/" says so in plain text.
bool AnswerConsole(const Exchange& exchange);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_CONSOLE_CONSOLE_H_
