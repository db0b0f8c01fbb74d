// `?x p+ ?x` by components against the plain search, on seeded random graphs.

#include <algorithm>
#include <optional>
#include <vector>

#include "gtest/gtest.h"
#include "paths/participant/eval_rpq.h"
#include "paths/search/components.h"
#include "paths/waveplans/wavefront.h"
#include "tests/paths/random_graph.h"

namespace trivium {
namespace {

PathExpression Closure(RandomGraph& data) {
  return {PathExpression::Kind::kOneOrMore, {}, {data.Path(2)}};
}

TEST(Loops, AreThoseOfThePlainSearch) {
  size_t with_loop = 0;
  size_t without_loop = 0;
  for (uint64_t seed = 0; seed < 6; ++seed) {
    RandomGraph data(seed, 100 + 100 * seed, false);
    Interrupt interrupt;
    WaveContext context{*data.graph, interrupt};
    for (int i = 0; i < 15; ++i) {
      const PathExpression path = Closure(data);
      const Automaton automaton(path);
      const Automaton reversed = automaton.Reversed();
      const ProductGraph forward(*data.graph, automaton);
      const ProductGraph backward(*data.graph, reversed);
      EvalRpq eval(forward, backward, {}, interrupt, nullptr);
      Wavefront plain(path, context);
      for (Id node = 0; node < data.graph->id_bound(); ++node) {
        if (!data.graph->HasNode(node)) continue;
        const bool expected = std::ranges::count(plain.Run(node), node) > 0;
        ASSERT_EQ(eval.MatchesItself(node), expected) << seed << " " << i;
        ++(expected ? with_loop : without_loop);
      }
    }
  }
  EXPECT_GT(with_loop, 2000);
  EXPECT_GT(without_loop, 2000);
}

TEST(Components, AreTheSameWhenFoundBitByBit) {
  RandomGraph data(1, 400, false);
  Interrupt interrupt;
  size_t stops = 0;
  for (int i = 0; i < 30; ++i) {
    const Automaton automaton(Closure(data));
    const ProductGraph product(*data.graph, automaton);
    Components at_once(product, interrupt);
    Components in_steps(product, interrupt);
    uint64_t work = 0;
    for (Id node = 0; node < data.graph->id_bound(); ++node) {
      std::optional<uint64_t> found;
      while (!(found = in_steps.Within(++work, node, automaton.start())))
        ++stops;
      ASSERT_EQ(found, at_once.Of(node, automaton.start())) << i;
    }
  }
  EXPECT_GT(stops, 1000);
}

}  // namespace
}  // namespace trivium
