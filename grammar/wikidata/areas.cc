#include "grammar/wikidata/areas.h"

#include <utility>
#include <variant>

#include "grammar/dialect_functions.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::wikidata {
namespace {

using algebra::Expression;
using enum algebra::Function;

// The radius is mostly written as a string.
Expression NumberOf(const algebra::Node& radius) {
  const Term* term = std::get_if<Term>(&radius);
  if (term == nullptr || !term->view().is_literal())
    return CallOf(Expanded("xsd:double"), {ExpressionOf(radius)});
  return ConstantExpression(
      Term::Tagged(TermTag::kDouble, term->view().value()));
}

}  // namespace

Expression Kilometres(Expression a, Expression b) {
  return CallOf(Expanded("geof:distance"),
                {std::move(a), std::move(b),
                 ConstantExpression(
                     Term::Iri(CustomaryPrefixes().at("uom") + "kilometre"))});
}

Area::Area(Block service)
    : block(std::move(service)),
      triple(algebra::MakePattern(algebra::Bgp{{block.triple()}})) {
  std::optional<algebra::Node> globe = block.Take("wikibase:globe");
  if (globe == algebra::Node(Term::Iri(Expanded("wd:Q2")))) globe.reset();
  const auto point = [&](const algebra::Node& node) {
    return globe ? CallOf(DialectFunction::kOnEarth, {ExpressionOf(node)})
                 : ExpressionOf(node);
  };
  const algebra::Node& place = block.triple().object;
  if (block.name() == "wikibase:around") {
    const Expression kilometres =
        Kilometres(point(place), point(block.TakeRequired("wikibase:center")));
    condition =
        CallOf(kLessOrEqual,
               {kilometres, NumberOf(block.TakeRequired("wikibase:radius"))});
    if (const auto variable = block.TakeVariable("wikibase:distance"))
      distance = {*variable, kilometres};
  } else {
    const std::optional<algebra::Node> west = block.Take("wikibase:cornerWest");
    condition = CallOf(
        DialectFunction::kInBox,
        {point(place),
         point(west ? *west : block.TakeRequired("wikibase:cornerSouthWest")),
         point(block.TakeRequired(west ? "wikibase:cornerEast"
                                       : "wikibase:cornerNorthEast"))});
  }

  if (!globe) return;
  condition = CallOf(kAnd, {CallOf(kSameTerm, {CallOf(DialectFunction::kGlobe,
                                                      {ExpressionOf(place)}),
                                               ExpressionOf(*globe)}),
                            std::move(condition)});
}

}  // namespace trivium::wikidata
