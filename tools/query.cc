#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "rdf/byte_source.h"
#include "tools/commands.h"

namespace trivium {
namespace {

std::string ReadText(const std::string& path) {
  const ByteSource source = FileSource(path);
  std::string text;
  std::array<char, 4096> piece;
  while (const size_t size = source(piece.data(), piece.size())) {
    text.append(piece.data(), size);
  }
  return text;
}

ResultFormat DefaultFormat(Results::Kind kind) {
  if (isatty(STDOUT_FILENO) != 0) return ResultFormat::kTable;
  return kind == Results::Kind::kTriples ? ResultFormat::kNTriples
                                         : ResultFormat::kTsv;
}

// Throws kCancelled if the reader has closed the pipe.
void Print(std::string_view bytes, bool /*last*/) {
  while (!bytes.empty()) {
    const ssize_t written = write(STDOUT_FILENO, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (const int error = errno; error != EINTR) {
      throw Error(
          error == EPIPE ? Error::Cause::kCancelled : Error::Cause::kIo,
          std::string("cannot write the answer: ") + std::strerror(error));
    }
  }
}

}  // namespace

void Run(const QueryCommand& command) {
  const Database database = Database::Open(command.directory);
  const std::string text =
      command.file.empty() ? command.text : ReadText(command.file);
  std::signal(SIGPIPE, SIG_IGN);
  try {
    if (command.explain || command.profile) {
      const PlanFormat format = command.format == ResultFormat::kJson
                                    ? PlanFormat::kJson
                                    : PlanFormat::kText;
      Print(command.explain ? database.Explain(text, format, command.options)
                            : database.Profile(text, format, command.options),
            true);
      return;
    }
    Results results = database.Query(text, command.options);
    results.Write(command.format.value_or(DefaultFormat(results.kind())),
                  Print);
  } catch (const Error& error) {
    // A reader such as `head` has all that it wants.
    if (error.cause() != Error::Cause::kCancelled) throw;
  }
}

}  // namespace trivium
