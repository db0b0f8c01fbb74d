#ifndef TRIVIUM_EXECUTOR_EXPLAIN_PLAN_REPORT_H_
#define TRIVIUM_EXECUTOR_EXPLAIN_PLAN_REPORT_H_

#include <string>
#include <vector>

#include "executor/profile.h"
#include "executor/term_table.h"
#include "planner/plan.h"
#include "wcoj/report.h"
#include "wcoj/strategy.h"

namespace trivium {

// A plan after a run of it, with what is needed to put it into words.
struct ReportSubject {
  const QueryPlan& plan;
  const QueryProfile& profile;
  // Whether the run went to its end. If not, only choices and estimates are
  // told.
  bool complete;
  const std::vector<std::string>& variable_names;
  const TermTable& terms;
  const Graph& default_graph;
  const PlanOptions& options;
  Interrupt& interrupt;

  std::string TextOf(Position position) const;
};

// The tree of operators; docs/planning.md lists the fields.
Report ReportPlan(const ReportSubject& subject);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_EXPLAIN_PLAN_REPORT_H_
