#include "tests/queries/answer.h"

namespace trivium {
namespace {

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

const std::vector<std::pair<std::string, PlanOptions>>& EveryPlanning() {
  static const auto kAll = [] {
    std::vector<std::pair<std::string, PlanOptions>> all;
    all.reserve(kStrategyNames.size());
    for (const auto& [name, strategy] : kStrategyNames) {
      all.emplace_back(name, PlanOptions{.strategy = strategy, .walks = 32});
    }
    // On small data, only these make auto sample, start over and use waveplans.
    all.emplace_back("impatient", PlanOptions{.patience = 1});
    all.emplace_back("less impatient", PlanOptions{.patience = 300});
    all.emplace_back("unmaterialized",
                     PlanOptions{.materialize = false, .estimation_depth = 0});
    return all;
  }();
  return kAll;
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
