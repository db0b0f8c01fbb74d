#include "grammar/token_buffer.h"

namespace trivium::syntax {

void TokenBuffer::StartPiece(std::span<const size_t> opening) {
  if (tokens_.empty()) latest_ = tokenizer_.Next();
  tokens_.clear();
  index_ = 0;
  AddPlaceholders(opening);
  Add(latest_);
}

void TokenBuffer::EndPiece(std::span<const size_t> closing) {
  tokens_.pop_back();
  AddPlaceholders(closing);
}

void TokenBuffer::consume() {
  if (index_ + 1 == tokens_.size()) {
    latest_ = tokenizer_.Next();
    Add(latest_);
  }
  ++index_;
}

void TokenBuffer::AddPlaceholders(std::span<const size_t> kinds) {
  for (const size_t kind : kinds)
    Add({kind, latest_.start, latest_.start}, Token::HIDDEN_CHANNEL);
}

void TokenBuffer::Add(const Lexeme& lexeme, size_t channel) {
  const size_t index = tokens_.size();
  if (index == pool_.size()) pool_.emplace_back(0).setTokenIndex(index);
  antlr4::CommonToken& token = pool_[index];
  token.setType(lexeme.kind);
  token.setChannel(channel);
  token.setStartIndex(lexeme.start);
  token.setStopIndex(lexeme.end - 1);
  tokens_.push_back(&token);
}

}  // namespace trivium::syntax
