// Waveplans and random walks against the plain search, on seeded random graphs.

#include <algorithm>
#include <numeric>
#include <vector>

#include "gtest/gtest.h"
#include "paths/estimates/random_walk.h"
#include "paths/search/start_nodes.h"
#include "paths/waveplans/wavefront.h"
#include "storage/snapshot/graph.h"
#include "tests/paths/random_graph.h"

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

std::vector<Id> Sorted(std::vector<Id> ids) {
  std::ranges::sort(ids);
  return ids;
}

TEST(Wavefront, ViewsAnywhereChangeNoMatch) {
  size_t matches = 0;
  for (uint64_t seed = 0; seed < 12; ++seed) {
    RandomGraph data(seed, 5 + 6 * seed, false);
    Interrupt interrupt;
    WaveContext context{*data.graph, interrupt};
    for (int i = 0; i < 40; ++i) {
      const PathExpression first = data.Path(2);
      const PathExpression rest = data.Path(2);
      const PathExpression path = PathExpression::Sequence({first, rest});
      const PathExpression shared = data.WithSharedViews(path);
      const PathExpression middle =
          PathExpression::Sequence({{Kind::kBackwardView, {}, {first, rest}},
                                    data.WithSharedViews(rest)});
      Wavefront plain(path, context);
      Wavefront with_shared(shared, context);
      Wavefront from_middle(middle, context);
      const std::vector<Id> origins = *from_middle.Origins();
      for (Id node = 0; node < data.graph->id_bound(); ++node) {
        if (!data.graph->HasNode(node)) continue;
        const std::vector<Id> expected = Sorted(plain.Run(node));
        ASSERT_EQ(Sorted(with_shared.Run(node)), expected) << seed << " " << i;
        ASSERT_EQ(Sorted(from_middle.Run(node)), expected) << seed << " " << i;
        ASSERT_TRUE(expected.empty() ||
                    std::ranges::binary_search(origins, node));
        matches += expected.size();
      }
    }
  }
  EXPECT_GT(matches, 10'000);
}

TEST(StartNodes, NarrowingMidwayGivesEachNodeOnce) {
  RandomGraph data(1, 200, false);
  const PathExpression any = {Kind::kZeroOrMore, {}, {data.Path(0)}};
  const Automaton automaton(any);
  std::vector<Id> even;
  for (Id id = 0; id < data.graph->id_bound(); id += 2) {
    if (data.graph->HasNode(id)) even.push_back(id);
  }
  for (int batches = 0; batches < 30; ++batches) {
    StartNodes nodes(ProductGraph(*data.graph, automaton));
    std::vector<Id> given;
    std::array<Id, 10> batch;
    bool last = false;
    for (int i = 0; !last; ++i) {
      if (i == batches) nodes.Narrow(even);
      const Produced produced = nodes.Produce(batch);
      given.insert(given.end(), batch.begin(), batch.begin() + produced.count);
      last = produced.last;
    }
    std::erase_if(given, [](Id id) { return id % 2 != 0; });
    EXPECT_EQ(Sorted(given), even) << batches;
  }
}

TEST(RandomWalk, TheMeanWeightIsTheSizeOfATree) {
  constexpr int kNodes = 300;
  constexpr int kWalks = 200'000;
  RandomGraph data(3, kNodes, true);
  const PathExpression down = {Kind::kLabel, {.predicate = data.IdOf("e:0")}};
  // The closure is nested in another, which leaves its automaton unambiguous.
  const PathExpression path = {
      Kind::kZeroOrOne, {}, {{Kind::kOneOrMore, {}, {down}}}};
  const Automaton automaton(path);
  const ProductGraph product(*data.graph, automaton);
  const auto mean = [&](uint32_t depth) {
    RandomWalk walk(product, depth);
    double sum = 0;
    for (int i = 0; i < kWalks; ++i)
      sum += walk.From(data.IdOf("n:0"), data.random).weight;
    return sum / kWalks;
  };
  EXPECT_NEAR(mean(100), kNodes, kNodes * 0.1);
  EXPECT_LT(mean(1), kNodes * 0.5);
}

}  // namespace

}  // namespace trivium
