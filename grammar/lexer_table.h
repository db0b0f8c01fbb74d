#ifndef TRIVIUM_GRAMMAR_LEXER_TABLE_H_
#define TRIVIUM_GRAMMAR_LEXER_TABLE_H_

#include <array>
#include <atomic>
#include <cstddef>
#include <memory>
#include <vector>

namespace trivium::syntax {

// The automaton of the generated lexer, as a table that fills as it is used.
// ANTLR's own takes 25 ns for an ASCII character, works any other out anew each
// time, and cannot be shared without a lock. Thread-safe.
class LexerTable {
 public:
  // One for each ASCII character, and one for each run of other characters that
  // the grammar treats alike, of which SPARQL has about 30.
  static constexpr size_t kAsciiColumns = 128;
  static constexpr size_t kColumns = kAsciiColumns + 40;

  struct State {
    // The kind of the token that ends here, or 0.
    size_t kind = 0;
    // Null where it is not yet known.
    mutable std::array<std::atomic<const State*>, kColumns> next;

    // Whether `byte` is known to be a character that leads back here.
    bool Keeps(unsigned char byte) const {
      return byte < kAsciiColumns &&
             next[byte].load(std::memory_order_relaxed) == this;
    }
  };

  // The one table of the process.
  static const LexerTable& Get();

  const State* start() const { return start_; }
  // The state from which no token can be completed.
  const State* dead() const { return &dead_; }

  const State* Next(const State* state, char32_t character) const {
    const size_t column =
        character < kAsciiColumns ? character : ColumnOf(character);
    const State* next = state->next[column].load(std::memory_order_acquire);
    return next != nullptr ? next : Fill(state, column, character);
  }

 private:
  class Builder;

  LexerTable();

  size_t ColumnOf(char32_t character) const;
  const State* Fill(const State* state, size_t column,
                    char32_t character) const;

  State dead_;
  std::unique_ptr<Builder> builder_;
  const State* start_;
  std::vector<char32_t> run_starts_;  // Ascending, past the first run.
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_LEXER_TABLE_H_
