#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <string>

#include "fmt/format.h"
#include "tools/commands.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {
namespace {

Database Opened(const std::string& source, const ServerOptions& options) {
  if (!options.writable)
    return OpenStoreOrFile(source, {.contexts = options.contexts,
                                    .allowed_hosts = options.allowed_hosts});
  if (!IsFile(source)) return Database::OpenOrCreate(source);
  throw Error(
      Error::Cause::kInvalid,
      "updates to a file would be lost: make a store with `trivium import DB " +
          source + "`, and serve that");
}

}  // namespace

void Run(const ServeCommand& command) {
  std::signal(SIGPIPE, SIG_IGN);  // The server outlives the reader of its log.
  ServerOptions options = command.options;
  if (options.writable) options.token = ReadToken(command.token_file);
  if (!IsFile(command.source)) options.directory = command.source;
  // A server that takes uploads can write there, and has room for their data.
  options.upload_directory = options.temp_directory.empty()
                                 ? options.directory
                                 : options.temp_directory;
  const bool is_new =
      options.writable && !std::filesystem::exists(command.source);
  Serve(Opened(command.source, options), options, [&](const std::string& url) {
    fmt::print(stderr, "Serving {}{} at {}\n",
               is_new ? "the new, empty store " : "", command.source, url);
    // Scripts take the line above, and the log after it.
    if (isatty(STDERR_FILENO) != 0) {
      fmt::print(stderr, "The console is at {}\n",
                 url.substr(0, url.rfind('/') + 1));
    }
  });
}

}  // namespace trivium
