// What runs above a join on several threads must give what one thread gives.
// These also run under ThreadSanitizer.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_split.h"
#include "engine/database.h"
#include "tests/queries/answer.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

// Enough for an answer to be written by several threads.
constexpr int kItems = 15'000;

class Threads : public testing::Test {
 protected:
  Threads() {
    std::string text = "@prefix : <e:> .\n";
    for (int i = 0; i < kItems; ++i) {
      text += fmt::format(":i{0} :name \"Item <{0}>\"@en; :in :g{1} .\n", i,
                          i * 7 % 900);
      if (i % 3 != 0) text += fmt::format(":i{} :price {}.5 .\n", i, i % 977);
      if (i > 0 && i < 1500)
        text +=
            fmt::format(":i{} :up :i{}, :i{} .\n", i, i / 2, i * 7 % 900 % i);
    }
    database_.Import({{.path = directory_.Write("data.ttl", text)}});
  }

  std::string Text(const std::string& query, ResultFormat format,
                   const QueryOptions& options) const {
    std::string text;
    int last_pieces = 0;
    database_.Query("PREFIX : <e:> " + query, options)
        .Write(format, [&](std::string_view bytes, bool last) {
          EXPECT_EQ(last_pieces, 0);
          text += bytes;
          last_pieces += last ? 1 : 0;
        });
    EXPECT_EQ(last_pieces, 1);
    return text;
  }

  std::vector<std::string> SortedLines(const std::string& query,
                                       const QueryOptions& options) const {
    std::vector<std::string> lines =
        absl::StrSplit(Text(query, ResultFormat::kTsv, options), '\n');
    std::ranges::sort(lines);
    return lines;
  }

  TempDirectory directory_;
  Database database_ = Database::OpenOrCreate(directory_.Path("db"));
};

TEST_F(Threads, WriteTheSameBytesInEachFormat) {
  const auto expect = [this](const std::string& query, ResultFormat format) {
    const std::string alone = Text(query, format, {.plan = {.threads = 1}});
    EXPECT_GT(alone.size(), kItems * 10);
    EXPECT_TRUE(Text(query, format, {.plan = {.threads = 3}}) == alone)
        << query << static_cast<int>(format);
  };
  using enum ResultFormat;
  const std::string pattern =
      " { ?i :name ?n OPTIONAL { ?i :price ?p } BIND(UCASE(?n) AS ?u) "
      "BIND(?p * 2 AS ?d) } ORDER BY ?i";
  for (const ResultFormat format : {kJson, kXml, kCsv, kTsv})
    expect("SELECT *" + pattern, format);
  for (const ResultFormat format : {kNTriples, kTurtle})
    expect("CONSTRUCT { ?i :u ?u; :d ?d } WHERE" + pattern, format);
}

TEST_F(Threads, ShareTheIndexOfAPathAndKeepTheirOrder) {
  for (const char* query :
       {"SELECT * { ?a :up+ ?b }",
        "SELECT ?b (COUNT(*) AS ?n) { ?a :up+ ?b } GROUP BY ?b",
        "SELECT * { ?a :up/:up ?b FILTER EXISTS { ?a :up{3,} ?b } }"}) {
    const auto alone = SortedLines(
        query,
        {.plan = {.threads = 1, .thresholds = {.reachability = ~uint64_t{0}}}});
    EXPECT_GT(alone.size(), 500) << query;
    // So late that the join has been split.
    QueryOptions options = {
        .plan = {.threads = 3, .thresholds = LowThresholds(20)}};
    options.plan.thresholds.reachability = 3000;
    EXPECT_TRUE(SortedLines(query, options) == alone) << query;
    EXPECT_TRUE(Text(query, ResultFormat::kTsv, options) ==
                Text(query, ResultFormat::kTsv, options))
        << query;
  }
}

TEST_F(Threads, GiveTheSameRowsWithAndWithoutSpilling) {
  for (const char* query : {
           "SELECT ?g (COUNT(*) AS ?n) (SUM(?p) AS ?s) (MAX(STR(?i)) AS ?m) "
           "{ ?i :in ?g; :price ?p } GROUP BY ?g",
           "SELECT ?k ?g (AVG(?p) AS ?a) { ?i :in ?g; :price ?p } "
           "GROUP BY ?g (CONCAT('k', STR(?p)) AS ?k)",
           "SELECT ?g (COUNT(DISTINCT ?p) AS ?n) { ?i :in ?g; :price ?p } "
           "GROUP BY ?g",
           "SELECT DISTINCT ?g (FLOOR(?p / 9) AS ?f) { ?i :in ?g; :price ?p }",
           "SELECT ?i { ?i :name ?n; :price ?p } ORDER BY DESC(?p * 2) "
           "LCASE(?n) LIMIT 700",
           "SELECT * { ?i :in ?g; :name ?n FILTER CONTAINS(?n, '7') "
           "FILTER NOT EXISTS { ?i :price ?p FILTER(?p > 300) } }",
           "SELECT * { ?i :in ?g; :price ?p BIND(STR(?i) AS ?k) "
           "{ ?j :name ?n BIND(STR(?j) AS ?k) } }",
       }) {
    const auto alone = SortedLines(query, {.plan = {.threads = 1}});
    EXPECT_GT(alone.size(), 500) << query;
    QueryOptions options = {
        .plan = {.threads = 3, .thresholds = LowThresholds(200)}};
    EXPECT_TRUE(SortedLines(query, options) == alone) << query;
    options.spill_bytes = 20'000;
    EXPECT_TRUE(SortedLines(query, options) == alone) << query;
  }
}

}  // namespace
}  // namespace trivium
