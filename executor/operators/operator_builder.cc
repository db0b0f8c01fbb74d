#include "executor/operators/operator_builder.h"

#include <chrono>
#include <memory>
#include <span>
#include <utility>
#include <variant>

#include "executor/join/multiway.h"
#include "executor/operators/group.h"
#include "executor/operators/hashed.h"
#include "executor/operators/joins.h"
#include "executor/operators/named_graphs.h"
#include "executor/operators/order_by.h"
#include "executor/operators/remote.h"
#include "executor/operators/streaming.h"
#include "executor/operators/values.h"

namespace trivium {

struct OperatorBuilder::Visitor {
  OperatorBuilder& builder;
  const std::vector<Plan>& inputs;
  Scope scope;
  OperatorProfile* profile;

  // For what runs once for each row of the first input.
  Visitor Seeded() const {
    return {builder, inputs, builder.ForSeeds(scope), profile};
  }

  OperatorPtr Input(size_t index) const {
    return builder.Build(inputs[index], scope);
  }

  std::unique_ptr<CompiledExpression> Compile(
      const algebra::Expression& expression) const {
    return CompileExpression(expression, builder.EnvironmentIn(scope));
  }

  RowTest AllOf(std::span<const algebra::Expression> conditions) const {
    if (conditions.empty()) return nullptr;
    std::vector<std::shared_ptr<CompiledExpression>> tests;
    for (const auto& condition : conditions)
      tests.push_back(Compile(condition));
    return [tests = std::move(tests)](const Id* row) {
      return std::ranges::all_of(tests,
                                 [row](auto& test) { return test->Test(row); });
    };
  }

  OperatorPtr operator()(const Plan::Multiway& node) const {
    std::vector<RowTest> tests;
    tests.reserve(node.tests.size());
    for (const auto& test : node.tests)
      tests.push_back(AllOf({&test.expression, 1}));
    return MakeMultiway(node, std::move(tests), builder.environment_,
                        builder.terms_, builder.options_, profile, scope);
  }

  OperatorPtr operator()(const Plan::SeededJoin& node) const {
    const Visitor right = Seeded();
    return MakeSeededJoin(node, AllOf(node.conditions), Input(0),
                          right.Input(1), *right.scope.upcoming, scope);
  }

  OperatorPtr operator()(const Plan::Minus& node) const {
    const Visitor right = Seeded();
    return MakeMinus(node, Input(0), right.Input(1), *right.scope.upcoming,
                     scope);
  }

  OperatorPtr operator()(const Plan::Hashed& node) const {
    return MakeHashed(node, Input(0), scope);
  }

  OperatorPtr operator()(const Plan::Union& /*node*/) const {
    std::vector<OperatorPtr> branches(inputs.size());
    for (size_t i = 0; i < inputs.size(); ++i) branches[i] = Input(i);
    return MakeUnion(std::move(branches));
  }

  OperatorPtr operator()(const Plan::Filter& node) const {
    const Visitor tests = Seeded();
    return MakeFilter(tests.AllOf(node.conditions), *tests.scope.upcoming,
                      Input(0), scope);
  }

  OperatorPtr operator()(const Plan::Extend& node) const {
    return MakeExtend(
        CompileAssignments(node.assignments, builder.EnvironmentIn(scope)),
        Input(0), scope);
  }

  OperatorPtr operator()(const Plan::Values& node) const {
    return MakeValues(node, scope);
  }

  OperatorPtr operator()(const Plan::Remote& node) const {
    const Data& data = builder.data_;
    return MakeRemote(node, node.service ? *data.services : *data.server,
                      builder.terms_, scope);
  }

  OperatorPtr operator()(const Plan::Graph& node) const {
    ActiveGraph& active = builder.graphs_.emplace_back();
    Scope inner = scope;
    inner.active = &active;
    OperatorPtr input = builder.Build(inputs[0], inner);
    const Dataset* dataset = builder.data_.dataset;
    return dataset ? MakeGraph(node, *dataset, active, std::move(input), scope)
                   : MakeRemoteGraph(node, Input(1), active, std::move(input),
                                     scope);
  }

  OperatorPtr operator()(const Plan::Group& node) const {
    std::vector<std::unique_ptr<Aggregator>> aggregators;
    aggregators.reserve(node.aggregates.size());
    for (const algebra::Aggregate& aggregate : node.aggregates) {
      aggregators.push_back(
          MakeAggregator(aggregate, builder.EnvironmentIn(scope)));
    }
    return MakeGroup(node, std::move(aggregators), Input(0), scope);
  }

  OperatorPtr operator()(const Plan::OrderBy& node) const {
    std::vector<std::unique_ptr<CompiledExpression>> keys;
    keys.reserve(node.conditions.size());
    for (const auto& condition : node.conditions) {
      keys.push_back(Compile(condition.expression));
    }
    return MakeOrderBy(node, std::move(keys), Input(0), scope);
  }

  OperatorPtr operator()(const Plan::Project& node) const {
    return MakeProject(node, Input(0), scope);
  }

  OperatorPtr operator()(const Plan::Distinct& node) const {
    return MakeDistinct(node.variables, scope.width, Input(0),
                        *scope.workspace);
  }

  OperatorPtr operator()(const Plan::Slice& node) const {
    return MakeSlice(node, Input(0), scope);
  }
};

OperatorBuilder::OperatorBuilder(const QueryPlan& plan,
                                 const PlanOptions& options, Data data,
                                 TermTable& terms, std::string base_iri,
                                 const Workspace& workspace,
                                 QueryProfile* profile)
    : plan_(plan),
      options_(options),
      data_(data),
      terms_(terms),
      environment_{
          .terms = &terms,
          .workspace = &workspace,
          .base_iri = std::move(base_iri),
          .now = std::chrono::duration_cast<std::chrono::microseconds>(
                     std::chrono::system_clock::now().time_since_epoch())
                     .count()},
      profile_(profile),
      root_scope_{
          .width = plan.width,
          .active = &graphs_.emplace_back(ActiveGraph{
              data.dataset ? &data.dataset->default_graph() : nullptr}),
          .substituted = substitutions_.emplace_back(plan.width, kNoId).data(),
          .interrupt = &workspace.interrupt,
          .workspace = &workspace} {}

OperatorPtr OperatorBuilder::Build(const Plan& plan, const Scope& scope) {
  scope.interrupt->Charge(scope.width);  // Most operators allocate a row.
  OperatorProfile* profile = profile_ ? &(*profile_)[&plan] : nullptr;
  OperatorPtr built =
      std::visit(Visitor{*this, plan.inputs, scope, profile}, plan.node);
  return profile ? MakeProfiled(std::move(built), *profile) : std::move(built);
}

ExpressionEnvironment& OperatorBuilder::EnvironmentIn(const Scope& scope) {
  ExpressionEnvironment& environment = environments_.emplace_back(environment_);
  environment.compile_exists = [this, scope](const algebra::Pattern& pattern) {
    return CompileExists(pattern, scope);
  };
  return environment;
}

RowTest OperatorBuilder::CompileExists(const algebra::Pattern& pattern,
                                       Scope scope) {
  Id* substituted = substitutions_.emplace_back(scope.width, kNoId).data();
  scope.substituted = substituted;
  auto reader = std::make_shared<RowReader>(
      Build(plan_.exists.at(&pattern), scope), scope.width);
  return [reader, substituted, width = scope.width](const Id* row) {
    std::copy_n(row, width, substituted);
    reader->Open(substituted);
    return reader->Next() != nullptr;
  };
}

}  // namespace trivium
