#include "grammar/shortest_paths.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "fmt/format.h"

namespace trivium::syntax {
namespace {

using algebra::ShortestPaths;
using algebra::Variable;

// What follows the namespace, if the node is an IRI in it.
std::optional<std::string_view> LocalName(const Term* term) {
  if (term == nullptr || !term->view().is_iri() ||
      !term->view().value().starts_with(ShortestPaths::kNamespace))
    return std::nullopt;
  return term->view().value().substr(ShortestPaths::kNamespace.size());
}

class BlockReader {
 public:
  BlockReader(const Translation& translation, const Token* place)
      : translation_(translation), place_(place) {}

  ShortestPaths Read(const Term& name, const algebra::Pattern& group) && {
    const std::string_view service = *LocalName(&name);
    block_.all = service == ShortestPaths::kAllName;
    if (!block_.all && service != ShortestPaths::kOneName)
      Fail(fmt::format("there is no service path:{}", service));
    const auto* bgp = std::get_if<algebra::Bgp>(&group.node);
    if (bgp == nullptr) {
      Fail(
          "a path: block may hold only its pattern and its outputs, so put "
          "FILTER, VALUES and the like outside it");
    }
    std::vector<algebra::PathPattern> patterns = bgp->paths;
    for (const auto& [subject, predicate, object] : bgp->triples) {
      const Term* iri = std::get_if<Term>(&predicate);
      if (iri == nullptr)
        Fail("the pattern of a path: block cannot have a variable predicate");
      if (const std::optional<std::string_view> output = LocalName(iri)) {
        AddOutput(subject, *output, object);
      } else {
        patterns.push_back({subject, {.iris = {*iri}}, object});
      }
    }
    if (patterns.size() != 1) {
      Fail(fmt::format("a path: block must have one pattern, but this has {}",
                       patterns.size()));
    }
    block_.pattern = std::move(patterns[0]);
    for (const algebra::Node& end :
         {block_.pattern.subject, block_.pattern.object}) {
      if (const auto* variable = std::get_if<Variable>(&end))
        RequireUnused(*variable);
    }
    return std::move(block_);
  }

 private:
  void AddOutput(const algebra::Node& subject, std::string_view name,
                 const algebra::Node& object) {
    const auto& names = ShortestPaths::kOutputNames;
    const size_t output = std::ranges::find(names, name) - names.begin();
    if (output == names.size())
      Fail(fmt::format("there is no output path:{}", name));
    const auto* blank = std::get_if<Variable>(&subject);
    if (blank == nullptr || !translation_.names()[*blank].empty())
      Fail(fmt::format("the subject of path:{} must be []", name));
    const auto* variable = std::get_if<Variable>(&object);
    if (variable == nullptr)
      Fail(fmt::format("the object of path:{} must be a variable", name));
    if (block_.outputs[output])
      Fail(fmt::format("path:{} is given twice", name));
    RequireUnused(*variable);
    block_.outputs[output] = *variable;
  }

  void RequireUnused(Variable variable) const {
    if (std::ranges::count(block_.outputs, std::optional(variable)) == 0)
      return;
    const std::string& name = translation_.names()[variable];
    Fail(fmt::format(
        "each output needs a variable of its own, but {} is used twice",
        name.empty() ? "a blank node" : "?" + name));
  }

  [[noreturn]] void Fail(std::string_view cause) const {
    translation_.tree().Fail(
        place_,
        fmt::format("{}; the form is SERVICE path:shortest {{ ?a :p+ ?b . [] "
                    "path:length ?n }} or the same with path:allShortest, and "
                    "the outputs, all optional, are path:{}",
                    cause, fmt::join(ShortestPaths::kOutputNames, ", path:")));
  }

  const Translation& translation_;
  const Token* place_;
  ShortestPaths block_;
};

}  // namespace

bool IsPathService(const algebra::Node& name) {
  return LocalName(std::get_if<Term>(&name)).has_value();
}

ShortestPaths TranslatePathService(const Translation& translation,
                                   const Token* place, const Term& name,
                                   const algebra::Pattern& group) {
  return BlockReader(translation, place).Read(name, group);
}

}  // namespace trivium::syntax
