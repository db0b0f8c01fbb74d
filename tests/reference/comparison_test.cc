// Compares the engine with the reference on generated data and queries.

#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "engine/database.h"
#include "fmt/format.h"
#include "grammar/parser.h"
#include "tests/queries/answer.h"
#include "tests/reference/expectation.h"
#include "tests/reference/graph_generator.h"
#include "tests/reference/query_generator.h"
#include "tests/support/temp_directory.h"

namespace trivium::reference {
namespace {

struct Workload {
  std::string name;
  Features features;
  size_t min_nodes;
  size_t max_nodes;
  size_t seeds;
  size_t queries;  // For each seed.
  uint64_t budget;
};

void PrintTo(const Workload& workload, std::ostream* out) {
  *out << workload.name;
}

// In pieces so small that they go to the delta.
void Edit(Database& database, std::span<const Quad> quads, bool insert) {
  constexpr size_t kPiece = 900;
  for (size_t next = 0; next < quads.size();) {
    const size_t end = std::min(next + kPiece, quads.size());
    const auto give = [&](StatementEdit& edit) {
      if (next == end) return false;
      const auto& [subject, predicate, object, graph] = quads[next++];
      edit = {insert, subject.view(), predicate.view(), object.view(),
              graph.view()};
      return true;
    };
    database.Edit(give, {.compact = false});
  }
}

class Comparison : public testing::TestWithParam<Workload> {
 protected:
  void RunSeed(uint64_t seed) {
    const Workload& workload = GetParam();
    Random random(seed);
    const bool has_values = workload.features == Features::kValues;
    const bool quotes = workload.features == Features::kTripleTerms;
    const size_t nodes = random.Between(workload.min_nodes, workload.max_nodes);
    const std::vector<Quad> quads =
        GenerateQuads(random, nodes, has_values, quotes);
    const TempDirectory directory;
    Database database = Database::OpenOrCreate(directory.Path("db"));
    // Some stores are made by adding to an earlier import.
    const size_t split = random.Percent(25) ? random.Below(quads.size()) : 0;
    // Every other store of values or triple terms has some or all of them in
    // its delta.
    std::vector<Quad> imported = quads;
    std::vector<Quad> inserted;
    if ((has_values || quotes) && seed % 2 == 1) {
      const size_t percent = seed % 6 == 1 ? 100 : 25;
      std::erase_if(imported, [&](const Quad& quad) {
        return random.Percent(percent) && (inserted.push_back(quad), true);
      });
    }
    std::vector<Quad> deleted =
        inserted.empty()
            ? inserted
            : GenerateQuads(random, nodes / 4 + 1, has_values, quotes);
    std::erase_if(deleted, [&](const Quad& quad) {
      return std::ranges::count(quads, quad) > 0;
    });
    imported.insert(imported.end(), deleted.begin(), deleted.end());
    const std::span all(imported);
    for (const auto part : {all.first(std::min(split, all.size())),
                            all.subspan(std::min(split, all.size()))}) {
      if (part.empty()) continue;
      database.Import({{.path = directory.Write("data.trig", ToTriG(part))}});
    }
    Edit(database, deleted, /*insert=*/false);
    Edit(database, inserted, /*insert=*/true);
    if (quotes && seed % 4 == 3) database.Compact();
    if (quotes) database.Check();
    Model model(quads);
    const std::string data = "seed " + std::to_string(seed) +
                             "\ndata: " + Shorten(ToTriG(quads)) + "\n";
    for (size_t i = 0; i < workload.queries; ++i) {
      const std::string query = GenerateQuery(random, nodes, workload.features);
      const QueryOptions options{.union_default_graph = random.Percent(20)};
      Compare(database, model, data, std::string(kPrologue) + query, options);
    }
  }

  void Compare(const Database& database, Model& model, const std::string& data,
               const std::string& query, const QueryOptions& options) {
    ++generated;
    Expectation expected;
    try {
      expected = Expect(ParseQuery(query, ""), model, options,
                        Budget(GetParam().budget));
    } catch (const NoVerdict&) {
      return;
    }
    ++compared;
    if (expected.size > 0) ++with_rows;
    // A request for every step is slow, so only some queries get that.
    const bool stepwise = GetParam().max_nodes < 10 &&
                          expected.rows.size() < 30 && compared % 4 == 0;
    for (const Way& way : EveryWay(stepwise)) {
      const std::string mismatch =
          Mismatch(database, query, options, expected, way);
      if (mismatch.empty()) continue;
      failures.emplace(
          query.size(),
          fmt::format(
              "{}{}way: {}\nquery: {}\n{}", data,
              options.union_default_graph ? "union default graph\n" : "",
              way.name, query, mismatch));
      return;
    }
  }

  size_t generated = 0;
  size_t compared = 0;
  size_t with_rows = 0;
  std::multimap<size_t, std::string> failures;  // By the query's length.
};

TEST_P(Comparison, EngineAgreesWithReference) {
  const size_t seeds = ScaledSeeds(GetParam().seeds);
  for (uint64_t seed = 0; seed < seeds; ++seed) RunSeed(seed);

  std::cout << GetParam().name << ": " << generated << " queries, " << compared
            << " compared, " << with_rows << " with rows\n";
  EXPECT_GT(compared, generated / 2);
  EXPECT_GT(with_rows, compared / 4);
  EXPECT_EQ(failures.size(), 0) << "The shortest queries follow.";
  int shown = 0;
  for (const auto& [length, report] : failures) {
    if (++shown <= 4) ADD_FAILURE() << report;
  }
}

constexpr uint64_t kMillion = 1'000'000;

std::vector<Workload> Workloads() {
  using enum Features;
  return {
      {"Joins", kJoins, 2, 9, 20, 150, kMillion},
      {"Paths", kPaths, 2, 9, 40, 150, kMillion},
      {"Algebra", kAlgebra, 2, 7, 60, 250, kMillion},
      {"Reachability", kReachability, 2, 14, 12, 60, kMillion},
      {"MediumReachability", kReachability, 20, 70, 6, 30, 10 * kMillion},
      {"ShortestPaths", kShortestPaths, 2, 7, 20, 100, kMillion},
      {"TripleTerms", kTripleTerms, 2, 7, 24, 100, kMillion},
      {"MediumTripleTerms", kTripleTerms, 30, 150, 6, 50, 5 * kMillion},
      {"Lateral", kLateral, 2, 7, 20, 120, kMillion},
      {"MediumLateral", kLateral, 30, 150, 4, 90, 5 * kMillion},
      {"Values", kValues, 3, 12, 36, 120, kMillion},
      {"MediumValues", kValues, 30, 120, 18, 50, kMillion},
      {"LargeValues", kValues, 500, 1100, 4, 40, 4 * kMillion},
      {"MediumPaths", kPaths, 30, 300, 10, 50, 5 * kMillion},
      {"MediumAlgebra", kAlgebra, 30, 200, 10, 80, 5 * kMillion},
      {"LargeJoins", kJoins, 500, 2500, 5, 50, 20 * kMillion},
      {"LargePaths", kPaths, 500, 1500, 5, 50, 10 * kMillion},
      {"LargeAlgebra", kAlgebra, 500, 2000, 5, 50, 10 * kMillion},
  };
}

INSTANTIATE_TEST_SUITE_P(Generated, Comparison, testing::ValuesIn(Workloads()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace trivium::reference
