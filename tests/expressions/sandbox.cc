#include "tests/expressions/sandbox.h"

#include <fmt/core.h>

#include <absl/strings/ascii.h>
#include "expressions/evaluation/expression.h"
#include "grammar/parser.h"
#include "rdf/vocabulary.h"

namespace trivium {

algebra::Expression Sandbox::ParseExpression(const std::string& text) {
  const algebra::Query query = ParseQuery(
      fmt::format("PREFIX : <http://e/> PREFIX xsd: <{}> "
                  "PREFIX fn: <http://www.w3.org/2005/xpath-functions#> "
                  "PREFIX math: <http://www.w3.org/2005/xpath-functions/math#> "
                  "ASK {{ FILTER({}) }}",
                  kXsdNamespace, text),
      "");
  return std::get<algebra::Filter>(query.pattern->node).conditions.at(0);
}

Id Sandbox::Evaluate(const std::string& text) {
  return CompiledExpression(ParseExpression(text), environment)
      .ValueOf(nullptr)
      .Intern(*this);
}

std::string Sandbox::Show(Id id) const {
  if (id == kNoId) return "error";
  const TermView term = terms_.at(id).view();
  if (term.is_blank()) return "_";
  if (term.is_iri()) return fmt::format("<{}>", term.value());
  if (!term.is_literal() || IsString(term.tag())) {
    return fmt::format("'{}'{}{}", term.value(),
                       term.tag() == TermTag::kString ? "" : "@",
                       term.lang_dir());
  }
  if (term.tag() == TermTag::kBoolean) return std::string(term.value());
  const std::string_view datatype = term.datatype();
  return fmt::format("{}^{}", term.value(),
                     datatype.substr(datatype.find('#') + 1));
}

TermView Sandbox::Decode(Id id, std::string& scratch) const {
  ++decoded;
  return TermView(scratch = terms_.at(id).view().key());
}

Id Sandbox::Intern(TermView term) {
  ++interned;
  const std::string language =
      absl::AsciiStrToLower(std::string(term.lang_dir()));
  const auto [entry, added] = ids_.emplace(
      language.empty() ? Term(term) : Term::LangString(term.value(), language),
      terms_.size());
  if (added) terms_.emplace_back(term);
  return entry->second;
}

Id Sandbox::NewBlankNode() {
  return Intern(Term::Blank(std::to_string(terms_.size())).view());
}

}  // namespace trivium
