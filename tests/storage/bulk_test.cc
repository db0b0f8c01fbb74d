#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "runtime/error.h"
#include "storage/update/update_transaction.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

// Subject, predicate, object, graph.
using Quad = std::array<Term, 4>;
using Tuples = std::vector<std::array<Id, 4>>;

// The three kinds of trie of one direction, flattened. Unused columns are 0.
struct Contents {
  Tuples edges;
  Tuples node_predicates;
  Tuples node_graphs;
};

template <typename Visit>
void ForEachPair(const PackedRelation& relation, Visit visit) {
  std::vector<Id> keys;
  IdSet(relation.keys()).AppendTo(keys);
  for (const Id key : keys) {
    const IdSet values = relation.Values(key);
    for (uint64_t i = 0; i < values.size(); ++i) visit(key, values[i]);
  }
}

Contents Stored(const Tries& tries) {
  Contents stored;
  GraphKey last = kNoId;
  ForEachPair(tries.catalog(), [&](GraphKey graph, Id predicate) {
    ForEachPair(*tries.Edges(graph, predicate), [&](Id node, Id neighbour) {
      stored.edges.push_back({graph, predicate, node, neighbour});
    });
    if (std::exchange(last, graph) == graph) return;
    ForEachPair(*tries.NodePredicates(graph), [&](Id node, Id value) {
      stored.node_predicates.push_back({graph, node, value});
    });
  });
  ForEachPair(tries.node_graphs(), [&](Id node, Id name) {
    stored.node_graphs.push_back({node, name});
  });
  return stored;
}

