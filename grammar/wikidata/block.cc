#include "grammar/wikidata/block.h"

#include <charconv>
#include <variant>

#include "fmt/format.h"
#include "grammar/conventions.h"
#include "grammar/sparql_text.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::wikidata {

std::string ServiceName(const algebra::Pattern& pattern) {
  const auto* service = std::get_if<algebra::Service>(&pattern.node);
  return service != nullptr ? ExtensionName(service->endpoint) : "";
}

Block::Block(const algebra::Pattern& service)
    : name_(ServiceName(service)),
      offset_(std::get<algebra::Service>(service.node).offset) {
  const auto* bgp = std::get_if<algebra::Bgp>(
      &std::get<algebra::Service>(service.node).input->node);
  if (bgp == nullptr || !bgp->paths.empty())
    Fail(
        "may hold only plain triples, so put paths, FILTER and the like "
        "outside it");
  for (const algebra::TriplePattern& triple : bgp->triples) {
    const std::string subject = ExtensionName(triple.subject);
    const std::string predicate = ExtensionName(triple.predicate);
    if (predicate.starts_with("hint:")) continue;
    if (subject != "bd:serviceParam" && subject != "gas:program") {
      triples_.push_back(triple);
      continue;
    }
    parameters_.emplace_back(
        predicate.empty() ? SparqlText(triple.predicate) : predicate,
        triple.object);
  }
}

const algebra::TriplePattern& Block::triple() const {
  if (triples_.size() != 1)
    Fail(fmt::format("needs one triple pattern, but has {}", triples_.size()));
  return triples_[0];
}

std::vector<algebra::Node> Block::TakeAll(std::string_view parameter) {
  std::vector<algebra::Node> values;
  std::erase_if(parameters_, [&](const auto& each) {
    if (each.first == parameter) values.push_back(each.second);
    return each.first == parameter;
  });
  return values;
}

std::optional<algebra::Node> Block::Take(std::string_view parameter) {
  std::vector<algebra::Node> values = TakeAll(parameter);
  if (values.size() > 1) Fail(fmt::format("has {} twice", parameter));
  if (values.empty()) return std::nullopt;
  return std::move(values[0]);
}

algebra::Node Block::TakeRequired(std::string_view parameter) {
  std::optional<algebra::Node> value = Take(parameter);
  if (!value) Fail(fmt::format("needs {}", parameter));
  return *std::move(value);
}

std::optional<algebra::Variable> Block::TakeVariable(
    std::string_view parameter) {
  const std::optional<algebra::Node> value = Take(parameter);
  if (!value) return std::nullopt;
  if (!std::holds_alternative<algebra::Variable>(*value))
    Fail(fmt::format("needs a variable for {}", parameter));
  return std::get<algebra::Variable>(*value);
}

std::optional<std::string> Block::TakeText(std::string_view parameter) {
  const std::optional<algebra::Node> value = Take(parameter);
  if (!value) return std::nullopt;
  const Term* term = std::get_if<Term>(&*value);
  if (term == nullptr || !term->view().is_literal())
    Fail(fmt::format("needs a literal for {}", parameter));
  return std::string(term->view().value());
}

std::optional<uint64_t> Block::TakeCount(std::string_view parameter) {
  const std::optional<std::string> text = TakeText(parameter);
  if (!text) return std::nullopt;
  uint64_t count = 0;
  const char* last = text->data() + text->size();
  const auto [end, error] = std::from_chars(text->data(), last, count);
  if (error != std::errc() || end != last)
    Fail(fmt::format("needs a whole number from 0 for {}", parameter));
  return count;
}

void Block::RefuseOtherParameters() const {
  if (!parameters_.empty())
    Fail(fmt::format("does not take {:.200}", parameters_[0].first));
}

void Block::Fail(std::string_view fault, Error::Cause cause) const {
  throw PlacedError(offset_, cause, fmt::format("SERVICE {} {}", name_, fault));
}

}  // namespace trivium::wikidata
