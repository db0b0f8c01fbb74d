#include "executor/join/multiway.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "executor/join/join_conditions.h"
#include "executor/join/lookup.h"
#include "executor/join/restarting_join.h"

namespace trivium {
namespace {

class Multiway final : public Operator {
 public:
  Multiway(const Plan::Multiway& plan, ExpressionEnvironment& environment,
           const PlanOptions& options, Splitting splitting,
           OperatorProfile* profile, const Scope& scope)
      : plan_(plan),
        options_(options),
        splitting_(std::move(splitting)),
        profile_(profile),
        scope_(scope),
        conditions_(plan, environment, scope),
        start_(scope.width) {
    splitting_.conditions = &conditions_;
    if (profile == nullptr || !profile->join.patterns.empty()) return;
    for (const auto& pattern : plan.patterns)
      profile->join.patterns.push_back(pattern->MakeProfile());
  }

  void Open(const Id* seed) override {
    if (!join_ || version_ != scope_.active->version) {
      version_ = scope_.active->version;
      join_.emplace(JoinSetting{{*scope_.active->graph, scope_.substituted,
                                 options_, *scope_.interrupt},
                                plan_,
                                scope_.width,
                                conditions_.all()},
                    splitting_, profile_);
    }
    std::copy_n(scope_.substituted, scope_.width, start_.begin());
    for (const VariableSet* each : {&plan_.variables, &plan_.carried}) {
      for (const Variable variable : each->list())
        start_[variable] = seed[variable];
    }
    join_->Open(start_.data());
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t count = join_->Append(out, limit);
    if (plan_.has_window) {
      Window& window = *scope_.window;
      window.has_led =
          join_->first_choice().value_or(window.variable) == window.variable;
    }
    return count == limit;
  }

 private:
  const Plan::Multiway& plan_;
  const PlanOptions& options_;
  Splitting splitting_;
  OperatorProfile* profile_;
  Scope scope_;
  JoinConditions conditions_;
  std::vector<Id> start_;
  uint64_t version_ = 0;
  std::optional<RestartingJoin> join_;
};

}  // namespace

OperatorPtr MakeMultiway(const Plan::Multiway& plan,
                         ExpressionEnvironment& environment,
                         const PlanOptions& options, Splitting splitting,
                         OperatorProfile* profile, const Scope& scope) {
  OperatorPtr join = std::make_unique<Multiway>(
      plan, environment, options, std::move(splitting), profile, scope);
  if (!scope.is_repeated || !IsLookup(plan)) return join;
  return MakeLookup(*plan.patterns[0], std::move(join),
                    profile ? &profile->join : nullptr, scope);
}

}  // namespace trivium