template <typename Item>
void SortDistinct(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

// `quads` are in ids, with kNoId for the default graph.
Contents Expected(const Tuples& quads, Direction direction) {
  std::set<Id> names;
  for (const auto& quad : quads) names.insert(quad[3]);
  names.erase(kNoId);
  Contents expected;
  for (auto [node, predicate, neighbour, name] : quads) {
    if (direction == Direction::kBackward) std::swap(node, neighbour);
    std::vector<GraphKey> graphs = {kDefaultGraphKey};
    if (name != kNoId) {
      graphs = {NamedGraphKey(name)};
      if (names.size() > 1) graphs.push_back(kAllNamedGraphsKey);
      expected.node_graphs.push_back({node, name});
    }
    for (const GraphKey graph : graphs) {
      expected.edges.push_back({graph, predicate, node, neighbour});
      expected.node_predicates.push_back({graph, node, predicate});
    }
  }
  SortDistinct(expected.edges);
  SortDistinct(expected.node_predicates);
  SortDistinct(expected.node_graphs);
  return expected;
}

class BulkTest : public testing::Test {
 protected:
  void Load(const std::vector<Quad>& quads, const BulkOptions& options) {
    UpdateTransaction transaction(store_, {}, options);
    size_t count = 0;
    for (const auto& [s, p, o, g] : quads) {
      transaction.pending().Insert({s.view(), p.view(), o.view(), g.view()},
                                   count++ % options.readers);
    }
    transaction.Apply(/*rebuild=*/true);
    transaction.Commit();
    model_.insert(quads.begin(), quads.end());
    EXPECT_EQ(transaction.manifest().quads, model_.size());
  }

  void ExpectModel() const {
    const Snapshot snapshot(store_);
    EXPECT_EQ(snapshot.manifest().quads, model_.size());
    std::vector<TermView> terms;
    for (const Quad& quad : model_) {
      for (const Term& term : quad) {
        if (!term.empty()) terms.push_back(term.view());
      }
    }
    SortDistinct(terms);
    ASSERT_EQ(snapshot.dictionary().size(), terms.size());
    std::string buffer;
    for (Id id = 0; id < terms.size(); ++id) {
      ASSERT_TRUE(snapshot.dictionary().Decode(id, buffer) == terms[id]) << id;
    }

    const auto id = [&](const Term& term) -> Id {
      if (term.empty()) return kNoId;
      return std::ranges::lower_bound(terms, term.view()) - terms.begin();
    };
    Tuples quads;
    for (const auto& [s, p, o, g] : model_) {
      quads.push_back({id(s), id(p), id(o), id(g)});
    }
    for (const auto direction : {Direction::kForward, Direction::kBackward}) {
      const Contents stored = Stored(snapshot.base().tries(direction));
      const Contents expected = Expected(quads, direction);
      EXPECT_EQ(stored.edges, expected.edges);
      EXPECT_EQ(stored.node_predicates, expected.node_predicates);
      EXPECT_EQ(stored.node_graphs, expected.node_graphs);
    }
  }

  // IRIs share a prefix and serve in every position. Literals differ in length
  // and in bytes at both ends of the range.
  std::vector<Quad> RandomQuads(size_t count, size_t nodes, size_t graphs) {
    const auto iri = [&](size_t bound) {
      return Term::Iri("http://example.org/" +
                       std::to_string(random_() % bound));
    };
    std::vector<Quad> quads(count);
    for (Quad& quad : quads) {
      std::string text(random_() % 3 * 7, '\0');
      while (random_() % 4 != 0)
        text += random_() % 2 ? "é" : std::string(1, 0);
      quad = {iri(nodes), iri(7),
              random_() % 3 ? iri(nodes) : Term::String(text),
              random_() % (graphs + 1) ? iri(graphs) : Term()};
    }
    return quads;
  }

  void Restart() {
    store_ = Store::Open(directory_.Path(std::to_string(++stores_)), true);
    model_.clear();
  }

  void SetUp() override { Restart(); }

  TempDirectory directory_;
  size_t stores_ = 0;
  std::shared_ptr<Store> store_;
  std::set<Quad> model_;
  std::mt19937 random_{1};
};

TEST_F(BulkTest, RepeatedLoadsMatchTheModelUnderAnyBudget) {
  for (const size_t memory : {1, 4000, 100'000, 1 << 30}) {
    for (const size_t graphs : {0, 1, 2, 30}) {
      SCOPED_TRACE(testing::Message() << memory << " bytes, " << graphs);
      Restart();
      for (const size_t count : {0, 1, 700, 40, 0}) {
        Load(RandomQuads(count, 1 + random_() % 300, graphs),
             {.memory_bytes = memory, .readers = 1 + random_() % 3});
        ExpectModel();
      }
    }
  }
}

TEST_F(BulkTest, LargeLoadsMatchTheModel) {
  for (const size_t memory : {1 << 20, 1 << 30}) {
    Load(RandomQuads(40'000, 30'000, 2),
         {.memory_bytes = memory, .readers = 2});
    ExpectModel();
  }
}

TEST_F(BulkTest, ManyGraphsAndPredicatesNeedWideKeys) {
  // 16 bits each for graphs and predicates, and 17 for nodes.
  std::vector<Quad> quads(40'000);
  for (size_t i = 0; i < quads.size(); ++i) {
    const auto iri = [](size_t n) {
      return Term::Iri("e:" + std::to_string(n));
    };
    quads[i] = {iri(random_() % 99), iri(2 * i), iri(i), iri(2 * i + 1)};
  }
  Load(quads, {.memory_bytes = 1 << 20});
  ExpectModel();
}

TEST_F(BulkTest, TermsLongerThanABlockSurvive) {
  const Term node = Term::Iri("e:n");
  const std::string text(3 << 20, 'x');
  Load({{node, node, Term::String(text + "b")},
        {node, node, Term::String(text)},
        {node, node, Term::String(text + "a")}},
       {.memory_bytes = 16 << 20});
  ExpectModel();
}

TEST_F(BulkTest, AnAbandonedLoadLeavesTheStoreAsItWas) {
  Load(RandomQuads(100, 50, 2), {});
  for (const auto phase : {BulkPhase::kSortingTerms, BulkPhase::kIndexing}) {
    const auto stop = [phase](BulkPhase now, double /*done*/) {
      if (now == phase) throw Error(Error::Cause::kCancelled, "stopped");
    };
    EXPECT_THROW(Load(RandomQuads(500, 500, 3),
                      {.memory_bytes = 4000, .on_progress = stop}),
                 Error);
    ExpectModel();
  }
}

TEST_F(BulkTest, OnlyALoadPastItsBudgetUsesTheTemporaryDirectory) {
  BulkOptions options = {.temp_directory = directory_.Path("scratch")};
  Load(RandomQuads(500, 500, 3), options);
  options.memory_bytes = 4000;
  EXPECT_THROW(Load(RandomQuads(500, 500, 3), options), Error);
  ExpectModel();
  std::filesystem::create_directory(options.temp_directory);
  Load(RandomQuads(500, 500, 3), options);
  ExpectModel();
  EXPECT_TRUE(std::filesystem::is_empty(options.temp_directory));
}

}  // namespace
}  // namespace trivium
