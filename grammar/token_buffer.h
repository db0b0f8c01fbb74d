#ifndef TRIVIUM_GRAMMAR_TOKEN_BUFFER_H_
#define TRIVIUM_GRAMMAR_TOKEN_BUFFER_H_

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "SparqlParser.h"
#include "grammar/tokenizer.h"

namespace trivium::syntax {

// The rules' contexts and the kinds of token are members of this.
using Sparql = SparqlParser;
using Token = antlr4::Token;

// Whether `token` is not in the text, but stands at the edge of a piece.
inline bool IsPlaceholder(const Token* token) {
  return token->getChannel() == Token::HIDDEN_CHANNEL;
}

// The tokens of one piece of a request, as the parser's input.
class TokenBuffer final : public antlr4::TokenStream {
 public:
  // `tokenizer` must outlive this.
  explicit TokenBuffer(Tokenizer& tokenizer) : tokenizer_(tokenizer) {}

  // Forgets all tokens. The new piece has placeholders of the `opening` kinds,
  // and then goes on with the text.
  void StartPiece(std::span<const size_t> opening);
  // Ends the piece with placeholders of the `closing` kinds. The token that the
  // parser is looking at is left for the next piece.
  void EndPiece(std::span<const size_t> closing);

  std::span<const Token* const> tokens() const { return tokens_; }
  // The last token that was read from the text.
  const Lexeme& latest() const { return latest_; }

  // The parser is LL(1), so it asks only for the current token and the last.
  Token* LT(ssize_t ahead) override {
    if (ahead > 0) return tokens_[index_];
    return index_ == 0 ? nullptr : tokens_[index_ - 1];
  }
  size_t LA(ssize_t /*ahead*/) override { return tokens_[index_]->getType(); }
  void consume() override;
  Token* get(size_t index) const override { return tokens_[index]; }
  size_t index() override { return index_; }
  void seek(size_t index) override { index_ = index; }
  size_t size() override { return tokens_.size(); }

  // These serve only the runtime's own prediction and messages.
  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*range*/) override {
    return {};
  }
  std::string getText(antlr4::RuleContext* /*rule*/) override { return {}; }
  std::string getText(Token* /*start*/, Token* /*stop*/) override { return {}; }

 private:
  void Add(const Lexeme& lexeme, size_t channel = Token::DEFAULT_CHANNEL);
  void AddPlaceholders(std::span<const size_t> kinds);

  Tokenizer& tokenizer_;
  Lexeme latest_;
  std::deque<antlr4::CommonToken> pool_;  // Used again by each piece.
  std::vector<Token*> tokens_;
  size_t index_ = 0;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_TOKEN_BUFFER_H_
