#ifndef TRIVIUM_GRAMMAR_TOKENIZER_H_
#define TRIVIUM_GRAMMAR_TOKENIZER_H_

#include <cstddef>
#include <functional>

#include "grammar/lexer_table.h"
#include "grammar/source_text.h"

namespace trivium::syntax {

// A token's kind, and its offsets in the text.
struct Lexeme {
  size_t kind = 0;
  size_t start = 0;
  size_t end = 0;
};

// Splits a text into the grammar's tokens, and reads it as far as that takes.
class Tokenizer {
 public:
  static constexpr int kMaxNesting = 200;

  // Both must outlive this.
  Tokenizer(SourceText& source, const std::function<bool()>& should_stop)
      : source_(source), should_stop_(should_stop) {}

  // Skips spaces and comments. Throws kCancelled, and kLimit at a bracket that
  // is nested too deeply, before the parser recurses into it.
  Lexeme Next();

 private:
  Lexeme LongestMatch();
  Lexeme AnglesOrLess(const Lexeme& angles);
  void Poll() const;

  const LexerTable& table_ = LexerTable::Get();
  SourceText& source_;
  const std::function<bool()>& should_stop_;
  size_t offset_ = 0;
  size_t tokens_ = 0;
  int nesting_ = 0;
  size_t before_ = 0;  // The kind of the last token.
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_TOKENIZER_H_
