#include "tests/reference/expectation.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "fmt/format.h"
#include "tests/reference/evaluator.h"

namespace trivium::reference {

bool Expectation::Allows(TermRows answer) const {
  if (ordered) return answer == rows;
  std::ranges::sort(answer);
  return answer.size() == size && std::ranges::includes(rows, answer);
}

Expectation Expect(const algebra::Query& query, Model& model,
                   const QueryOptions& options, Budget budget) {
  Expectation expected{.ordered = OrderOf(query) != nullptr};
  const bool asks = query.form == algebra::Query::Form::kAsk;
  const auto* slice = expected.ordered || asks
                          ? nullptr
                          : std::get_if<algebra::Slice>(&query.pattern->node);
  const Dataset dataset =
      model.DatasetOf(query.dataset, options.union_default_graph);
  Bag bag = Evaluate(slice != nullptr ? *slice->input : *query.pattern,
                     query.variables.size(), model, dataset, budget);
  if (asks && !bag.empty()) bag.resize(1);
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
  if (text.size() <= kLongest) return text;
  return fmt::format("{}...\n", std::string_view(text).substr(0, kLongest));
}

std::string Mismatch(const Database& database, const std::string& query,
                     const QueryOptions& options, const Expectation& expected,
                     const Way& way) {
  std::string found;
  try {
    TermRows rows = ReadAnswer(way.Query(database, query, options)).rows;
    if (expected.Allows(rows)) return "";
    if (!expected.ordered) std::ranges::sort(rows);
    found = std::to_string(rows.size()) + " rows\n" + DescribeRows(rows);
  } catch (const Error& error) {
    found = error.what();
  }
  return "expected: " + std::to_string(expected.size) + " rows of\n" +
         Shorten(DescribeRows(expected.rows)) + "found: " + Shorten(found);
}

size_t ScaledSeeds(size_t seeds) {
  const char* factor = std::getenv("TRIVIUM_SEED_FACTOR");
  return std::ceil(static_cast<double>(seeds) *
                   (factor != nullptr ? std::stod(factor) : 1));
}

}  // namespace trivium::reference
