// The closure of the whole NCBI taxonomy from its root, by the engine and by a
// breadth-first search of plain arrays in memory. The variable
// TRIVIUM_REAL_STORE names a store of the real graph.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "engine/database.h"

namespace trivium {
namespace {

constexpr const char* kParent = "<http://example.org/ncbi/parent>";
constexpr const char* kRoot = "<http://purl.obolibrary.org/obo/NCBITaxon_1>";

// Children in compressed sparse rows, with 32-bit numbers in the store's order.
struct ArrayTree {
  explicit ArrayTree(const Database& database) {
    absl::flat_hash_map<Term, uint32_t> numbers;
    Results nodes = database.Query(fmt::format(
        "SELECT DISTINCT ?n {{ ?n {0}|^{0} ?other }} ORDER BY ?n", kParent));
    while (nodes.Next()) numbers.emplace(Term(nodes[0]), numbers.size());
    Results top =
        database.Query(fmt::format("SELECT ({} AS ?root) {{}}", kRoot));
    top.Next();
    root = numbers.at(Term(top[0]));

    starts.resize(numbers.size() + 1);
    Results edges = database.Query(
        fmt::format("SELECT ?p ?c {{ ?c {} ?p }} ORDER BY ?p ?c", kParent));
    while (edges.Next()) {
      ++starts[numbers.at(Term(edges[0])) + 1];
      children.push_back(numbers.at(Term(edges[1])));
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
  }

  size_t CountBelowRoot() const {
    std::vector<uint8_t> visited(starts.size());
    std::vector<uint32_t> queue(starts.size());
    size_t size = 0;
    queue[size++] = root;
    visited[root] = 1;
    for (size_t i = 0; i < size; ++i) {
      for (uint32_t at = starts[queue[i]]; at < starts[queue[i] + 1]; ++at) {
        if (visited[children[at]] != 0) continue;
        visited[children[at]] = 1;
        queue[size++] = children[at];
      }
    }
    return size;
  }

  uint32_t root = 0;
  std::vector<uint32_t> starts;
  std::vector<uint32_t> children;
};

size_t CountByEngine(const Database& database) {
  Results results = database.Query(
      fmt::format("SELECT (COUNT(*) AS ?n) {{ ?x {}* {} }}", kParent, kRoot));
  results.Next();
  return std::stoull(std::string(results[0].value()));
}

void Closure(benchmark::State& state, bool by_engine) {
  const char* directory = std::getenv("TRIVIUM_REAL_STORE");
  if (directory == nullptr) {
    state.SkipWithError("set TRIVIUM_REAL_STORE; see bench/README.md");
    return;
  }
  const Database database = Database::Open(directory);
  static const ArrayTree tree(database);
  const size_t expected = tree.CountBelowRoot();
  for ([[maybe_unused]] auto turn : state) {
    const size_t count =
        by_engine ? CountByEngine(database) : tree.CountBelowRoot();
    if (count != expected) state.SkipWithError("wrong answer");
  }
  state.counters["nodes"] = static_cast<double>(expected);
}

BENCHMARK_CAPTURE(Closure, arrays, false)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Closure, trivium, true)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace trivium
