#include "grammar/wikidata/label_service.h"

#include <algorithm>
#include <array>
#include <utility>
#include <variant>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "grammar/algebra_walk.h"
#include "grammar/dialect_functions.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::wikidata {
namespace {

constexpr auto kEndings =
    std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"AltLabel", "skos:altLabel"},
         {"Label", "rdfs:label"},
         {"Description", "schema:description"}});

// Null unless the pattern is one that the clauses of a query may make.
const algebra::PatternPtr* InputOfModifier(const algebra::Pattern& pattern) {
  return std::visit(
      []<typename Node>(const Node& node) -> const algebra::PatternPtr* {
        if constexpr (std::is_same_v<Node, algebra::Extend> ||
                      std::is_same_v<Node, algebra::Filter> ||
                      std::is_same_v<Node, algebra::Group> ||
                      std::is_same_v<Node, algebra::OrderBy> ||
                      std::is_same_v<Node, algebra::Slice>)
          return &node.input;
        return nullptr;
      },
      pattern.node);
}

// With commas between them.
std::string LanguagesOf(Block& block, std::string_view automatic) {
  std::string languages;
  for (const algebra::Node& node : block.TakeAll("wikibase:language")) {
    const Term* term = std::get_if<Term>(&node);
    if (term == nullptr || !term->view().is_literal())
      block.Fail("needs a string for wikibase:language");
    languages.append(term->view().value()).append(",");
  }
  if (languages.empty())
    block.Fail(
        R"(needs its languages, as in bd:serviceParam wikibase:language "en")");
  std::erase_if(languages, absl::ascii_isspace);
  languages = absl::StrReplaceAll(
      languages, {{"[AUTO_LANGUAGE]", std::string(automatic)}});
  return languages.find_first_not_of(',') == languages.npos ? "en" : languages;
}

}  // namespace

std::vector<algebra::TriplePattern> AutomaticTriples(
    const algebra::PatternPtr& pattern, VariableSet shown,
    const std::vector<std::string>& names, VariableAnalysis& analysis) {
  VariableSet subjects = analysis.Of(pattern).possible;
  const algebra::PatternPtr* at = &pattern;
  for (const algebra::PatternPtr* input = InputOfModifier(**at);
       input != nullptr; input = InputOfModifier(**at)) {
    const VariableSet& below = analysis.Of(*input).possible;
    const auto* group = std::get_if<algebra::Group>(&(*at)->node);
    VariableSet read = group ? VariableSet(group->keys) : VariableSet();
    AnyExpression(**at, [&](const algebra::Expression& each) {
      if (!HasExists(each)) read |= analysis.Of(each);
      return false;
    });
    // A filter may well test that such a variable is unbound.
    if (!std::holds_alternative<algebra::Filter>((*at)->node))
      shown |= read - below;
    shown = shown - (analysis.Of(*at).possible - below);
    subjects |= below;
    at = input;
  }
  std::vector<algebra::TriplePattern> triples;
  for (const Variable target : shown.list()) {
    const std::string_view name = names[target];
    const auto* ending = std::ranges::find_if(
        kEndings,
        [name](const auto& each) { return name.ends_with(each.first); });
    if (ending == kEndings.end() || name == ending->first) continue;
    // A grouping may have given the name anew. The pattern's own counts.
    for (const VariableSet& some : {analysis.Of(*at).possible, subjects}) {
      const auto subject = std::ranges::find(
          some.list(), name.substr(0, name.size() - ending->first.size()),
          [&](Variable each) { return std::string_view(names[each]); });
      if (subject == some.list().end()) continue;
      triples.push_back(
          {*subject, Term::Iri(Expanded(ending->second)), target});
      break;
    }
  }
  return triples;
}

std::vector<Label> LabelsOf(
    Block block, const std::vector<algebra::TriplePattern>& automatic,
    std::string_view language) {
  const Term languages = Term::String(LanguagesOf(block, language));
  std::vector<Label> labels;
  for (const auto& [subject, predicate, object] :
       block.triples().empty() ? automatic : block.triples()) {
    if (!std::holds_alternative<Term>(predicate) ||
        !std::holds_alternative<Variable>(object))
      block.Fail(
          "takes triples such as ?item rdfs:label ?name, with an IRI and then "
          "a variable");
    labels.push_back({subject,
                      {std::get<Variable>(object),
                       CallOf(DialectFunction::kLabel,
                              {ExpressionOf(subject), ExpressionOf(predicate),
                               ConstantExpression(languages)})}});
  }
  return labels;
}

}  // namespace trivium::wikidata
