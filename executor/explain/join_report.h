#ifndef TRIVIUM_EXECUTOR_EXPLAIN_JOIN_REPORT_H_
#define TRIVIUM_EXECUTOR_EXPLAIN_JOIN_REPORT_H_

#include "executor/explain/plan_report.h"

namespace trivium {

// Adds the join's patterns, its order of variables and what the patterns have
// to tell to `report`.
void ReportJoin(const ReportSubject& subject, const Plan::Multiway& join,
                const OperatorProfile& profile, bool in_named_graph,
                Report& report);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_EXPLAIN_JOIN_REPORT_H_
