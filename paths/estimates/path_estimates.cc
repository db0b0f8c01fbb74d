#include "paths/estimates/path_estimates.h"

#include "paths/automata/product_graph.h"
#include "paths/estimates/label_statistics.h"
#include "paths/estimates/random_walk.h"
#include "paths/estimates/size_estimator.h"
#include "paths/search/search.h"

namespace trivium {
namespace {

constexpr uint64_t kEndless = uint64_t{1} << 62;

}  // namespace

PathEstimates EstimateMatches(const Graph& graph, const Rpq& rpq,
                              Direction direction, Id node,
                              const PathSettings& settings, uint32_t walks,
                              uint64_t rival, Interrupt& interrupt) {
  const ProductGraph product(graph, rpq.automaton(direction));
  Search search(product, interrupt, nullptr);
  search.Start(node);
  PathEstimates estimates = {.shallow = SizeEstimator::Shallow(search).value};
  estimates.bounded_search =
      SizeEstimator(settings).DepthBounded(search, node, rival);

  RandomWalk walk(product, settings.walk_depth);
  Random random(0);
  for (uint32_t i = 0; i < walks; ++i) {
    interrupt.Charge(settings.walk_depth + 1);
    estimates.random_walks += walk.From(node, random).weight / walks;
  }
  const PathExpression path = direction == Direction::kForward
                                  ? rpq.expression()
                                  : rpq.expression().Reversed();
  estimates.label_statistics = LabelStatistics(graph).Follow(path, {}).nodes;
  return estimates;
}

uint64_t CountMatches(const Graph& graph, const Rpq& rpq, Direction direction,
                      Id node, Interrupt& interrupt) {
  const ProductGraph product(graph, rpq.automaton(direction));
  Search search(product, interrupt, nullptr);
  search.Start(node);
  search.Advance(kEndless);
  return search.matches().size();
}

}  // namespace trivium
