#include "executor/join/multiway.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "executor/join/join_runner.h"
#include "executor/join/lookup.h"
#include "executor/join/parallel_join.h"

namespace trivium {
namespace {

// About half a millisecond, by default. The join waits for it twice.
constexpr uint64_t kPatiencesBeforeSharing = 4;
// Each lane of a join with tests copies them.
constexpr size_t kMostLocalTerms = 4096;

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
        start_(scope.width),
        may_share_(profile == nullptr && ThreadsOf(options) > 1 &&
                   std::ranges::none_of(plan.tests, HasExists,
                                        &Plan::Multiway::Test::expression)) {
    for (size_t i = 0; i < tests.size(); ++i) {
      conditions_.push_back(
          {plan.tests[i].variables.list(), std::move(tests[i])});
    }
    if (profile) profile->paths.resize(plan.paths.size());
  }

  void Open(const Id* seed) override {
    shared_.reset();
    if (!runner_ || version_ != scope_.active->version) {
      version_ = scope_.active->version;
      runner_.emplace(JoinSetting{plan_, *scope_.active->graph, scope_.width,
                                  scope_.substituted, conditions_, options_,
                                  *scope_.interrupt},
                      nullptr, profile_);
    }
    std::copy_n(scope_.substituted, scope_.width, start_.begin());
    for (const Variable variable : plan_.variables.list()) {
      start_[variable] = seed[variable];
    }
    const bool shares = may_share_ && (plan_.tests.empty() ||
                                       terms_.local_size() <= kMostLocalTerms);
    runner_->join().Open(start_.data(),
                         shares ? kPatiencesBeforeSharing * options_.patience
                                : OrderPolicy::kNever);
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    size_t count = Append(out, limit);
    while (!runner_->join().Commit()) {
      shared_.reset();
      out.Truncate(begin);
      count = Append(out, limit);
    }
    if (count < limit) shared_.reset();
    scope_.interrupt->Charge(4 * (count + 1));
    return count == limit;
  }

 private:
  size_t Append(Rows& out, size_t limit) {
    const size_t count = runner_->Append(out, limit);
    if (count == limit || !runner_->join().handed_over()) return count;
    if (!shared_)
      shared_ = std::make_unique<SharedJoin>(*runner_, terms_, environment_);
    return count + shared_->Append(out, limit - count);
  }

  const Plan::Multiway& plan_;
  const ExpressionEnvironment& environment_;
  const TermTable& terms_;
  const PlanOptions& options_;
  OperatorProfile* profile_;
  Scope scope_;
  std::vector<Condition> conditions_;
  std::vector<Id> start_;
  bool may_share_;
  uint64_t version_ = 0;
  std::optional<JoinRunner> runner_;
  std::unique_ptr<SharedJoin> shared_;
};

}  // namespace

OperatorPtr MakeMultiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
                         const ExpressionEnvironment& environment,
                         const TermTable& terms, const PlanOptions& options,
                         OperatorProfile* profile, const Scope& scope) {
  OperatorPtr join = std::make_unique<Multiway>(
      plan, std::move(tests), environment, terms, options, profile, scope);
  if (profile != nullptr || !IsLookup(plan)) return join;
  return MakeLookup(plan.triples[0], std::move(join), scope);
}

}  // namespace trivium
