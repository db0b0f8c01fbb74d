#include "grammar/updates.h"

#include <fmt/core.h>

#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "grammar/patterns.h"
#include "grammar/triples.h"

namespace trivium::syntax {
namespace {

bool MakesBlankNode(size_t kind) {
  return kind == Sparql::BLANK_NODE_LABEL || kind == Sparql::ANON ||
         kind == Sparql::OPEN_SQUARE || kind == Sparql::OPEN_PAREN;
}

class UpdateChecker {
 public:
  explicit UpdateChecker(Translation& translation)
      : translation_(translation), tree_(translation.tree()) {}

  void Check(const Sparql::OperationContext& operation) {
    Resolve(operation.graphs);
    CheckQuads(operation, operation.deleted);
    CheckQuads(operation, operation.inserted);
    if (operation.source != nullptr) {
      Resolve(operation.source->graphs);
      TranslateGroup(translation_, *operation.source->where);
    }
  }

 private:
  template <typename Name>
  void Resolve(const std::vector<Name*>& names) {
    for (const Name* name : names) translation_.VariableOrIri(name->start);
  }

  void CheckQuads(const Sparql::OperationContext& operation,
                  const Sparql::QuadsContext* quads) {
    if (quads == nullptr) return;
    Resolve(quads->graphs);
    for (const auto* block : quads->blocks) {
      TranslateTemplate(translation_, *block);
    }
    const bool data = operation.data != nullptr;
    for (const Token* token : tree_.Tokens(*quads)) {
      const size_t kind = token->getType();
      if (data && kind == Sparql::VAR) {
        tree_.Fail(token, "a variable is not allowed in DATA");
      }
      if (quads == operation.deleted && MakesBlankNode(kind)) {
        tree_.Fail(token, "a blank node is not allowed in DELETE");
      }
      if (data && kind == Sparql::BLANK_NODE_LABEL) Claim(token, operation);
    }
  }

  void Claim(const Token* label, const Sparql::OperationContext& operation) {
    const std::string_view text = tree_.Text(label);
    if (owners_.try_emplace(text, &operation).first->second != &operation) {
      tree_.Fail(label, fmt::format("the blank node {} is already used in "
                                    "another INSERT DATA",
                                    text));
    }
  }

  Translation& translation_;
  const RequestTree& tree_;
  absl::flat_hash_map<std::string_view, const Sparql::OperationContext*>
      owners_;
};

}  // namespace

void CheckUpdate(Translation& translation) {
  const Sparql::RequestContext& request = translation.tree().root();
  UpdateChecker checker(translation);
  const Sparql::OperationContext* previous = request.write;
  if (previous != nullptr) checker.Check(*previous);
  for (const auto* next : request.rest) {
    if (previous == nullptr) {
      translation.tree().Fail(next->start,
                              "expected an update operation, but found ';'");
    }
    translation.terms().Declare(*next->head);
    if (next->write != nullptr) checker.Check(*next->write);
    previous = next->write;
  }
}

}  // namespace trivium::syntax
