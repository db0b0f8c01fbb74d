#ifndef TRIVIUM_TESTS_PATHS_RANDOM_GRAPH_H_
#define TRIVIUM_TESTS_PATHS_RANDOM_GRAPH_H_

#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "fmt/format.h"
#include "paths/automata/path_expression.h"
#include "runtime/random.h"
#include "storage/snapshot/graph.h"
#include "tests/support/temp_directory.h"

namespace trivium {

// A seeded random store, and random paths over it.
class RandomGraph {
 public:
  using Kind = PathExpression::Kind;

  // Edges of <e:0> to <e:2>. With `tree`, only of the first, from the root
  // down.
  RandomGraph(uint64_t seed, uint64_t nodes, bool tree) : random(seed) {
    std::string text;
    for (uint64_t i = 1; i < (tree ? nodes : 2 * nodes); ++i) {
      text += fmt::format("<n:{}> <e:{}> <n:{}> .\n",
                          random.Below(tree ? i : nodes), tree ? 0 : i % 3,
                          tree ? i : random.Below(nodes));
    }
    Load(text);
  }
  // With these triples instead.
  RandomGraph(uint64_t seed, const std::string& text) : random(seed) {
    Load(text);
  }

  Id IdOf(const std::string& iri) const {
    return snapshot_->dictionary().Find(Term::Iri(iri).view());
  }

  PathExpression Path(int depth) {
    if (depth == 0 || random.Below(4) == 0) {
      const Id predicate = IdOf(fmt::format("e:{}", random.Below(3)));
      const auto direction = static_cast<Direction>(random.Below(2));
      return {Kind::kLabel, random.Below(8) == 0
                                ? Label{direction, kNoId, {predicate}}
                                : Label{direction, predicate}};
    }
    const auto kind = static_cast<Kind>(1 + random.Below(5));
    if (kind == Kind::kSequence)
      return PathExpression::Sequence({Path(depth - 1), Path(depth - 1)});
    if (kind == Kind::kAlternative)
      return {kind, {}, {Path(depth - 1), Path(depth - 1)}};
    return {kind, {}, {Path(depth - 1)}};
  }

  PathExpression WithSharedViews(PathExpression path) {
    for (PathExpression& operand : path.operands)
      operand = WithSharedViews(operand);
    return random.Below(3) == 0 ? PathExpression{Kind::kSharedView, {}, {path}}
                                : path;
  }

 private:
  void Load(const std::string& text) {
    Database::OpenOrCreate(directory_.Path("db"))
        .Import({{.path = directory_.Write("data.nt", text)}});
    snapshot_.emplace(Store::Open(directory_.Path("db"), false));
    graph.emplace(*snapshot_, std::vector{kDefaultGraphKey});
  }

  TempDirectory directory_;
  std::optional<Snapshot> snapshot_;

 public:
  Random random;
  std::optional<Graph> graph;
};

}  // namespace trivium

#endif  // TRIVIUM_TESTS_PATHS_RANDOM_GRAPH_H_
