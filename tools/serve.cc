#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "tools/commands.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {
namespace {

// Never an argument, which any user of the machine could see.
std::string ReadToken(const std::string& file) {
  const char* variable = std::getenv("TRIVIUM_TOKEN");
  std::string token =
      !file.empty() ? ReadText(file) : (variable != nullptr ? variable : "");
  absl::StripAsciiWhitespace(&token);
  if (token.empty() && (!file.empty() || variable != nullptr)) {
    throw Error(Error::Cause::kInvalid,
                "the token in " + (file.empty() ? "TRIVIUM_TOKEN" : file) +
                    " is empty");
  }
  return token;
}

}  // namespace

void Run(const ServeCommand& command) {
  std::signal(SIGPIPE, SIG_IGN);  // The server outlives the reader of its log.
  ServerOptions options = command.options;
  if (options.writable) options.token = ReadToken(command.token_file);
  // A server that takes uploads can write there, and has room for their data.
  options.upload_directory = options.temp_directory.empty()
                                 ? command.directory
                                 : options.temp_directory;
  OpenStore(command.directory);  // For its advice, if there is none.
  options.directory = command.directory;
  Serve(options, [&](const std::string& url) {
    fmt::print(stderr, "Serving {} at {}\n", command.directory, url);
  });
}

}  // namespace trivium
