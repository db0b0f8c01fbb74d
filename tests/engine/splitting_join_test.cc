// A join whose work lies unevenly, so that workers hand parts of their morsels
// back. The generated graphs of tests/reference are too even for that.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/database.h"
#include "runtime/random.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

// Stars, of which a few have many rays on both sides.
struct Stars {
  explicit Stars(uint64_t seed) {
    Random random(seed);
    for (int star = 0; star < 1500; ++star) {
      const uint64_t rays = random.Below(100) == 0 ? 90 : 1;
      for (uint64_t i = 0; i < rays; ++i) {
        triples += fmt::format(
            "<n:{0}> <e:in> <s:{1}> .\n<s:{1}> <e:out> <n:{0}> .\n", i, star);
        for (uint64_t j = 0; j < rays; ++j)
          rows.push_back(fmt::format("n:{} s:{} n:{}", i, star, j));
      }
    }
    std::ranges::sort(rows);
  }

  std::string triples;
  std::vector<std::string> rows;
};

std::vector<std::string> Solve(const Database& database, uint32_t threads) {
  Results results = database.Query(
      "SELECT ?a ?b ?c { ?a <e:in> ?b . ?b <e:out> ?c }",
      {.plan = {.threads = threads, .thresholds = LowThresholds(200)}});
  std::vector<std::string> rows;
  while (results.Next()) {
    rows.push_back(fmt::format("{} {} {}", results[0].value(),
                               results[1].value(), results[2].value()));
  }
  return rows;
}

TEST(SplittingJoin, GivesEveryRowOfASkewedJoinInOneOrder) {
  for (uint64_t seed = 0; seed < 3; ++seed) {
    const Stars stars(seed);
    const TempDirectory directory;
    Database database = Database::OpenOrCreate(directory.Path("db"));
    database.Import({{.path = directory.Write("data.nt", stars.triples)}});
    for (const uint32_t threads : {2, 3}) {
      std::vector<std::string> rows = Solve(database, threads);
      EXPECT_TRUE(rows == Solve(database, threads)) << seed << " " << threads;
      std::ranges::sort(rows);
      EXPECT_TRUE(rows == stars.rows) << seed << " " << threads;
    }
  }
}

}  // namespace
}  // namespace trivium
