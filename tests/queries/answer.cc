#include "tests/queries/answer.h"

#include "engine/internal.h"
#include "engine/smart_client.h"

namespace trivium {
namespace {

std::vector<Way> Ways(bool small) {
  std::vector<Way> all;
  all.reserve(kStrategyNames.size());
  for (const auto& [name, strategy] : kStrategyNames)
    all.push_back({std::string(name), {.strategy = strategy, .walks = 32}});
  // On small data, only these make auto sample, start over, use waveplans and
  // share a join among threads.
  all.push_back(
      {"low thresholds", {.threads = 1, .thresholds = LowThresholds(1)}});
  all.push_back({"low thresholds, two threads",
                 {.threads = 2, .thresholds = LowThresholds(1)}});
  all.push_back({"higher thresholds, three threads",
                 {.threads = 3, .thresholds = LowThresholds(300)}});
  all.push_back(
      {"unmaterialized", {.materialize = false, .estimation_depth = 0}});
  all.push_back({"no batches", {.thresholds = {.batching = kNever}}});
  all.push_back({.name = "spilling, two threads",
                 .plan = {.threads = 2, .thresholds = LowThresholds(1)},
                 .spill_bytes = small ? 100 : 2000});
  all.push_back({.name = "spilling", .spill_bytes = small ? 100 : 2000});
  for (const uint32_t depth : {2, 5, 20}) {
    all.push_back({.name = "client, depth " + std::to_string(depth),
                   .quantum = {{.depth = depth}}});
  }
  all.push_back(
      {.name = "client, short pages",
       .quantum = small
                      ? Quantum::Limits{.time = {}, .depth = 1, .edges = 0}
                      : Quantum::Limits{.rows = 50, .depth = 3, .edges = 40}});
  return all;
}

template <typename Modifier>
void Skip(const algebra::Pattern*& pattern) {
  if (const auto* modifier = std::get_if<Modifier>(&pattern->node)) {
    pattern = modifier->input.get();
  }
}

}  // namespace

Answer ReadAnswer(Results results) {
  Answer answer{.columns = results.columns()};
  while (results.Next()) {
    TermRow& row = answer.rows.emplace_back();
    for (size_t i = 0; i < answer.columns.size(); ++i) {
      row.emplace_back(results[i]);
    }
  }
  return answer;
}

Results Way::Query(const Database& database, const std::string& query,
                   QueryOptions options) const {
  options.plan = plan;
  options.spill_bytes = spill_bytes.value_or(options.spill_bytes);
  if (!quantum) return database.Query(query, options);
  const QueryOptions served = {.union_default_graph =
                                   options.union_default_graph};
  const auto fetch = [database, limits = *quantum,
                      served](const PageRequest& request) {
    return ReadJsonResults(
        Quantum::Run(Snapshot(StoreOf(database)), request, limits, served),
        "a page");
  };
  return SmartClient::Query(fetch, query, options);
}

const std::vector<Way>& EveryWay(bool small) {
  static const std::array kWays = {Ways(false), Ways(true)};
  return kWays[small ? 1 : 0];
}

const algebra::OrderBy* OrderOf(const algebra::Query& query) {
  if (query.form != algebra::Query::Form::kSelect) return nullptr;
  const algebra::Pattern* pattern = query.pattern.get();
  Skip<algebra::Slice>(pattern);
  Skip<algebra::Distinct>(pattern);
  Skip<algebra::Project>(pattern);
  return std::get_if<algebra::OrderBy>(&pattern->node);
}

}  // namespace trivium
