// The index of a path against the plain search, on seeded random graphs.

#include "paths/reachability/reachability.h"

#include <algorithm>
#include <bitset>

#include "gtest/gtest.h"
#include "paths/participant/indexed_end.h"
#include "paths/waveplans/wavefront.h"
#include "tests/paths/random_graph.h"

namespace trivium {
namespace {

using Keep = ReachSets::Keep;

constexpr uint64_t kAmpleBytes = uint64_t{1} << 30;

std::vector<Id> ListAll(const ReachSets& sets, Vertex origin) {
  ReachSets::Cursor cursor = {origin};
  std::vector<Id> all;
  std::array<Id, 7> batch;
  while (const size_t count = sets.List(cursor, batch))
    all.insert(all.end(), batch.begin(), batch.begin() + count);
  std::ranges::sort(all);
  return all;
}

// With work that grows, so that the passes are left and taken up again.
const ReachSets& SetsOf(Reachability& index, const Reachability::Asker& asker,
                        Direction direction, Keep keep) {
  for (uint64_t work = 1;; work *= 2) {
    if (const ReachSets* sets = index.sets(asker, direction, keep, work)) {
      EXPECT_EQ(index.sets(asker, direction, keep, work / 2), nullptr);
      return *sets;
    }
    if (work > kNever / 4) throw std::logic_error("the sets are too large");
  }
}

// Returns the number of matches.
uint64_t ExpectAgreement(RandomGraph& data, const PathExpression& path,
                         Direction direction, Id stride) {
  Interrupt interrupt;
  const Automaton automaton(path);
  const ProductGraph product(*data.graph, automaton);
  Reachability index;
  const Reachability::Asker asker = {product, interrupt, 2, kAmpleBytes};
  const Condensation& condensation = *index.condensation(asker);
  const ReachLabels& labels = index.labels(asker);
  LabelSearch search(condensation, labels, interrupt);
  const ReachSets& sets = SetsOf(index, asker, direction, Keep::kSets);
  // So little that sets are freed, and windows divided.
  const ReachSets& counts =
      SetsOf(index, {product, interrupt, 2, 100'000}, direction, Keep::kCounts);

  const bool forward = direction == Direction::kForward;
  const PathExpression away = forward ? path : path.Reversed();
  WaveContext context{*data.graph, interrupt};
  Wavefront plain(away, context);
  uint64_t matches = 0;
  for (Id node = 0;
       node < data.graph->id_bound() && !testing::Test::HasFailure();
       node += stride) {
    std::vector<Id> expected = plain.Run(node);
    std::ranges::sort(expected);
    const Vertex origin = condensation.OriginOf(direction, node);
    if (origin == kNoVertex) {
      EXPECT_EQ(expected.size(), automaton.nullable() ? 1 : 0);
      continue;
    }
    matches += expected.size();
    EXPECT_EQ(ListAll(sets, origin), expected);
    EXPECT_EQ(counts.Count(origin), expected.size());
    EXPECT_LE(labels.Weight(direction, origin), expected.size() + 1);
    std::vector<Id> tested;
    for (Id other = 0; other < data.graph->id_bound(); ++other) {
      const Vertex end = condensation.EndOf(direction, other);
      if (end == origin
              ? condensation.MatchesWithin(origin)
              : end != kNoVertex && (forward ? search.Reaches(origin, end)
                                             : search.Reaches(end, origin)))
        tested.push_back(other);
      if (end != kNoVertex && end != origin &&
          sets.Reaches(origin, end) !=
              std::ranges::binary_search(expected, other))
        ADD_FAILURE() << "the sets are wrong about " << node << " and "
                      << other;
    }
    EXPECT_EQ(tested, expected);
  }
  return matches;
}

TEST(Reachability, AgreesWithSearchesForAnyExpression) {
  uint64_t matches = 0;
  for (uint64_t seed = 0; seed < 6; ++seed) {
    RandomGraph data(seed, 40 + 60 * seed, false);
    for (int i = 0; i < 20; ++i) {
      SCOPED_TRACE(fmt::format("seed {}, path {}", seed, i));
      PathExpression path = data.Path(3);
      if (i % 2 == 0) path = {PathExpression::Kind::kOneOrMore, {}, {path}};
      matches +=
          ExpectAgreement(data, path, static_cast<Direction>(i / 2 % 2), 3);
    }
  }
  EXPECT_GT(matches, 50'000);
}

TEST(Reachability, AgreesWithSearchesOnLargeAcyclicGraphs) {
  constexpr uint64_t kNodes = 12'000;
  constexpr uint64_t kWidth = 100;
  Random random(1);
  std::string text;
  for (uint64_t node = 1; node < kNodes; ++node) {
    const auto add = [&](const char* predicate, uint64_t target) {
      text += fmt::format("<n:{}> <e:{}> <n:{}> .\n", node, predicate, target);
    };
    for (int i = 0; i < 2; ++i) {
      add("older", random.Below(node));
      add("recent", node - 1 - random.Below(std::min(node, kWidth)));
    }
    if (node % kWidth > 0) add("grid", node - 1);
    if (node >= kWidth) add("grid", node - kWidth);
  }
  RandomGraph data(1, text);
  for (const char* predicate : {"e:older", "e:recent", "e:grid"}) {
    SCOPED_TRACE(predicate);
    const PathExpression step = {.label = {.predicate = data.IdOf(predicate)}};
    for (const Direction direction :
         {Direction::kForward, Direction::kBackward})
      EXPECT_GT(
          ExpectAgreement(data, {PathExpression::Kind::kOneOrMore, {}, {step}},
                          direction, 397),
          300);
  }
}

TEST(Reachability, ForLoopsAgreesWithSearches) {
  std::array<size_t, 2> answers = {};
  for (uint64_t seed = 0; seed < 60; ++seed) {
    RandomGraph data(seed, 30 + 3 * seed, false);
    Interrupt interrupt;
    const PathExpression path = {
        PathExpression::Kind::kOneOrMore, {}, {data.Path(2)}};
    const Automaton automaton(path);
    if (automaton.nullable()) continue;
    const ProductGraph product(*data.graph, automaton);
    const PathSettings settings = {
        .thresholds = {.reachability = 0, .reachability_per_edge = 0},
        .index_bytes = kAmpleBytes};
    SharedReachability shared;
    IndexedEnd end(&shared, product, NumberedProduct::Matches::kLoops,
                   Direction::kForward, settings, interrupt, nullptr);
    end.AddWaste(IndexedEnd::Question::kTest, 1);
    WaveContext context{*data.graph, interrupt};
    Wavefront plain(path, context);
    for (Id node = 0; node < data.graph->id_bound(); ++node) {
      const bool expected = std::ranges::count(plain.Run(node), node) > 0;
      ASSERT_EQ(end.MatchesItself(node).value_or(false), expected) << seed;
      ++answers[expected ? 1 : 0];
    }
  }
  EXPECT_GT(std::ranges::min(answers), 200);
}

TEST(Reachability, IsNotBuiltInTooLittleMemory) {
  RandomGraph data(1, 300, false);
  const Interrupt interrupt;
  const Automaton automaton(
      {PathExpression::Kind::kOneOrMore, {}, {PathExpression()}});
  const ProductGraph product(*data.graph, automaton);
  EXPECT_EQ(Reachability().condensation({product, interrupt, 1, 20'000}),
            nullptr);
  Reachability index;
  ASSERT_NE(index.condensation({product, interrupt, 1, kAmpleBytes}), nullptr);
  EXPECT_EQ(index.sets({product, interrupt, 1, 1000}, Direction::kForward,
                       Keep::kSets, kNever),
            nullptr);
}

TEST(SetForest, HoldsWhatBitmapsDo) {
  constexpr uint32_t kBound = 20'000;  // Three levels above the leaves.
  constexpr size_t kSets = 12;
  Random random(1);
  Interrupt interrupt;
  SetForest forest(kBound);
  std::array<SetForest::Set, kSets> sets = {};
  std::array<std::bitset<kBound>, kSets> expected;
  std::vector<uint32_t> listed(kBound + 1);
  for (int step = 1; step <= 2000; ++step) {
    const uint32_t begin = random.Below(kBound);
    const uint32_t end = std::min<uint32_t>(
        kBound, begin + random.Below(step % 50 == 0 ? 6000 : 4));
    std::bitset<kBound> bits;
    for (uint32_t number = begin; number < end; ++number) bits.set(number);
    std::vector<SetForest::Set> operands;
    for (uint64_t i = random.Below(step % 16 == 0 ? 9 : 3); i > 0; --i) {
      const size_t each = random.Below(kSets);
      operands.push_back(sets[each]);
      bits |= expected[each];
    }
    const size_t target = random.Below(kSets);
    sets[target] = forest.Unite(operands, begin, end, interrupt);
    expected[target] = bits;
    if (step % 100 == 0) forest.Collect(sets);
    ASSERT_EQ(forest.Count(sets[target]), bits.count()) << step;
    ASSERT_EQ(forest.List(sets[target], 0, listed), bits.count()) << step;
    for (const uint32_t number : std::span(listed).first(bits.count()))
      bits.flip(number);
    ASSERT_TRUE(bits.none()) << step;
  }
  EXPECT_LT(forest.nodes(), kSets * kBound / 200);
}

}  // namespace
}  // namespace trivium
