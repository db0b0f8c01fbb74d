#include "grammar/updates.h"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "fmt/format.h"
#include "grammar/patterns.h"
#include "grammar/triples.h"
#include "grammar/used_labels.h"

namespace trivium::syntax {
namespace {

using algebra::MakePattern;
using algebra::OperationSink;
using algebra::QuadPattern;
using Operation = Sparql::OperationContext;

// For DELETE WHERE.
algebra::PatternPtr PatternOf(Translation& translation,
                              const std::vector<QuadPattern>& quads) {
  algebra::Join join;
  for (size_t first = 0, end = 0; first < quads.size(); first = end) {
    const algebra::Node& graph = quads[first].graph;
    algebra::Bgp bgp;
    for (; end < quads.size() && quads[end].graph == graph; ++end) {
      algebra::TriplePattern triple = quads[end].triple;
      for (const auto& [subject, predicate] : quads[end].around_object)
        triple.object = MatchTripleTerm(
            translation, {subject, predicate, triple.object}, bgp);
      bgp.triples.push_back(std::move(triple));
    }
    const algebra::PatternPtr triples = MakePattern(std::move(bgp));
    join.operands.push_back(graph == algebra::Node(Term())
                                ? triples
                                : MakePattern(algebra::Graph{graph, triples}));
  }
  return MakePattern(std::move(join));
}

std::vector<algebra::Variable> VariablesOf(const algebra::Modify& modify) {
  std::vector<algebra::Variable> variables;
  for (const auto* quads : {&modify.deleted, &modify.inserted}) {
    for (const QuadPattern& quad : *quads) {
      quad.ForEachNode([&](const algebra::Node& node) {
        if (const auto* variable = std::get_if<algebra::Variable>(&node))
          variables.push_back(*variable);
      });
    }
  }
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()),
                  variables.end());
  return variables;
}

class UpdateTranslator {
 public:
  UpdateTranslator(Translation& translation, const OperationSink& visit)
      : translation_(translation), tree_(translation.tree()), visit_(visit) {}

  void TranslatePiece() {
    const Sparql::RequestContext& request = tree_.root();
    if (request.write != nullptr) Give(*request.write);
    for (const auto* next : request.rest) {
      if (after_empty_operation_)
        tree_.Fail(next->start, "expected an update operation, but found ';'");
      translation_.terms().Declare(*next->head);
      after_empty_operation_ = next->write == nullptr;
      if (next->write != nullptr) Give(*next->write);
    }
  }

 private:
  void Give(const Operation& operation) {
    if (IsPlaceholder(operation.start)) {
      algebra::Modify rest = TranslateModify(operation);
      rest.continues = true;
      if (!rest.deleted.empty() || !rest.inserted.empty())
        visit_({std::move(rest)});
      return;
    }
    translation_.StartOperation();
    labels_.StartOperation();
    visit_(Translate(operation));
  }

  algebra::Operation Translate(const Operation& operation) {
    if (operation.deleted != nullptr || operation.inserted != nullptr)
      return {TranslateModify(operation)};
    algebra::Operation result;
    auto target = algebra::Clear::Target::kGraph;
    std::vector<Term> graphs;
    auto named = operation.graphs.begin();
    for (const Token* token : tree_.Tokens(operation)) {
      const size_t kind = token->getType();
      result.silent |= kind == Sparql::SILENT;
      if (kind == Sparql::NAMED) target = algebra::Clear::Target::kNamed;
      if (kind == Sparql::ALL) target = algebra::Clear::Target::kAll;
      if (kind == Sparql::DEFAULT) graphs.emplace_back();
      if (named != operation.graphs.end() && token == (*named)->start) {
        graphs.push_back(translation_.terms().Iri(token));
        ++named;
      }
    }
    graphs.resize(2);
    using Kind = algebra::Transfer::Kind;
    const size_t keyword = operation.start->getType();
    if (keyword == Sparql::LOAD) {
      result.node = algebra::Load{graphs[0], graphs[1]};
    } else if (keyword == Sparql::CLEAR || keyword == Sparql::DROP) {
      result.node = algebra::Clear{target, graphs[0]};
    } else if (keyword == Sparql::CREATE) {
      result.node = algebra::Create{graphs[0]};
    } else {
      const Kind kind =
          keyword == Sparql::ADD
              ? Kind::kAdd
              : (keyword == Sparql::COPY ? Kind::kCopy : Kind::kMove);
      result.node = algebra::Transfer{kind, graphs[0], graphs[1]};
    }
    return result;
  }

