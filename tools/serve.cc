#include <fmt/core.h>

#include <csignal>

#include "tools/commands.h"

namespace trivium {

void Run(const ServeCommand& command) {
  std::signal(SIGPIPE, SIG_IGN);  // The server outlives the reader of its log.
  Serve(Database::Open(command.directory), command.options,
        [&](const std::string& url) {
          fmt::print(stderr, "Serving {} at {}\n", command.directory, url);
        });
}

}  // namespace trivium
