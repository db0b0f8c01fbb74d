// Database::Explain and Database::Profile.

#include <algorithm>
#include <chrono>
#include <utility>

#include "engine/database.h"
#include "engine/execution.h"
#include "executor/explain/plan_report.h"
#include "executor/parsing.h"

namespace trivium {
namespace {

// About ten milliseconds of work.
constexpr int kPollsOfExplain = 10;

class Clock {
 public:
  // The milliseconds since the last call.
  double Lap() {
    const auto now = std::chrono::steady_clock::now();
    return std::chrono::duration<double, std::milli>(now -
                                                     std::exchange(last_, now))
        .count();
  }

 private:
  std::chrono::steady_clock::time_point last_ =
      std::chrono::steady_clock::now();
};

Report Head(const QueryOptions& options) {
  const auto* name =
      std::ranges::find(kStrategyNames, options.plan.strategy,
                        &std::pair<std::string_view, Strategy>::second);
  return Report().Add("strategy", std::string(name->first));
}

std::string Written(const Report& report, PlanFormat format) {
  return format == PlanFormat::kJson ? report.Json() + '\n' : report.Text();
}

}  // namespace

std::string Database::Explain(std::string_view sparql, PlanFormat format,
                              const QueryOptions& options) const {
  // The order depends on the data that the join meets, so it has to run a
  // little.
  int polls = 0;
  bool running = false;
  QueryOptions brief = options;
  brief.should_stop = [&] {
    return (running && ++polls > kPollsOfExplain) ||
           (options.should_stop && options.should_stop());
  };
  Clock clock;
  QueryProfile profile;
  const auto snapshot = std::make_shared<Snapshot>(store_);
  Execution execution(snapshot, ParseFor(*snapshot, sparql, options), brief,
                      &profile);
  Report report = Head(options).Add("planning_ms", clock.Lap());
  try {
    running = true;
    execution.NextBatch();
  } catch (const Error&) {
    if (polls <= kPollsOfExplain) throw;
  }
  running = false;
  return Written(report.Add("plan", std::vector{execution.ReportRun(false)}),
                 format);
}

std::string Database::Profile(std::string_view sparql, PlanFormat format,
                              const QueryOptions& options) const {
  Clock clock;
  QueryProfile profile;
  const auto snapshot = std::make_shared<Snapshot>(store_);
  Execution execution(snapshot, ParseFor(*snapshot, sparql, options), options,
                      &profile);
  Report report = Head(options).Add("planning_ms", clock.Lap());
  uint64_t rows = 0;
  while (execution.NextBatch()) rows += execution.rows();
  report.Add("running_ms", clock.Lap())
      .Add("rows", rows)
      .Add("work", execution.work());
  return Written(report.Add("plan", std::vector{execution.ReportRun(true)}),
                 format);
}

}  // namespace trivium
