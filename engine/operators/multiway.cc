#include "engine/operators/multiway.h"

#include <optional>
#include <utility>

#include "paths/path_participant.h"
#include "wcoj/generic_join.h"
#include "wcoj/triple_participant.h"

namespace trivium {
namespace {

class Multiway final : public Operator {
 public:
  Multiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
           OrderPolicy& policy, const Scope& scope)
      : plan_(plan),
        tests_(std::move(tests)),
        policy_(policy),
        scope_(scope),
        start_(scope.width) {}

  void Open(const Id* seed) override {
    if (!join_ || version_ != scope_.active->version) {
      version_ = scope_.active->version;
      join_.emplace(Problem(*scope_.active->graph), policy_, *scope_.interrupt);
    }
    std::copy_n(scope_.substituted, scope_.width, start_.begin());
    for (const Variable variable : plan_.variables.list()) {
      start_[variable] = seed[variable];
    }
    join_->Open(start_.data());
  }

  bool Next(Rows& out, size_t limit) override {
    const bool weighted = plan_.mode == JoinProblem::Mode::kWeighted;
    size_t count = 0;
    for (; count < limit && join_->Next(); ++count) {
      Id* row = out.Append(join_->row());
      if (weighted) row[plan_.weight] = join_->weight();
    }
    scope_.interrupt->Charge(4 * (count + 1));
    return count == limit;
  }

 private:
  JoinProblem Problem(const Graph& graph) const {
    JoinProblem problem{.width = scope_.width,
                        .mode = plan_.mode,
                        .outputs = plan_.outputs.list()};
    for (const auto& [subject, predicate, object] : plan_.triples) {
      problem.participants.push_back(std::make_unique<TripleParticipant>(
          graph, subject, predicate, object));
    }
    for (const auto& [subject, rpq, object] : plan_.paths) {
      problem.participants.push_back(std::make_unique<PathParticipant>(
          graph, *rpq, subject, object, scope_.substituted, *scope_.interrupt));
    }
    for (size_t i = 0; i < tests_.size(); ++i) {
      problem.conditions.push_back(
          {plan_.tests[i].variables.list(), tests_[i]});
    }
    return problem;
  }

  const Plan::Multiway& plan_;
  std::vector<RowTest> tests_;
  OrderPolicy& policy_;
  Scope scope_;
  std::vector<Id> start_;
  uint64_t version_ = 0;
  std::optional<GenericJoin> join_;
};

}  // namespace

OperatorPtr MakeMultiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
                         OrderPolicy& policy, const Scope& scope) {
  return std::make_unique<Multiway>(plan, std::move(tests), policy, scope);
}

}  // namespace trivium
