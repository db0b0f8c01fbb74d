#include "wcoj/batch/steps.h"

#include <vector>

namespace trivium {
namespace {

// To find one list in a batch.
constexpr uint64_t kWorkOfFinding = 2;

}  // namespace

PartialsStep KeyStep(const BatchSetting& setting, PatternEdges edges,
                     size_t column, bool weighs, bool are_keys) {
  return [=, lists = Lists()](Partials& table) mutable {
    const Relation& relation = edges.In(setting.row);
    if (are_keys && (!weighs || relation.size() == relation.Keys().size()))
      return;
    setting.interrupt.Charge(kWorkOfFinding * table.size());
    relation.Find({table.column(column), table.size()}, lists);
    weighs ? table.Weigh(lists.sizes()) : table.KeepNonZero(lists.sizes());
  };
}

PartialsStep EdgeStep(const BatchSetting& setting, PatternEdges edges,
                      size_t column, End to) {
  return [=, lists = Lists(),
          found = std::vector<uint64_t>()](Partials& table) mutable {
    setting.interrupt.Charge(2 * kWorkOfFinding * table.size());
    edges.In(setting.row).Find({table.column(column), table.size()}, lists);
    found.resize(table.size());
    lists.Contain([&](size_t i) { return to.In(table, i, setting.row); },
                  found);
    table.KeepNonZero(found.data());
  };
}

PartialsStep ConditionStep(const BatchSetting& setting,
                           const Condition& condition) {
  return [setting, &condition,
          kept = std::vector<uint32_t>()](Partials& table) mutable {
    kept.resize(table.size());
    const Columns rows(setting.row, setting.problem.width, table.size(),
                       table.variables(), table.columns());
    table.Keep({kept.data(), condition.select(rows, kept.data())});
  };
}

}  // namespace trivium
