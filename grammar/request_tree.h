#ifndef TRIVIUM_GRAMMAR_REQUEST_TREE_H_
#define TRIVIUM_GRAMMAR_REQUEST_TREE_H_

#include <algorithm>
#include <span>
#include <string_view>

#include "grammar/conventions.h"
#include "grammar/cut.h"
#include "grammar/source_text.h"
#include "grammar/token_buffer.h"
#include "grammar/tokenizer.h"

namespace trivium::syntax {

// A parsed request, or one piece after the other of a long update (see cut.h).
// It owns the contexts, the tokens and the text of the current piece.
class RequestTree {
 public:
  // Parses the first piece. A piece ends at the first cut after `piece_bytes`
  // of text. `text` and `should_stop` must outlive this. Throws at the first
  // error, and is of no use then.
  RequestTree(const ByteSource& text, size_t piece_bytes,
              const std::function<bool()>& should_stop,
              bool keeps_escapes = false);

  // See SourceText::KeepEscapesFrom.
  bool KeepsEscapesIn(const Token* token) const {
    return source_.KeepsEscapeAt(token->getStartIndex());
  }

  // Parses the next piece in the place of this one. False after the last.
  bool NextPiece();

  const Sparql::RequestContext& root() const { return *root_; }

  // Whether `rule` goes on in the next piece.
  bool IsCut(const antlr4::ParserRuleContext& rule) const {
    return std::ranges::count(cut_.open_rules, &rule) != 0;
  }

  std::string_view Text(const Token* token) const;
  std::string_view Text(const antlr4::ParserRuleContext& rule) const;

  // The tokens that a rule matched, in order.
  std::span<const Token* const> Tokens(
      const antlr4::ParserRuleContext& rule) const;

  // Throws an error with the line and column of `token`.
  [[noreturn]] void Fail(const Token* token, std::string_view message,
                         Error::Cause cause = Error::Cause::kSyntax) const;
  [[noreturn]] void Fail(const PlacedError& error) const {
    source_.Fail(error.offset(), error.what(), error.cause());
  }

 private:
  class Strategy;

  void Parse();
  // Ends the piece at the parser's next decision, if it is long enough and may
  // end there.
  void ConsiderCut();

  size_t piece_bytes_;
  SourceText source_;
  Tokenizer tokenizer_;
  TokenBuffer tokens_;
  Sparql parser_;
  const Sparql::RequestContext* root_ = nullptr;
  Cut cut_;  // Empty unless the piece has been cut.
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_REQUEST_TREE_H_