  algebra::Modify TranslateModify(const Operation& operation) {
    const Term with =
        operation.graphs.empty()
            ? Term()
            : translation_.terms().Iri(operation.graphs[0]->start);
    algebra::Modify modify = {QuadsOf(operation, operation.deleted, with),
                              QuadsOf(operation, operation.inserted, with)};
    if (operation.data != nullptr) return modify;
    algebra::Query& where = modify.where.emplace();
    if (operation.source == nullptr) {
      where.pattern = PatternOf(translation_, modify.deleted);
    } else {
      where.pattern = TranslateGroup(translation_, *operation.source->where);
      where.dataset = DatasetOf(*operation.source, with);
    }
    where.selected = VariablesOf(modify);
    where.base_iri = translation_.terms().base_iri();
    translation_.Finish(where);
    return modify;
  }

  std::optional<algebra::Dataset> DatasetOf(
      const Sparql::UpdateSourceContext& source, const Term& with) {
    if (source.graphs.empty()) {
      if (with.empty()) return std::nullopt;
      return algebra::Dataset{.default_graphs = {with},
                              .keeps_named_graphs = true};
    }
    algebra::Dataset dataset;
    bool named = false;
    auto next = source.graphs.begin();
    for (const Token* token : tree_.Tokens(source)) {
      if (token == (*next)->start) {
        (named ? dataset.named_graphs : dataset.default_graphs)
            .push_back(translation_.terms().Iri(token));
        if (++next == source.graphs.end()) break;
      }
      named = token->getType() == Sparql::NAMED;
    }
    return dataset;
  }

  std::vector<QuadPattern> QuadsOf(const Operation& operation,
                                   const Sparql::QuadsContext* quads,
                                   const Term& with) {
    if (quads == nullptr) return {};
    const bool is_data = operation.data != nullptr;
    if (is_data) {
      for (const Token* token : tree_.Tokens(*quads))
        CheckData(token, quads == operation.deleted);
    }
    const Template kind = quads == operation.deleted
                              ? Template::kToDelete
                              : (is_data ? Template::kData : Template::kToMake);
    return TranslateQuads(translation_, *quads, kind, with, last_graph_);
  }

  // The rules that the grammar cannot state.
  void CheckData(const Token* token, bool deleted) {
    const size_t kind = token->getType();
    if (kind == Sparql::VAR)
      tree_.Fail(token, "a variable is not allowed in DATA");
    if (deleted || kind != Sparql::BLANK_NODE_LABEL) return;
    const std::string_view text = tree_.Text(token);
    if (!labels_.Add(text)) {
      tree_.Fail(token,
                 fmt::format(
                     "the blank node {} is already used in another INSERT DATA",
                     text));
    }
  }

  Translation& translation_;
  const RequestTree& tree_;
  const OperationSink& visit_;
  UsedLabels labels_;         // Those in DATA.
  algebra::Node last_graph_;  // Of the last GRAPH in a template.
  bool after_empty_operation_ = false;
};

}  // namespace

void TranslateUpdate(RequestTree& tree, std::string_view base_iri,
                     const Conventions& conventions,
                     const OperationSink& visit) {
  Translation translation(tree, base_iri, conventions);
  UpdateTranslator translator(translation, visit);
  do {
    translator.TranslatePiece();
  } while (tree.NextPiece());
}

}  // namespace trivium::syntax
