#include "engine/operators/multiway.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "planner/order/policies.h"
#include "wcoj/generic_join.h"

namespace trivium {
namespace {

class Multiway final : public Operator {
 public:
  Multiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
           const PlanOptions& options, OperatorProfile* profile,
           const Scope& scope)
      : plan_(plan),
        options_(options),
        profile_(profile),
        scope_(scope),
        start_(scope.width) {
    for (size_t i = 0; i < tests.size(); ++i) {
      conditions_.push_back(
          {plan.tests[i].variables.list(), std::move(tests[i])});
    }
    if (profile) profile->paths.resize(plan.paths.size());
  }

  void Open(const Id* seed) override {
    if (!join_ || version_ != scope_.active->version) SetUp();
    std::copy_n(scope_.substituted, scope_.width, start_.begin());
    for (const Variable variable : plan_.variables.list()) {
      start_[variable] = seed[variable];
    }
    join_->Open(start_.data());
  }

  bool Next(Rows& out, size_t limit) override {
    const bool weighted = plan_.mode == JoinProblem::Mode::kWeighted;
    const size_t begin = out.size();
    size_t count = 0;
    do {
      out.Truncate(begin);
      for (count = 0; count < limit && join_->Next(); ++count) {
        Id* row = out.Append(join_->row());
        if (weighted) row[plan_.weight] = join_->weight();
      }
    } while (!join_->Commit());
    scope_.interrupt->Charge(4 * (count + 1));
    return count == limit;
  }

 private:
  void SetUp() {
    version_ = scope_.active->version;
    join_.reset();
    setting_.emplace(JoinSetting{plan_, *scope_.active->graph, scope_.width,
                                 scope_.substituted, conditions_, options_,
                                 *scope_.interrupt});
    auto [participants, paths] = setting_->MakeParticipants(
        PathSettingsOf(options_),
        profile_ ? std::span(profile_->paths) : std::span<PathProfile>());
    policy_ = MakeOrderPolicy(*setting_, std::move(paths),
                              profile_ ? profile_->order : order_);
    join_.emplace(JoinProblem{scope_.width, std::move(participants),
                              conditions_, plan_.mode, plan_.outputs.list()},
                  *policy_, *scope_.interrupt,
                  profile_ ? &profile_->join : nullptr);
  }

  const Plan::Multiway& plan_;
  const PlanOptions& options_;
  OperatorProfile* profile_;
  Scope scope_;
  std::vector<Condition> conditions_;
  std::vector<Id> start_;
  uint64_t version_ = 0;
  std::optional<JoinSetting> setting_;
  std::optional<JoinOrder> order_;
  std::unique_ptr<OrderPolicy> policy_;
  std::optional<GenericJoin> join_;
};

}  // namespace

OperatorPtr MakeMultiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
                         const PlanOptions& options, OperatorProfile* profile,
                         const Scope& scope) {
  return std::make_unique<Multiway>(plan, std::move(tests), options, profile,
                                    scope);
}

}  // namespace trivium
