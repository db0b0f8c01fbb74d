#include "executor/grouping/aggregate.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/error.h"
#include "tests/expressions/sandbox.h"

namespace trivium {
namespace {

using enum algebra::Aggregate::Kind;

struct Case {
  algebra::Aggregate::Kind kind;
  const char* argument;             // Null for *.
  std::vector<const char*> values;  // Of the variable; each occurs twice.
  const char* expected;
  const char* expected_if_distinct;
};

std::unique_ptr<Aggregator> Make(const Case& test, bool distinct,
                                 Sandbox& box) {
  algebra::Aggregate aggregate{
      .kind = test.kind, .distinct = distinct, .star = {0}, .separator = "|"};
  if (test.argument != nullptr) {
    aggregate.argument = Sandbox::ParseExpression(test.argument);
  }
  return MakeAggregator(aggregate, /*has_keys=*/true, box.environment);
}

void Add(Aggregator& aggregator, size_t group, Id id, uint64_t times) {
  aggregator.Add({{&id, 1, 1}, &group, &times, /*group_count=*/3});
}

Id ResultOf(Aggregator& aggregator, size_t group) {
  Id result = kNoId;
  aggregator.Results(group, /*loosely=*/false, {&result, 1});
  return result;
}

TEST(Aggregates, FoldEachGroup) {
  const std::vector<Case> cases = {
      {kCount, nullptr, {}, "0^integer", "0^integer"},
      {kCount, nullptr, {"1", "1", "1/0"}, "6^integer", "2^integer"},
      {kCount, "?a", {"1", "1", "01", "1/0"}, "6^integer", "2^integer"},
      {kCount, "?a + 1", {"1", "01", "'a'"}, "4^integer", "1^integer"},
      {kSum, "?a", {}, "0^integer", "0^integer"},
      {kSum, "?a", {"1", "0.1", "1"}, "4.2^decimal", "1.1^decimal"},
      {kSum, "?a", {"1", "2e0"}, "6.0E0^double", "3.0E0^double"},
      {kSum, "?a", {"1/0", "1"}, "error", "error"},
      {kAvg, "?a", {}, "0^integer", "0^integer"},
      {kAvg, "?a", {"1", "1", "4"}, "2.0^decimal", "2.5^decimal"},
      {kAvg, "?a", {"1", "'1'"}, "error", "error"},
      {kMin, "?a", {}, "error", "error"},
      {kMin, "?a", {"10", "1/0", "09", "'a'"}, "09^integer", "09^integer"},
      {kMax, "?a", {"9", "1e1", ":a"}, "1e1^double", "1e1^double"},
      {kMax, "-?a", {"3", "1", "2"}, "-1^integer", "-1^integer"},
      {kSample, "?a", {"1/0", "01"}, "01^integer", "01^integer"},
      {kGroupConcat, "?a", {}, "''", "''"},
      {kGroupConcat, "?a", {"''", "'a'@en"}, "'||a|a'", "'|a'"},
      {kGroupConcat, "?a", {"01", "BNODE()"}, "error", "error"},
  };
  for (const Case& test : cases) {
    for (const bool distinct : {false, true}) {
      SCOPED_TRACE(&test - cases.data());
      Sandbox box;
      const auto aggregator = Make(test, distinct, box);
      const Id forgotten = box.Evaluate("1");
      Add(*aggregator, 0, forgotten, 1);
      aggregator->Clear();
      for (const char* value : test.values) {
        const Id id = box.Evaluate(value);
        Add(*aggregator, 2, id, 2);
        Add(*aggregator, 0, id, 1);
        Add(*aggregator, 0, id, 1);
      }
      for (const size_t group : {0, 2}) {
        EXPECT_EQ(box.Show(ResultOf(*aggregator, group)),
                  distinct ? test.expected_if_distinct : test.expected);
      }
    }
  }
}

TEST(Aggregates, RefuseACountPast64Bits) {
  Sandbox box;
  const auto count = Make({kCount}, false, box);
  Add(*count, 0, kNoId, UINT64_MAX);
  EXPECT_EQ(box.Show(ResultOf(*count, 0)), "18446744073709551615^integer");
  EXPECT_THROW(Add(*count, 0, kNoId, 1), Error);
}

TEST(Aggregates, RefuseAHugeString) {
  Sandbox box;
  const auto concat = Make({kGroupConcat, "?a"}, false, box);
  const Id id = box.Intern(Term::String("a").view());
  EXPECT_THROW(Add(*concat, 0, id, UINT64_MAX), Error);
}

}  // namespace
}  // namespace trivium
