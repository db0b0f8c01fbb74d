#ifndef TRIVIUM_EXECUTOR_OPERATORS_OPERATOR_BUILDER_H_
#define TRIVIUM_EXECUTOR_OPERATORS_OPERATOR_BUILDER_H_

#include <list>
#include <vector>

#include "executor/dataset.h"
#include "executor/operator.h"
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
  OperatorBuilder(const OperatorBuilder&) = delete;
  OperatorBuilder& operator=(const OperatorBuilder&) = delete;

  const Scope& root_scope() const { return root_scope_; }

  // Makes the variable a constant in all that is opened afterwards.
  void Substitute(Variable variable, Id id) {
    substitutions_.front()[variable] = id;
  }

  OperatorPtr Build(const Plan& plan, const Scope& scope);

  // `scope` with an Upcoming of its own.
  Scope ForSeeds(Scope scope) {
    scope.upcoming = &upcoming_.emplace_back();
    return scope;
  }

 private:
  struct Visitor;

  // For compiling expressions that are evaluated in `scope`.
  ExpressionEnvironment& EnvironmentIn(const Scope& scope);
  RowTest CompileExists(const algebra::Pattern& pattern, Scope scope);

  const QueryPlan& plan_;
  const PlanOptions& options_;
  Data data_;
  TermTable& terms_;
  ExpressionEnvironment environment_;
  QueryProfile* profile_;
  std::list<ActiveGraph> graphs_;
  std::list<std::vector<Id>> substitutions_;
  std::list<ExpressionEnvironment> environments_;
  std::list<Upcoming> upcoming_;
  Scope root_scope_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_OPERATOR_BUILDER_H_
