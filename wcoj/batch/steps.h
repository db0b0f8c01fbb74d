#ifndef TRIVIUM_WCOJ_BATCH_STEPS_H_
#define TRIVIUM_WCOJ_BATCH_STEPS_H_

#include <functional>

#include "wcoj/batch/partials.h"
#include "wcoj/batch/setting.h"

namespace trivium {

// Drops rows of a table, or changes their weights.
using PartialsStep = std::function<void(Partials& table)>;

// Keeps the rows whose id in `column` is a key. If `weighs`, each counts as
// often as it has edges. `are_keys` says that all are known to be keys.
PartialsStep KeyStep(const BatchSetting& setting, PatternEdges edges,
                     size_t column, bool weighs, bool are_keys);
// Keeps the rows that have an edge from `column` to `to`.
PartialsStep EdgeStep(const BatchSetting& setting, PatternEdges edges,
                      size_t column, End to);
// It borrows the condition.
PartialsStep ConditionStep(const BatchSetting& setting,
                           const Condition& condition);

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_BATCH_STEPS_H_
