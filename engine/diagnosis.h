#ifndef TRIVIUM_ENGINE_DIAGNOSIS_H_
#define TRIVIUM_ENGINE_DIAGNOSIS_H_

// The likely mistakes in a query.
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "executor/dataset.h"
#include "executor/query_options.h"
#include "grammar/algebra.h"
#include "storage/snapshot/store.h"

namespace trivium {

// Whether its answer is one row even if nothing matches, as that of a COUNT is.
bool IsOneGroup(const algebra::Query& query);

// For one of Query::never_bound.
std::string UnboundWarning(const algebra::Query& query,
                           algebra::Variable variable);

// A run that has found nothing.
struct EmptyRun {
  const std::shared_ptr<const Snapshot>& snapshot;
  const Dataset& dataset;
  const algebra::Query& query;
  const QueryOptions& options;
  uint64_t work;
};

// What may be the cause. It takes about a millisecond or a tenth of the run's
// work at most.
std::vector<std::string> Diagnose(const EmptyRun& run);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_DIAGNOSIS_H_
