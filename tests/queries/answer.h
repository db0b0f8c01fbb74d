#ifndef TRIVIUM_TESTS_QUERIES_ANSWER_H_
#define TRIVIUM_TESTS_QUERIES_ANSWER_H_

#include <string>
#include <vector>

#include "engine/database.h"
#include "grammar/algebra.h"
#include "tests/support/term_rows.h"

namespace trivium {

// As with Results, "yes" to an ASK is one row of no columns.
struct Answer {
  std::vector<std::string> columns;
  TermRows rows;
};

Answer ReadAnswer(Results results);

// Each strategy, and settings that change what a strategy does, by name.
const std::vector<std::pair<std::string, PlanOptions>>& EveryPlanning();

// The outermost query's ORDER BY; null if it has none.
const algebra::OrderBy* OrderOf(const algebra::Query& query);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_QUERIES_ANSWER_H_
