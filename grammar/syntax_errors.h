#ifndef TRIVIUM_GRAMMAR_SYNTAX_ERRORS_H_
#define TRIVIUM_GRAMMAR_SYNTAX_ERRORS_H_

#include "grammar/source_text.h"
#include "grammar/token_buffer.h"

namespace trivium::syntax {

// Throws kSyntax at the first error. By then the parser has left every optional
// part that the token could not start, so what was expected is taken from the
// first decision that saw the token.
class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  // `source` must outlive this.
  explicit StopAtFirstError(SourceText& source) : source_(source) {}

  // The parser calls this before each decision.
  void sync(antlr4::Parser* parser) override { NoteDecision(*parser); }
  void reportMatch(antlr4::Parser* /*parser*/) override { rule_ = nullptr; }
  Token* recoverInline(antlr4::Parser* parser) override { Fail(*parser); }
  void reportError(antlr4::Parser* parser,
                   const antlr4::RecognitionException& /*error*/) override {
    Fail(*parser);
  }

 private:
  void NoteDecision(antlr4::Parser& parser) {
    if (rule_ != nullptr) return;
    rule_ = parser.getContext();
    state_ = parser.getState();
  }
  [[noreturn]] void Fail(antlr4::Parser& parser);

  SourceText& source_;
  antlr4::ParserRuleContext* rule_ = nullptr;
  size_t state_ = 0;
};

// Whether the bytes on both sides of `offset` would be quoted as one word in an
// error, so that no piece may start there.
bool IsWithinWord(const SourceText& source, size_t offset);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_SYNTAX_ERRORS_H_
