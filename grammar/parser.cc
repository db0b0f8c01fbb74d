#include "grammar/parser.h"

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "grammar/modifiers.h"
#include "grammar/patterns.h"

#include "grammar/scope.h"
#include "grammar/triples.h"
#include "grammar/updates.h"

namespace trivium {
namespace {

using algebra::Query;

using syntax::RequestTree;
using syntax::Sparql;
using syntax::Template;
using syntax::Translation;

Query::Form FormOf(const Sparql::QueryContext& query) {
  switch (query.start->getType()) {
    case Sparql::SELECT:
      return Query::Form::kSelect;
    case Sparql::CONSTRUCT:
      return Query::Form::kConstruct;
    case Sparql::DESCRIBE:
      return Query::Form::kDescribe;
    default:
      return Query::Form::kAsk;
  }
}

syntax::Selection TranslateSolutions(Translation& translation,
                                     const Sparql::QueryContext& query) {
  syntax::Scope scope(translation.tree());
  algebra::PatternPtr where;
  if (query.where != nullptr) {
    scope.Add(query.where);
    where = TranslateGroup(translation, *query.where);
  } else {
    // CONSTRUCT WHERE matches its template, and a bare DESCRIBE nothing.
    algebra::Bgp bgp;
    if (query.matched != nullptr) {
      scope.Add(query.matched);
      TranslateTriples(translation, *query.matched, translation.NewBgp(), bgp);
    }
    where = algebra::MakePattern(std::move(bgp));
  }
  return ApplyModifiers(translation, std::move(where), std::move(scope),
                        query.select, *query.modifiers);
}

Query TranslateQuery(Translation& translation,
                     const Sparql::QueryContext& text) {
  Query query{.form = FormOf(text), .base_iri = translation.terms().base_iri()};
  syntax::NamedSubqueries::Declare(translation, text.named);
  if (text.templates != nullptr) {
    algebra::Node graph;
    query.templates = TranslateQuads(translation, *text.templates,
                                     Template::kToMake, Term(), graph);
    query.names_graphs = !text.templates->graphs.empty();
  } else if (text.matched != nullptr) {
    TranslateTemplate(translation, *text.matched, Template::kToMake, Term(),
                      query.templates);
  }
  for (const auto* resource : text.described) {
    query.described.push_back(translation.VariableOrIri(resource->start));
  }
  if (!text.datasets.empty()) query.dataset.emplace();
  for (const auto* clause : text.datasets) {
    auto& graphs = clause->named != nullptr ? query.dataset->named_graphs
                                            : query.dataset->default_graphs;
    graphs.push_back(translation.terms().Iri(clause->graph->start));
  }
  auto [pattern, variables, never_bound] =
      TranslateSolutions(translation, text);
  query.pattern = std::move(pattern);
  if (query.form == Query::Form::kSelect) {
    query.selected = std::move(variables);
    query.never_bound = std::move(never_bound);
  } else if (query.form == Query::Form::kDescribe && text.described.empty()) {
    query.described.assign(variables.begin(), variables.end());
  }
  query.prefixes = translation.terms().prefixes();
  translation.Finish(query);
  return query;
}

// Such as "INSERT DATA".
std::string NameOf(const RequestTree& tree,
                   const Sparql::OperationContext& operation) {
  if (operation.start->getType() == Sparql::WITH) {
    return operation.deleted != nullptr ? "DELETE" : "INSERT";
  }
  std::string name(tree.Text(operation.start));
  absl::AsciiStrToUpper(&name);
  return operation.data != nullptr ? name + " DATA" : name;
}

Query Parse(std::string_view text, std::string_view base_iri,
            const std::function<bool()>& should_stop,
            const Conventions& conventions, bool keeps_escapes) {
  const ByteSource source = StringSource(text);
  RequestTree tree(source, /*piece_bytes=*/SIZE_MAX, should_stop,
                   keeps_escapes);
  const Sparql::RequestContext& request = tree.root();
  if (request.read != nullptr) {
    Translation translation(tree, base_iri, conventions);
    return TranslateQuery(translation, *request.read);
  }
  TranslateUpdate(tree, base_iri, conventions,
                  [](const algebra::Operation&) {});
  if (request.write == nullptr) {
    tree.Fail(request.end,
              "expected SELECT, ASK, CONSTRUCT or DESCRIBE, but found the end "
              "of the text");
  }
  tree.Fail(
      request.write->start,
      fmt::format("{} is an update, not a query", NameOf(tree, *request.write)),
      Error::Cause::kInvalid);
}

}  // namespace

Query ParseQuery(std::string_view text, std::string_view base_iri,
                 const std::function<bool()>& should_stop,
                 const Conventions& conventions) {
  try {
    return Parse(text, base_iri, should_stop, conventions,
                 /*keeps_escapes=*/false);
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::kSyntax || text.find('\\') == text.npos)
      throw;
    // With escapes as in SPARQL 1.2. If that fails too, the first fault stands.
    try {
      return Parse(text, base_iri, should_stop, conventions,
                   /*keeps_escapes=*/true);
    } catch (const Error& second) {
      if (second.cause() != Error::Cause::kSyntax) throw;
    }
    throw;
  }
}

void ReadUpdate(const ByteSource& text, std::string_view base_iri,
                const std::function<bool()>& should_stop,
                const algebra::OperationSink& visit, size_t piece_bytes,
                const Conventions& conventions) {
  RequestTree tree(text, piece_bytes, should_stop);
  if (tree.root().read != nullptr) {
    tree.Fail(tree.root().read->start, "expected an update, but found a query");
  }
  TranslateUpdate(tree, base_iri, conventions, visit);
}

}  // namespace trivium
