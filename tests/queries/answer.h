#ifndef TRIVIUM_TESTS_QUERIES_ANSWER_H_
#define TRIVIUM_TESTS_QUERIES_ANSWER_H_

#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "federation/preemption/quantum.h"
#include "grammar/algebra.h"
#include "tests/support/term_rows.h"

namespace trivium {

// As with Results, "yes" to an ASK is one row of no columns.
struct Answer {
  std::vector<std::string> columns;
  TermRows rows;
};

Answer ReadAnswer(Results results);

// Thresholds at about so much work, at which small data meets every method.
inline PlanOptions::Thresholds LowThresholds(uint64_t work) {
  return {.replanning = work,
          .waveplan = work,
          .splitting = 8 * work,
          .morsel = 2 * work,
          .batching = work < 100 ? 1 : 3U,
          .nodes_per_thread = work / 2 + 16,
          .reachability = work,
          .reachability_per_edge = 0};
}

// One way to get the answer to a query.
struct Way {
  Results Query(const Database& database, const std::string& query,
                QueryOptions options = {}) const;

  std::string name;
  PlanOptions plan;
  std::optional<uint64_t> spill_bytes;
  // If set, the smart client asks a server that has these limits.
  std::optional<Quantum::Limits> quantum;
};

// Each strategy, settings that change what a strategy does, spilling, and the
// smart client. For `small` data, that is also suspended after every step.
const std::vector<Way>& EveryWay(bool small = true);

// The outermost query's ORDER BY; null if it has none.
const algebra::OrderBy* OrderOf(const algebra::Query& query);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_QUERIES_ANSWER_H_
