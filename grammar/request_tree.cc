#include "grammar/request_tree.h"

#include <memory>
#include <optional>
#include <utility>

#include "grammar/syntax_errors.h"

namespace trivium::syntax {

class RequestTree::Strategy final : public StopAtFirstError {
 public:
  explicit Strategy(RequestTree& tree)
      : StopAtFirstError(tree.source_), tree_(tree) {}

  void sync(antlr4::Parser* parser) override {
    StopAtFirstError::sync(parser);
    tree_.ConsiderCut();
  }

 private:
  RequestTree& tree_;
};

RequestTree::RequestTree(const ByteSource& text, size_t piece_bytes,
                         const std::function<bool()>& should_stop,
                         bool keeps_escapes)
    : piece_bytes_(piece_bytes),
      source_(text, piece_bytes),
      tokenizer_(source_, should_stop),
      tokens_(tokenizer_),
      parser_(&tokens_) {
  if (keeps_escapes) source_.KeepEscapesFrom(0);
  parser_.setBuildParseTree(false);
  parser_.setErrorHandler(std::make_shared<Strategy>(*this));
  Parse();
}

bool RequestTree::NextPiece() {
  if (cut_.closing.empty()) return false;
  source_.DropBefore(tokens_.latest().start);
  parser_.reset();
  Parse();
  return true;
}

void RequestTree::Parse() {
  tokens_.StartPiece(cut_.opening);
  cut_ = {};
  root_ = parser_.request();
}

void RequestTree::ConsiderCut() {
  const size_t offset = tokens_.latest().start;
  if (offset - source_.start() < piece_bytes_ || !cut_.closing.empty()) return;
  std::optional<Cut> cut =
      FindCut(*parser_.getContext(), tokens_, source_.From(offset));
  if (!cut || IsWithinWord(source_, offset)) return;
  cut_ = std::move(*cut);
  tokens_.EndPiece(cut_.closing);
}

std::string_view RequestTree::Text(const Token* token) const {
  const size_t start = token->getStartIndex();
  return source_.From(start).substr(0, token->getStopIndex() + 1 - start);
}

std::string_view RequestTree::Text(
    const antlr4::ParserRuleContext& rule) const {
  const size_t start = rule.start->getStartIndex();
  return source_.From(start).substr(0, rule.stop->getStopIndex() + 1 - start);
}

std::span<const Token* const> RequestTree::Tokens(
    const antlr4::ParserRuleContext& rule) const {
  return tokens_.tokens()
      .first(rule.stop->getTokenIndex() + 1)
      .subspan(rule.start->getTokenIndex());
}

void RequestTree::Fail(const Token* token, std::string_view message,
                       Error::Cause cause) const {
  source_.Fail(token->getStartIndex(), message, cause);
}

}  // namespace trivium::syntax
