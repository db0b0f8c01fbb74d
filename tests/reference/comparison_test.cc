// Compares the engine with the reference on generated data and queries.
// TRIVIUM_SEED_FACTOR=10 runs ten times as many seeds, and 0.1 a tenth.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <map>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "engine/database.h"
#include "grammar/parser.h"
#include "tests/queries/answer.h"
#include "tests/reference/evaluator.h"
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

// An answer is right if it has `size` of the `rows`.
struct Expectation {
  TermRows rows;
  size_t size = 0;
  bool ordered = false;

  bool Allows(TermRows answer) const {
    if (ordered) return answer == rows;
    std::ranges::sort(answer);
    return answer.size() == size && std::ranges::includes(rows, answer);
  }
};

Expectation Expect(const algebra::Query& query, Model& model,
                   const QueryOptions& options, Budget budget) {
  Expectation expected{.ordered = OrderOf(query) != nullptr};
  const auto* slice = expected.ordered
                          ? nullptr
                          : std::get_if<algebra::Slice>(&query.pattern->node);
  const Dataset dataset =
      model.DatasetOf(query.dataset, options.union_default_graph);
  Bag bag = Evaluate(slice != nullptr ? *slice->input : *query.pattern,
                     query.variables.size(), model, dataset, budget);
  if (query.form == algebra::Query::Form::kAsk && !bag.empty()) bag.resize(1);
  for (const Solution& solution : bag) {
    TermRow& row = expected.rows.emplace_back();
    for (const algebra::Variable column : query.selected) {
      row.push_back(solution[column] != nullptr ? *solution[column] : Term());
    }
  }
  if (!expected.ordered) std::ranges::sort(expected.rows);
  expected.size = bag.size();
  if (slice != nullptr) {
    expected.size -= std::min<uint64_t>(slice->offset, expected.size);
    expected.size =
        std::min<uint64_t>(slice->limit.value_or(expected.size), expected.size);
  }
  return expected;
}

std::string Shorten(const std::string& text) {
  constexpr size_t kLongest = 1500;
  return text.size() <= kLongest ? text : text.substr(0, kLongest) + "...\n";
}

// Empty if the engine's answer is right.
std::string Mismatch(const Database& database, const std::string& query,
                     const QueryOptions& options, const Expectation& expected) {
  std::string found;
  try {
    TermRows rows = ReadAnswer(database.Query(query, options)).rows;
    if (expected.Allows(rows)) return "";
    if (!expected.ordered) std::ranges::sort(rows);
    found = std::to_string(rows.size()) + " rows\n" + DescribeRows(rows);
  } catch (const Error& error) {
    found = error.what();
  }
  return "expected: " + std::to_string(expected.size) + " rows of\n" +
         Shorten(DescribeRows(expected.rows)) + "found: " + Shorten(found);
}

class Comparison : public testing::TestWithParam<Workload> {
 protected:
  void RunSeed(uint64_t seed) {
    const Workload& workload = GetParam();
    Random random(seed);
    const size_t nodes = random.Between(workload.min_nodes, workload.max_nodes);
    const std::vector<Quad> quads = GenerateQuads(random, nodes);
    const TempDirectory directory;
    Database database = Database::OpenOrCreate(directory.Path("db"));
    // Some stores are made by adding to an earlier import.
    const size_t split = random.Percent(25) ? random.Below(quads.size()) : 0;
    const std::span all(quads);
    for (const auto part : {all.first(split), all.subspan(split)}) {
      if (part.empty()) continue;
      database.Import({{.path = directory.Write("data.trig", ToTriG(part))}});
    }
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
    for (const auto& [name, plan] : EveryPlanning()) {
      QueryOptions planned = options;
      planned.plan = plan;
      const std::string mismatch = Mismatch(database, query, planned, expected);
      if (mismatch.empty()) continue;
      failures.emplace(
          query.size(),
          data + (options.union_default_graph ? "union default graph\n" : "") +
              "planning: " + name + "\nquery: " + query + "\n" + mismatch);
      return;
    }
  }

  size_t generated = 0;
  size_t compared = 0;
  size_t with_rows = 0;
  std::multimap<size_t, std::string> failures;  // By the query's length.
};

TEST_P(Comparison, EngineAgreesWithReference) {
  const char* factor = std::getenv("TRIVIUM_SEED_FACTOR");
  const size_t seeds = std::ceil(static_cast<double>(GetParam().seeds) *
                                 (factor != nullptr ? std::stod(factor) : 1));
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
      {"MediumPaths", kPaths, 30, 300, 10, 50, 5 * kMillion},
      {"MediumAlgebra", kAlgebra, 30, 200, 10, 80, 5 * kMillion},
      {"LargeJoins", kJoins, 500, 2500, 5, 50, 20 * kMillion},
      {"LargePaths", kPaths, 500, 2500, 5, 50, 10 * kMillion},
      {"LargeAlgebra", kAlgebra, 500, 2000, 5, 50, 10 * kMillion},
  };
}

INSTANTIATE_TEST_SUITE_P(Generated, Comparison, testing::ValuesIn(Workloads()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace trivium::reference
