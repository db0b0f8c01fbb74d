#include "grammar/text_search.h"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "grammar/combining.h"
#include "grammar/shape.h"
#include "rdf/vocabulary.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium::algebra {
namespace {

constexpr std::string_view kQueryIri = "http://jena.apache.org/text#query";

[[noreturn]] void Refuse(const std::string& fault) {
  throw Error(Error::Cause::kInvalid, "text:query " + fault);
}

// The items of the list that starts at `node`, whose triples it removes. Any
// other node is its own only item.
std::vector<Node> TakeItems(Node node, Bgp& bgp) {
  const auto take = [&](const char* name) -> std::optional<Node> {
    const Node predicate = RdfTerm(name);
    const auto found = std::ranges::find_if(bgp.triples, [&](const auto& each) {
      return each.subject == node && each.predicate == predicate;
    });
    if (found == bgp.triples.end()) return std::nullopt;
    Node object = std::move(found->object);
    bgp.triples.erase(found);
    return object;
  };
  std::vector<Node> items;
  while (std::optional<Node> item = take("first")) {
    items.push_back(*std::move(item));
    node = take("rest").value_or(RdfTerm("nil"));
  }
  if (items.empty()) items.push_back(std::move(node));
  return items;
}

struct Arguments {
  explicit Arguments(const std::vector<Node>& items) {
    auto item = items.begin();
    for (; item != items.end(); ++item) {
      const Term* iri = std::get_if<Term>(&*item);
      if (iri == nullptr || !iri->view().is_iri()) break;
      if (std::ranges::count(properties, *iri) == 0) properties.push_back(*iri);
    }
    if (item == items.end()) Refuse("needs a string with the words to find");
    words = *item++;
    if (const Term* text = std::get_if<Term>(&words)) {
      if (!IsString(text->view().tag()))
        Refuse("needs a string with the words to find");
      if (!text->view().language().empty()) language = text->view().language();
      words = Term::String(text->view().value());
    }
    for (; item != items.end(); ++item) {
      const Term* option = std::get_if<Term>(&*item);
      if (option == nullptr) Refuse("takes no variable after its words");
      Read(option->view());
    }
  }

  void Read(TermView option) {
    const std::string_view text = option.value();
    if (uint64_t number = 0;
        option.tag() == TermTag::kInteger &&
        std::from_chars(text.begin(), text.end(), number).ptr == text.end()) {
      if (number > 0) limit = number;
    } else if (text.starts_with("lang:")) {
      language = text.substr(text.find(':') + 1);
    } else if (text == "stem:true" || text == "stem:false") {
      by_stems = text == "stem:true";
    } else {
      Refuse(R"(takes a limit, "lang:…" and "stem:true", but not )" +
             TurtleText(option));
    }
  }

  std::vector<Term> properties;
  Node words;
  std::optional<uint64_t> limit;
  std::optional<std::string> language;  // It may be empty, for none.
  bool by_stems = false;
};

Expression HasLanguage(const Node& string, const std::string& range) {
  const bool none = range.empty() || range == "none";
  return CallOf(none ? Function::kEqual : Function::kLangMatches,
                {CallOf(Function::kLang, {ExpressionOf(string)}),
                 ConstantExpression(Term::String(none ? "" : range))});
}

PatternPtr Search(std::vector<Node> outputs, const Arguments& arguments,
                  absl::FunctionRef<Variable()> unnamed) {
  if (outputs.size() > 3)
    Refuse("gives a subject, a score and a string, and no more");
  const bool has_score = outputs.size() > 1 || arguments.limit;
  while (outputs.size() < 3) outputs.emplace_back(unnamed());
  const Node& subject = outputs[0];
  const Node& score = outputs[1];
  const Node& string = outputs[2];
  if (score == string) Refuse("needs two variables for a score and a string");

  Bgp bgp = {{{arguments.words,
               Term::Iri(arguments.by_stems ? kMatchesStemsIri : kMatchesIri),
               string}}};
  if (has_score)
    bgp.triples.push_back({arguments.words, Term::Iri(kScoreIri), score});
  if (arguments.properties.size() > 1) {
    Path any = {.kind = Path::Kind::kAlternative};
    for (const Term& iri : arguments.properties)
      any.operands.push_back({.iris = {iri}});
    bgp.paths.push_back({subject, std::move(any), string});
  } else {
    bgp.triples.push_back({subject,
                           arguments.properties.empty()
                               ? Node(unnamed())
                               : Node(arguments.properties[0]),
                           string});
  }
  PatternPtr pattern = MakePattern(std::move(bgp));
  if (arguments.language) {
    pattern = MakePattern(
        Filter{pattern, {HasLanguage(string, *arguments.language)}});
  }
  if (!arguments.limit) return pattern;
  Project project = {MakePattern(OrderBy{pattern,
                                         {{ExpressionOf(score), true},
                                          {ExpressionOf(string)},
                                          {ExpressionOf(subject)}}})};
  for (const Node& node : outputs) {
    const auto* variable = std::get_if<Variable>(&node);
    if (variable && std::ranges::count(project.variables, *variable) == 0)
      project.variables.push_back(*variable);
  }
  return MakePattern(
      Slice{MakePattern(std::move(project)), 0, arguments.limit});
}

}  // namespace

PatternPtr WithTextSearches(Bgp bgp, absl::FunctionRef<Variable()> unnamed) {
  const auto is_search = [](const TriplePattern& triple) {
    const Term* iri = std::get_if<Term>(&triple.predicate);
    return iri != nullptr && iri->view().value() == kQueryIri;
  };
  Join join;
  std::map<Node, std::vector<Node>> lists;  // Searches may share their subject.
  for (auto found = std::ranges::find_if(bgp.triples, is_search);
       found != bgp.triples.end();
       found = std::ranges::find_if(bgp.triples, is_search)) {
    const TriplePattern triple = std::move(*found);
    bgp.triples.erase(found);
    const Arguments arguments(TakeItems(triple.object, bgp));
    std::vector<Node>& outputs = lists[triple.subject];
    if (outputs.empty()) outputs = TakeItems(triple.subject, bgp);
    join.operands.push_back(Search(outputs, arguments, unnamed));
  }
  join.operands.push_back(MakePattern(std::move(bgp)));
  return JoinOf(std::move(join.operands));
}

}  // namespace trivium::algebra
