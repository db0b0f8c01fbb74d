#include "executor/join/multiway.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "executor/join/lookup.h"
#include "executor/join/restarting_join.h"

namespace trivium {
namespace {

class Multiway final : public Operator {
 public:
  Multiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
           const ExpressionEnvironment& environment, const TermTable& terms,
           const PlanOptions& options, OperatorProfile* profile,
           const Scope& scope)
      : plan_(plan),
        environment_(environment),
        terms_(terms),
        options_(options),
        profile_(profile),
        scope_(scope),
        start_(scope.width) {
    for (size_t i = 0; i < tests.size(); ++i) {
      conditions_.push_back(
          {plan.tests[i].variables.list(), std::move(tests[i])});
    }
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
                                conditions_},
                    terms_, environment_, profile_);
    }
    std::copy_n(scope_.substituted, scope_.width, start_.begin());
    for (const Variable variable : plan_.variables.list()) {
      start_[variable] = seed[variable];
    }
    join_->Open(start_.data());
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t count = join_->Append(out, limit);
    scope_.interrupt->Charge(kWorkOfRow * (count + 1));
    return count == limit;
  }

 private:
  const Plan::Multiway& plan_;
  const ExpressionEnvironment& environment_;
  const TermTable& terms_;
  const PlanOptions& options_;
  OperatorProfile* profile_;
  Scope scope_;
  std::vector<Condition> conditions_;
  std::vector<Id> start_;
  uint64_t version_ = 0;
  std::optional<RestartingJoin> join_;
};

}  // namespace

OperatorPtr MakeMultiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
                         const ExpressionEnvironment& environment,
                         const TermTable& terms, const PlanOptions& options,
                         OperatorProfile* profile, const Scope& scope) {
  OperatorPtr join = std::make_unique<Multiway>(
      plan, std::move(tests), environment, terms, options, profile, scope);
  if (!IsLookup(plan)) return join;
  return MakeLookup(*plan.patterns[0], std::move(join),
                    profile ? &profile->join : nullptr, scope);
}

}  // namespace trivium
