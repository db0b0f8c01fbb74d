#ifndef TRIVIUM_BENCH_GENERATOR_PROGRAM_H_
#define TRIVIUM_BENCH_GENERATOR_PROGRAM_H_

// What the generators share: their command line and their way of writing.
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <span>
#include <string>
#include <string_view>

#include "runtime/error.h"

namespace trivium::generator {

// As much as a pipe holds.
constexpr size_t kFlushBytes = 1 << 16;
// With fewer, some kinds of entity would have no member.
constexpr unsigned kFewestTriples = 10'000;

// Writes to standard output.
inline void WriteAndClear(std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size() ||
      std::fflush(stdout) != 0) {
    throw Error(Error::Cause::kIo, "cannot write to standard output");
  }
  text.clear();
}

inline bool ReadNumber(std::string_view text, uint64_t& number) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end();
}

// Passes TRIPLES, SEED and the remaining arguments to `generate`, and returns
// the exit code. `more` shows the remaining ones; if empty, none is allowed.
inline int RunProgram(const char* name, const char* more,
                      std::span<char*> arguments,
                      void (*generate)(uint64_t, uint64_t, std::span<char*>)) {
  uint64_t triples = 0, seed = 0;
  if (arguments.size() < 2 || (arguments.size() > 2 && *more == '\0') ||
      !ReadNumber(arguments[0], triples) || !ReadNumber(arguments[1], seed) ||
      triples < kFewestTriples) {
    std::fprintf(stderr, "usage: %s TRIPLES SEED%s\nTRIPLES is at least %u.\n",
                 name, more, kFewestTriples);
    return 2;
  }
  try {
    generate(triples, seed, arguments.subspan(2));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", name, error.what());
    return 1;
  }
}

}  // namespace trivium::generator

#endif  // TRIVIUM_BENCH_GENERATOR_PROGRAM_H_
