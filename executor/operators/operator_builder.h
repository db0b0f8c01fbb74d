#ifndef TRIVIUM_EXECUTOR_OPERATORS_OPERATOR_BUILDER_H_
#define TRIVIUM_EXECUTOR_OPERATORS_OPERATOR_BUILDER_H_

#include <list>
#include <map>
#include <memory>
#include <vector>

#include <functional>
#include "executor/dataset.h"
#include "executor/join/seed_batches.h"
#include "executor/join/splitting_join.h"
#include "executor/operator.h"
#include "executor/operators/included.h"
#include "executor/profile.h"
#include "executor/remote_source.h"
#include "executor/term_table.h"
#include "expressions/environment.h"
#include "planner/plan.h"
#include "wcoj/strategy.h"

namespace trivium {

// Makes the operators of a plan, and owns what they share. It must outlive
// them, and its arguments must outlive it.
class OperatorBuilder {
 public:
  // Where the triples are. Exactly one of the first two is null.
  struct Data {
    const Dataset* dataset;
    RemoteSource* server;
    RemoteSource* services;
  };

  // `profile` may be null.
  OperatorBuilder(const QueryPlan& plan, const PlanOptions& options, Data data,
                  TermTable& terms, std::string base_iri,
                  const Workspace& workspace, QueryProfile* profile);
  // For another thread, whose root scope is a copy of `scope`.
  OperatorBuilder(const OperatorBuilder& original, const PlanOptions& options,
                  TermTable& terms, const Workspace& workspace,
                  const Graph& graph, const Scope& scope);
  OperatorBuilder(const OperatorBuilder&) = delete;
  OperatorBuilder& operator=(const OperatorBuilder&) = delete;

  const PlanOptions& options() const { return options_; }
  const TermTable& terms() const { return terms_; }
  const Scope& root_scope() const { return root_scope_; }

  // Sets ExpressionEnvironment::warn, for all that is built afterwards.
  void WarnThrough(std::function<void(const std::string&)> warn) {
    environment_.warn = std::move(warn);
  }

  // Makes the variable a constant in all that is opened afterwards.
  void Substitute(Variable variable, Id id) {
    substitutions_.front()[variable] = id;
  }

  OperatorPtr Build(const Plan& plan, const Scope& scope);

  // As for a PlanCopy.
  OperatorPtr BuildOver(const Plan& top, const Scope& scope, OperatorPtr join);

  // For compiling expressions that are evaluated in `scope`.
  ExpressionEnvironment& EnvironmentIn(const Scope& scope);

  // For what runs for each row of another: `scope` with an Upcoming of its own.
  Scope ForSeeds(Scope scope) {
    scope.upcoming = &upcoming_.emplace_back();
    scope.is_repeated = true;
    return scope;
  }

 private:
  struct Visitor;
  // Makes the operator of the join at the start of a pipeline.
  using JoinMaker = std::function<OperatorPtr(const Plan& join)>;

  // Without a profile of its own. If `join` is not null, the node is in a
  // pipeline.
  OperatorPtr BuildNode(const Plan& plan, const Scope& scope,
                        const JoinMaker* join);
  OperatorPtr BuildJoin(const Plan& plan, const Scope& scope,
                        Handover* handover);
  OperatorPtr Profiled(const Plan& plan, const Scope& scope, OperatorPtr built);
  // For a join's own use, which is not thread-safe. May be null.
  OperatorProfile* JoinProfileOf(const Plan& plan) {
    return profile_ && !is_copy_ ? &(*profile_)[&plan] : nullptr;
  }

  // Null unless the plan is a join that may run for many seeds at once. The
  // arguments are as in the Setting.
  std::unique_ptr<SeedBatches> BatchesOf(
      const Plan& plan, std::span<const algebra::Expression> conditions,
      const VariableSet& carried, const Scope& scope);
  ExistsTest CompileExists(const algebra::Pattern& pattern, Scope scope);

  const QueryPlan& plan_;
  const PlanOptions& options_;
  Data data_;
  TermTable& terms_;
  ExpressionEnvironment environment_;
  QueryProfile* profile_;
  bool is_copy_ = false;
  std::list<ActiveGraph> graphs_;
  std::list<std::vector<Id>> substitutions_;
  std::list<ExpressionEnvironment> environments_;
  std::list<Upcoming> upcoming_;
  std::list<Window> windows_;
  Scope root_scope_;
  // The operators that read them own them.
  std::map<const algebra::Pattern*, std::weak_ptr<SharedRows>> named_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_OPERATOR_BUILDER_H_
