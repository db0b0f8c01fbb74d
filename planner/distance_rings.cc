#include "planner/distance_rings.h"

#include <algorithm>
#include <array>
#include <optional>
#include <ranges>
#include <span>
#include <utility>
#include <variant>

#include "expressions/functions/geo_names.h"
#include "fmt/format.h"
#include "grammar/algebra_walk.h"
#include "grammar/shape.h"
#include "search/places/place_pattern.h"
#include "search/places/places.h"

namespace trivium {
namespace {

using algebra::Expression;
using algebra::PatternPtr;

// In metres. An index cannot help much with a wider ring.
constexpr double kLeastRadius = 20;
constexpr double kMostRadius = 5e6;
// Each ring's outer radius, over the first one's. The rest of the query may
// keep few of the geometries, but each ring takes 30 microseconds to plan.
constexpr std::array<double, 2> kRadii = {1, 24};

// The pattern whose rows those of `pattern` extend or filter.
const PatternPtr* SourceOf(const algebra::Pattern& pattern) {
  if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node))
    return &extend->input;
  if (const auto* filter = std::get_if<algebra::Filter>(&pattern.node))
    return &filter->input;
  if (const auto* join = std::get_if<algebra::LeftJoin>(&pattern.node))
    return &join->left;
  const auto* join = std::get_if<algebra::Join>(&pattern.node);
  return join ? join->operands.data() : nullptr;
}

PatternPtr WithFilter(const PatternPtr& pattern,
                      const std::vector<Expression>& conditions) {
  const PatternPtr* source = SourceOf(*pattern);
  if (source == nullptr)
    return algebra::MakePattern(algebra::Filter{pattern, conditions});
  return WithInputs(*pattern, [&](const PatternPtr& input) {
    return input == *source ? WithFilter(input, conditions) : input;
  });
}

// About twice as many geometries as are wanted lie within it.
double FirstRadius(const Geometry& centre, uint64_t limit, const Places& places,
                   Interrupt& interrupt) {
  const uint64_t wanted = 2 * std::min(limit, places.size());
  AreaSearch search;
  double radius = kLeastRadius;
  while (radius < kMostRadius) {
    search.Start(places, AreaAround(centre, radius));
    search.Find(wanted, interrupt);
    if (search.found().size() >= wanted) break;
    radius *= search.found().empty() ? 4 : 1.5;
  }
  return radius;
}

}  // namespace

std::vector<algebra::OrderBy> DistanceRings(const algebra::OrderBy& order,
                                            uint64_t limit, const Graph& graph,
                                            Catalog& catalog) {
  if (order.conditions[0].descending) return {};
  const Expression* key = &order.conditions[0].expression;
  const algebra::Pattern* pattern = order.input.get();
  while (const PatternPtr* source = SourceOf(*pattern)) {
    if (const auto* extend = std::get_if<algebra::Extend>(&pattern->node)) {
      for (const auto& [variable, value] :
           std::views::reverse(extend->assignments)) {
        if (IsVariable(*key) && key->variable == variable) key = &value;
      }
    }
    pattern = source->get();
  }
  const auto* bgp = std::get_if<algebra::Bgp>(&pattern->node);
  if (bgp == nullptr || !expressions::MetresOfDistance(*key)) return {};
  const size_t side = TermOf(key->operands[0], catalog) != nullptr ? 0 : 1;
  const Term* centre = TermOf(key->operands[side], catalog);
  const Expression& other = key->operands[1 - side];
  if (centre == nullptr || !IsVariable(other)) return {};
  const std::optional<Cells> cells = Cells::Of(centre->view());
  const std::shared_ptr<const Places> places = Places::Of(catalog);
  // A row without a distance would come first, and lie in no ring.
  const auto has_distances = [&](const algebra::TriplePattern& triple) {
    const Term* iri = std::get_if<Term>(&triple.predicate);
    return iri != nullptr && !algebra::IsReserved(iri->view()) &&
           triple.object == algebra::Node(other.variable) &&
           places->HasAll(
               graph.Edges(catalog.IdOf(*iri), Direction::kBackward).Keys());
  };
  if (!cells || cells->IsOfEmptyGeometry() || !places ||
      std::ranges::none_of(bgp->triples, has_distances))
    return {};

  const Expression distance =
      expressions::MetricDistance(key->operands[0], key->operands[1]);
  const double first = FirstRadius(Geometry(centre->view()), limit, *places,
                                   catalog.interrupt());
  std::vector<algebra::OrderBy> rings;
  std::vector<Expression> bounds;
  for (const double factor : kRadii) {
    if (first * factor >= kMostRadius) break;
    const Expression radius = {
        .term = Term::Tagged(TermTag::kInteger,
                             fmt::format("{:.0f}", first * factor))};
    bounds.push_back(
        CallOf(algebra::Function::kLessOrEqual, {distance, radius}));
    rings.push_back({WithFilter(order.input, bounds), order.conditions});
    bounds = {CallOf(algebra::Function::kGreater, {distance, radius})};
  }
  if (!rings.empty())
    rings.push_back({WithFilter(order.input, bounds), order.conditions});
  return rings;
}

}  // namespace trivium
