#include "executor/join/seed_batches.h"

#include <algorithm>
#include <utility>

#include "grammar/variable_analysis.h"
#include "planner/order/join_setting.h"

namespace trivium {

bool SeedBatches::Start(const Columns& seeds) {
  if (!Prepare(seeds)) return false;
  join_->Start(seeds.size(), columns_.data());
  return true;
}

bool SeedBatches::Count(const Columns& seeds, uint64_t* counts) {
  if (!Prepare(seeds)) return false;
  join_->Count(seeds.size(), columns_.data(), counts);
  if (setting_.profile)
    setting_.profile->rows +=
        seeds.size() - std::count(counts, counts + seeds.size(), 0);
  return true;
}

const Partials* SeedBatches::Next() {
  const Partials* table = join_->Next();
  if (table && setting_.profile) setting_.profile->rows += table->size();
  return table;
}

bool SeedBatches::Prepare(const Columns& seeds) {
  const size_t size = seeds.size();
  if (size < setting_.options.thresholds.batching) return false;
  const Plan::Multiway& plan = setting_.plan;
  inputs_ = setting_.carried.list();
  std::vector<Variable> unbound;
  for (const Variable variable : plan.variables.list()) {
    const Columns::Column ids = seeds[variable];
    size_t bound = 0;
    for (size_t row = 0; row < size; ++row) bound += ids[row] != kNoId ? 1 : 0;
    if (bound != 0 && bound != size) return false;
    (bound == 0 ? unbound : inputs_).push_back(variable);
  }

  if (!problem_ || version_ != setting_.scope.active->version) MakeProblem();
  const auto [entry, is_new] = joins_.try_emplace(inputs_);
  if (is_new) {
    entry->second = BatchJoin::ForSeeds(
        {*problem_, setting_.scope.substituted, *setting_.scope.interrupt,
         setting_.profile ? &setting_.profile->join : nullptr},
        inputs_, std::move(unbound));
  }
  join_ = entry->second.get();
  if (join_ == nullptr) return false;

  ids_.resize(inputs_.size() * size);
  columns_.clear();
  for (const Variable variable : inputs_) {
    const Columns::Column from = seeds[variable];
    Id* const column = &ids_[columns_.size() * size];
    for (size_t row = 0; row < size; ++row) column[row] = from[row];
    columns_.push_back(column);
  }
  setting_.scope.interrupt->Charge(ids_.size());
  if (setting_.profile) setting_.profile->runs += size;
  return true;
}

void SeedBatches::MakeProblem() {
  const Plan::Multiway& plan = setting_.plan;
  const Scope& scope = setting_.scope;
  if (!conditions_) {
    conditions_.emplace(plan, setting_.environment, scope);
    VariableAnalysis analysis;
    for (const algebra::Expression& each : setting_.conditions)
      conditions_->Add(each, analysis.Of(each) & plan.variables);
  }
  version_ = scope.active->version;
  joins_.clear();
  const JoinSetting join = {{*scope.active->graph, scope.substituted,
                             setting_.options, *scope.interrupt},
                            plan,
                            scope.width,
                            conditions_->all()};
  problem_ = join.ProblemOf(join.MakeParticipants(nullptr));
}

}  // namespace trivium
