// A join must leave a poor order, be it the first or one on trial, whenever it
// is split among threads.

#include <cstdint>
#include <regex>
#include <string>

#include "engine/database.h"
#include "fmt/format.h"
#include "gtest/gtest.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

constexpr int kSpokes = 2000;
constexpr int kEnds = 4000;

// The few :A look like the best start, but are hubs whose spokes lead nowhere.
// From the many :D, the join ends after a step or two.
std::string Data(int hubs) {
  std::string text = "@prefix : <e:> . :a0 :p :b . :b :q :c . :c :r :d0 .\n";
  for (int hub = 0; hub < hubs; ++hub) {
    text += fmt::format(":a{} a :A; :p :b0", hub);
    for (int i = 1; i < kSpokes; ++i) text += fmt::format(", :b{}", i);
    text += ".\n";
  }
  for (int i = 0; i < kSpokes; ++i)
    text += fmt::format(":b{0} :q :c{0} . :c{0} :r :x{0} .\n", i);
  for (int i = 0; i < kEnds; ++i)
    text += fmt::format(":d{0} a :D . :y{0} :r :d{0} .\n", i);
  // These make the mean fan of :p small.
  for (int i = 0; i < 30'000; ++i) text += fmt::format(":z{0} :p :z{0} .\n", i);
  return text;
}

uint64_t SumOf(const std::string& field, const std::string& report) {
  const std::regex number('"' + field + "\": ?(\\d+)");
  uint64_t sum = 0;
  for (std::sregex_iterator found(report.begin(), report.end(), number), end;
       found != end; ++found)
    sum += std::stoull((*found)[1]);
  return sum;
}

class RestartingJoin : public testing::Test {
 protected:
  // Returns the work of the first order alone.
  uint64_t Load(const std::string& data) {
    database_.Import({{.path = directory_.Write("data.ttl", data)}});
    return SumOf("work", Profile({.threads = 1,
                                  .thresholds = {.replanning = ~uint64_t{0}}}));
  }

  std::string Profile(const PlanOptions& plan) const {
    return database_.Profile(
        "PREFIX : <e:> SELECT " + selected_ +
            " { ?a a :A; :p ?b . ?b :q ?c . ?c :r ?d . ?d a :D }",
        PlanFormat::kJson, {.plan = plan});
  }

  // However early the join is split, and the same in each run.
  void Expect(uint64_t restarts, uint64_t least_work,
              uint64_t most_work) const {
    for (const uint64_t splitting : {1, 1000, 30'000, 160'000, 100'000'000}) {
      for (const uint32_t threads : {2, 4}) {
        const PlanOptions plan = {.threads = threads,
                                  .thresholds = {.splitting = splitting}};
        const std::string report = Profile(plan);
        EXPECT_EQ(SumOf("restarts", report), restarts) << report;
        EXPECT_GT(SumOf("work", report), least_work) << report;
        EXPECT_LT(SumOf("work", report), most_work) << report;
        EXPECT_EQ(SumOf("work", Profile(plan)), SumOf("work", report));
      }
    }
  }

  std::string selected_ = "*";
  TempDirectory directory_;
  Database database_ = Database::OpenOrCreate(directory_.Path("db"));
};

TEST_F(RestartingJoin, LeavesAPoorOrder) {
  const uint64_t greedy = Load(Data(300));
  Expect(/*restarts=*/1, 0, greedy / 4);
}

// Each hub now has a solution, so parts of the count are known early.
TEST_F(RestartingJoin, LeavesAPoorOrderWhileItCounts) {
  std::string data = Data(300);
  for (int hub = 0; hub < 300; ++hub)
    data += fmt::format(":a{} :p :b .\n", hub);
  selected_ = "(COUNT(*) AS ?n)";
  const uint64_t greedy = Load(data);
  Expect(/*restarts=*/1, 0, greedy / 4);
}

// One of the :D is a hub that the walks miss, and behind it is far more work
// than the first order has.
TEST_F(RestartingJoin, EndsATrialThatBreaksItsPromise) {
  constexpr int kWidth = 400;
  std::string data = Data(40);
  for (int i = 0; i < kWidth; ++i) {
    data += fmt::format(":hc{} :r :d77 .\n", i);
    for (int j = 0; j < kWidth; ++j)
      data += fmt::format(":hb{0} :q :hc{1} .\n", i, j);
    for (int j = 0; j < 40; ++j)
      data += fmt::format(":ha{1} :p :hb{0} .\n", i, j);
  }
  const uint64_t greedy = Load(data);
  Expect(/*restarts=*/0, greedy + PlanOptions().thresholds.replanning,
         2 * greedy);
}

}  // namespace
}  // namespace trivium
