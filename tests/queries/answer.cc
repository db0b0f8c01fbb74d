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

const algebra::OrderBy* OrderOf(const algebra::Query& query) {
  if (query.form != algebra::Query::Form::kSelect) return nullptr;
  const algebra::Pattern* pattern = query.pattern.get();
  Skip<algebra::Slice>(pattern);
  Skip<algebra::Distinct>(pattern);
  Skip<algebra::Project>(pattern);
  return std::get_if<algebra::OrderBy>(&pattern->node);
}

}  // namespace trivium
