#ifndef TRIVIUM_ENGINE_EXECUTION_H_
#define TRIVIUM_ENGINE_EXECUTION_H_

#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engine/database.h"
#include "executor/operators/operator_builder.h"
#include "executor/query_catalog.h"
#include "federation/service/services.h"
#include "grammar/algebra.h"
#include "planner/plan.h"
#include "storage/snapshot/store.h"
#include "wcoj/report.h"

namespace trivium {

// One run of a query: plans it on a snapshot, then gives its rows as terms, a
// batch at a time.
class Execution {
 public:
  // What the run does is recorded in `profile`, unless that is null. The smart
  // client has a `server` instead of a snapshot.
  Execution(std::shared_ptr<const Snapshot> snapshot, algebra::Query query,
            const QueryOptions& options, QueryProfile* profile,
            std::unique_ptr<RemoteSource> server = nullptr);

  Results::Kind kind() const;
  const std::vector<std::string>& columns() const { return names_; }

  // Replaces the batch with the next, which is not empty; false at the end.
  // After one exception, it throws that again: the answer is not complete.
  bool NextBatch();

  // The same, but the batch has only ids().
  bool NextIds();
  size_t rows() const { return rows_.size(); }
  // Row after row.
  std::span<const TermView> cells() const { return cells_; }

  std::span<const Id> ids() const { return ids_; }
  const TermTable& terms() { return catalog_.terms(); }

  // Those with which its answer is written.
  std::vector<Prefixes> AllPrefixes() const;

  size_t threads() const { return workspace_.threads; }
  uint64_t work() const { return interrupt_.work(); }

  // As for Results.
  std::vector<std::string> Warnings();

  // Ends the run. Requires a profile. `complete` says whether all batches have
  // been read.
  Report ReportRun(bool complete);

 private:
  QueryPlan MakePlan();
  bool Advance(bool decodes);
  void SelectIds();
  void Warn(const std::string& message);
  // Whether the whole answer has been given, and says that nothing was found.
  bool FoundNothing() const;

  algebra::Query query_;
  QueryOptions query_options_;
  PlanOptions& options_ = query_options_.plan;
  QueryProfile* profile_;
  std::shared_ptr<const Snapshot> snapshot_;
  std::unique_ptr<RemoteSource> server_;
  Services services_;
  QueryCatalog catalog_;
  Interrupt interrupt_;
  Workspace workspace_;
  std::vector<std::pair<Variable, Term>> bindings_;
  std::mutex warnings_mutex_;
  std::set<std::string> warnings_;
  QueryPlan plan_;
  OperatorBuilder builder_;
  OperatorPtr root_;

  std::vector<std::string> names_;
  std::vector<Variable> columns_;
  bool more_ = true;
  uint64_t rows_given_ = 0;
  std::vector<Id> first_row_;
  bool has_diagnosed_ = false;
  std::exception_ptr failure_;
  Rows rows_;
  std::vector<Id> ids_;
  std::string text_;
  std::vector<TermView> cells_;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_EXECUTION_H_
