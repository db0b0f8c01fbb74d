#include "paths/participant/path_report.h"

#include <utility>

#include "paths/estimates/label_statistics.h"
#include "paths/estimates/random_walk.h"
#include "paths/estimates/size_estimator.h"
#include "paths/search/repetition.h"

namespace trivium {
namespace {

// It shares nothing with the query's own searches.
Report Sizes(const JoinContext& context, const Rpq& rpq, Direction direction,
             Id node, bool complete) {
  // So many matches are found within the few milliseconds of --explain.
  constexpr uint64_t kMostToExplain = uint64_t{1} << 16;
  constexpr uint64_t kAll = uint64_t{1} << 62;
  const PathSettings settings = PathSettings::For(context);
  Repetitions repetitions(context.graph, context.interrupt);
  const ProductGraph product = repetitions.Product(rpq.automaton(direction));
  Search search(product, context.interrupt, nullptr);
  search.Start(node);
  Report sizes;
  sizes.Add("shallow", SizeEstimator::Shallow(search).value);
  sizes.Add("bounded_search",
            SizeEstimator(settings).DepthBounded(
                search, node, complete ? kAll : kMostToExplain));
  RandomWalk walk(product, settings.walk_depth);
  Random random(0);
  double by_walks = 0;
  for (uint32_t i = 0; i < context.options.walks; ++i) {
    context.interrupt.Charge(settings.walk_depth + 1);
    by_walks += walk.From(node, random).weight / context.options.walks;
  }
  sizes.AddRounded("random_walks", by_walks)
      .AddRounded("label_statistics", LabelStatistics(context.graph)
                                          .Follow(rpq.Towards(direction), {})
                                          .nodes);
  if (!complete) return sizes;
  search.Finish();
  return sizes.Add("actual", uint64_t{search.matches().size()});
}

}  // namespace

std::vector<Report> PathReport::Entries(const Report& start,
                                        const PositionText& text, bool complete,
                                        const JoinContext* context) const {
  std::vector<Report> entries;
  for (const Direction direction :
       {Direction::kForward, Direction::kBackward}) {
    const auto end = static_cast<size_t>(direction);
    const SearchProfile& search = searches_[end];
    if (search.searches == 0) continue;
    const auto name_of = [&](Id id) { return text({id}); };
    Report& entry =
        entries.emplace_back(start)
            .Add("direction", NameOf(direction))
            .Add("waveplan",
                 search.waveplan ? search.waveplan->Text(name_of) : "plain");
    if (complete) {
      entry.Add("searches", search.searches)
          .Add("checks", search.checks.load())
          .Add("materialized", search.materialized.load())
          .Add("frontiers", search.frontiers);
      if (search.indexed > 0) {
        entry.Add("indexed", search.indexed.load())
            .Add("components", search.components.load());
      }
    }
    const Id from = pattern_.positions()[end].constant;
    if (context != nullptr && from != kNoId && context->graph.HasNode(from))
      entry.Add("matches",
                std::vector{Sizes(*context, rpq_, direction, from, complete)});
  }
  return entries;
}

}  // namespace trivium
