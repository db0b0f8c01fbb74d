// Directed triangles on a skewed graph: a hub with an edge to and from each of
// N nodes, which also form a ring. There are 3N solutions, but N² paths of two
// edges, which any pairwise plan goes through.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "engine/database.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

using Edge = std::pair<uint32_t, uint32_t>;

std::vector<Edge> HubAndRing(uint32_t nodes) {
  std::vector<Edge> edges;
  for (uint32_t node = 1; node <= nodes; ++node) {
    edges.insert(edges.end(), {{0, node}, {node, 0}, {node, node % nodes + 1}});
  }
  return edges;
}

void TrianglesByGenericJoin(benchmark::State& state) {
  std::string text;
  for (const auto& [from, to] : HubAndRing(state.range(0))) {
    text += fmt::format("<urn:{}> <urn:edge> <urn:{}> .\n", from, to);
  }
  const TempDirectory directory;
  Database database = Database::OpenOrCreate(directory.Path("store"));
  database.Import({{.path = directory.Write("edges.nt", text)}});
  for ([[maybe_unused]] auto turn : state) {
    Results results = database.Query(
        "SELECT * { ?a <urn:edge> ?b . ?b <urn:edge> ?c . ?c <urn:edge> ?a }");
    int64_t count = 0;
    while (results.Next()) ++count;
    if (count != 3 * state.range(0)) state.SkipWithError("wrong answer");
  }
  state.SetComplexityN(state.range(0));
}

void TrianglesByPairwiseJoin(benchmark::State& state) {
  const std::vector<Edge> edges = HubAndRing(state.range(0));
  const absl::flat_hash_set<Edge> closing(edges.begin(), edges.end());
  std::vector<std::vector<uint32_t>> successors(state.range(0) + 1);
  for (const auto& [from, to] : edges) successors[from].push_back(to);
  for ([[maybe_unused]] auto turn : state) {
    int64_t count = 0;
    for (const auto& [a, b] : edges) {
      for (const uint32_t c : successors[b])
        count += closing.contains({c, a}) ? 1 : 0;
    }
    if (count != 3 * state.range(0)) state.SkipWithError("wrong answer");
  }
  state.SetComplexityN(state.range(0));
}

BENCHMARK(TrianglesByGenericJoin)
    ->RangeMultiplier(4)
    ->Range(1 << 10, 1 << 20)
    ->Unit(benchmark::kMillisecond)
    ->Complexity();
BENCHMARK(TrianglesByPairwiseJoin)
    ->RangeMultiplier(4)
    ->Range(1 << 10, 1 << 14)
    ->Unit(benchmark::kMillisecond)
    ->Complexity();

}  // namespace
}  // namespace trivium
