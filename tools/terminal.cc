#include "tools/terminal.h"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "rdf/byte_source.h"
#include "rdf/input/encoding.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

ByteSource OpenText(const std::string& path) {
  ByteSource text = AsUtf8(FileSource(path), "", path == "-" ? "stdin" : path);
  std::string start = Peek(text, kByteOrderMark.size());
  if (start == kByteOrderMark) ReadFully(text, start.data(), start.size());
  return text;
}

std::string ReadText(const std::string& path) {
  const ByteSource source = OpenText(path);
  std::string text;
  std::array<char, 4096> piece;
  while (const size_t size = source(piece.data(), piece.size()))
    text.append(piece.data(), size);
  return text;
}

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

void Print(const std::function<void(const ByteSink&)>& write) {
  std::signal(SIGPIPE, SIG_IGN);
  bool closed = false;
  const ByteSink sink = [&closed](std::string_view bytes, bool /*last*/) {
    while (!bytes.empty()) {
      const ssize_t written =
          ::write(STDOUT_FILENO, bytes.data(), bytes.size());
      if (written >= 0) {
        bytes.remove_prefix(written);
      } else if (const int error = errno; error != EINTR) {
        closed = error == EPIPE;
        throw Error(
            Error::Cause::kIo,
            std::string("cannot write the answer: ") + std::strerror(error));
      }
    }
  };
  try {
    write(sink);
  } catch (const Error&) {
    if (!closed) throw;
  }
}

void Print(std::string_view text) {
  Print([text](const ByteSink& sink) { sink(text, true); });
}

std::string Grouped(uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", Grouped(number / 1000), number % 1000);
}

void CatchInterrupts() {
  struct sigaction action = {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND) | SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM})
    sigaction(signal, &action, nullptr);
}

bool Interrupted() { return interrupted; }

}  // namespace trivium
