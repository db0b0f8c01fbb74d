#include "grammar/tokenizer.h"

#include <fmt/core.h>

#include <string_view>

#include "SparqlParser.h"
#include "rdf/unicode.h"

namespace trivium::syntax {

using Sparql = SparqlParser;

Lexeme Tokenizer::LongestMatch() {
  const LexerTable& table = table_;
  const LexerTable::State* state = table.start();
  std::string_view text = source_.From(offset_);
  size_t kind = antlr4::Token::EOF;
  size_t length = 0;
  for (size_t at = 0;;) {
    if (at == text.size()) {
      if (!source_.Extend()) break;
      // For a token or a gap that spans many blocks.
      if (offset_ + at > 0) Poll();
      text = source_.From(offset_);
    }
    DecodedCharacter character = {static_cast<unsigned char>(text[at]), 1};
    if (character.code_point >= LexerTable::kAsciiColumns)
      character = DecodeUtf8(text.substr(at));
    state = table.Next(state, character.code_point);
    if (state == table.dead()) break;
    at += character.length;
    // Within an IRI or a string the state stays, so no step waits for the last.
    while (at < text.size() && state->Keeps(text[at])) ++at;
    if (state->kind != 0) {
      kind = state->kind;
      length = at;
    }
  }
  const Lexeme match = {kind, offset_, offset_ + length};
  offset_ = match.end;
  return match;
}

// SPARQL 1.1 reads ?a<<urn:f>(?b) as a comparison. What looks like an IRI
// within a triple's brackets, as in <<?s?p?o>>, has another '>' after it.
Lexeme Tokenizer::AnglesOrLess(const Lexeme& angles) {
  offset_ = angles.start + 1;
  const Lexeme second = LongestMatch();
  const bool is_less = second.kind == Sparql::IRIREF &&
                       !source_.From(second.end).starts_with('>');
  const Lexeme found =
      is_less ? Lexeme{Sparql::LESS, angles.start, second.start} : angles;
  offset_ = found.end;
  return found;
}

void Tokenizer::Poll() const {
  if (should_stop_ && should_stop_())
    throw Error(Error::Cause::kCancelled, "the request was cancelled");
}

Lexeme Tokenizer::Next() {
  constexpr size_t kTokensBetweenPolls = 1024;
  if (++tokens_ % kTokensBetweenPolls == 0) Poll();
  Lexeme next = LongestMatch();
  while (next.kind == Sparql::SPACE || next.kind == Sparql::COMMENT)
    next = LongestMatch();
  if (next.kind == Sparql::OPEN_REIFIED || next.kind == Sparql::OPEN_TRIPLE)
    next = AnglesOrLess(next);
  const size_t kind = next.kind;
  if (before_ == Sparql::VERSION && kind == Sparql::STRING &&
      source_.From(next.start + 1).starts_with("1.2"))
    source_.KeepEscapesFrom(next.end);
  if (kind == Sparql::DOT && before_ == Sparql::DOT)
    next.kind = Sparql::REPEATED_DOT;
  before_ = kind;
  if (kind == Sparql::OPEN_BRACE || kind == Sparql::OPEN_PAREN ||
      kind == Sparql::OPEN_SQUARE || kind == Sparql::OPEN_TRIPLE ||
      kind == Sparql::OPEN_REIFIED || kind == Sparql::OPEN_ANNOTATION) {
    ++nesting_;
  }
  if (kind == Sparql::CLOSE_BRACE || kind == Sparql::CLOSE_PAREN ||
      kind == Sparql::CLOSE_SQUARE || kind == Sparql::CLOSE_TRIPLE ||
      kind == Sparql::CLOSE_REIFIED || kind == Sparql::CLOSE_ANNOTATION) {
    --nesting_;
  }
  if (nesting_ > kMaxNesting) {
    source_.Fail(next.start,
                 fmt::format("brackets nest more than {} deep", kMaxNesting),
                 Error::Cause::kLimit);
  }
  return next;
}

}  // namespace trivium::syntax
