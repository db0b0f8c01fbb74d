#include "executor/operators/operator_builder.h"

#include <algorithm>
#include <chrono>
#include <memory>
#include <span>
#include <utility>
#include <variant>

#include "executor/grouping/group.h"
#include "executor/hashing/hashed.h"
#include "executor/join/multiway.h"
#include "executor/join/pipeline.h"
#include "executor/operators/copied_plan.h"
#include "executor/operators/joins.h"
#include "executor/operators/named_graphs.h"
#include "executor/operators/remote.h"
#include "executor/operators/shortest_paths.h"
#include "executor/operators/streaming.h"
#include "executor/operators/values.h"
#include "executor/ordering/order_by.h"
#include "planner/plan_properties.h"

namespace trivium {

namespace {

// The variables outside a join that its tests read.
VariableSet ReadOutside(const Plan& plan) {
  VariableSet outside;
  if (const auto* join = std::get_if<Plan::Multiway>(&plan.node)) {
    for (const Plan::Multiway::Test& test : join->tests) outside |= test.others;
  }
  return outside;
}

}  // namespace

struct OperatorBuilder::Visitor {
  OperatorBuilder& builder;
  const Plan& plan;
  Scope scope;
  const JoinMaker* join;

  OperatorPtr Input(size_t index) const {
    const Plan& input = plan.inputs[index];
    if (join == nullptr || index > 0) return builder.Build(input, scope);
    return builder.Profiled(input, scope,
                            builder.BuildNode(input, scope, join));
  }

  ExpressionEnvironment& Environment() const {
    return builder.EnvironmentIn(scope);
  }

  RightSide Right(std::span<const algebra::Expression> conditions,
                  const VariableSet& carried) const {
    const Scope seeded = builder.ForSeeds(scope);
    const Plan& right = plan.inputs[1];
    // Its own tests must not see what the seeds carry.
    const bool has_batches = (ReadOutside(right) & carried).empty();
    return {builder.Build(right, seeded),
            has_batches ? builder.BatchesOf(right, conditions, carried, seeded)
                        : nullptr,
            *seeded.upcoming};
  }

  OperatorPtr operator()(const Plan::Multiway& /*node*/) const {
    return join ? (*join)(plan) : builder.BuildJoin(plan, scope, nullptr);
  }

  OperatorPtr operator()(const Plan::SeededJoin& node) const {
    RowFilter conditions(node.conditions, Environment());
    OperatorPtr left = Input(0);
    return MakeSeededJoin(node, std::move(conditions), std::move(left),
                          Right(node.conditions, node.read), scope);
  }

  OperatorPtr operator()(const Plan::Minus& node) const {
    OperatorPtr left = Input(0);
    return MakeMinus(node, std::move(left), Right({}, {}), scope);
  }

  OperatorPtr operator()(const Plan::Lateral& /*node*/) const {
    OperatorPtr left = Input(0);
    Scope inner = builder.ForSeeds(scope);
    Id* substituted =
        builder.substitutions_.emplace_back(scope.width, kNoId).data();
    inner.substituted = substituted;
    return MakeLateral(std::move(left), builder.Build(plan.inputs[1], inner),
                       substituted, scope);
  }
  OperatorPtr operator()(const Plan::Hashed& node) const {
    Scope once = scope;
    once.is_repeated = false;
    if (node.is_fixed)
      once.substituted =
          builder.substitutions_.emplace_back(scope.width, kNoId).data();
    return MakeHashed(node, Environment(), builder.Build(plan.inputs[0], once),
                      scope);
  }

  OperatorPtr operator()(const Plan::Union& /*node*/) const {
    std::vector<OperatorPtr> branches(plan.inputs.size());
    for (size_t i = 0; i < plan.inputs.size(); ++i) branches[i] = Input(i);
    return MakeUnion(std::move(branches));
  }

  OperatorPtr operator()(const Plan::Filter& node) const {
    const Scope tests = builder.ForSeeds(scope);
    return MakeFilter({node.conditions, builder.EnvironmentIn(tests)},
                      *tests.upcoming, Input(0));
  }

  OperatorPtr operator()(const Plan::Extend& node) const {
    return MakeExtend(node, Environment(), Input(0), scope);
  }

  OperatorPtr operator()(const Plan::Values& node) const {
    return MakeValues(node, scope);
  }

  OperatorPtr operator()(const Plan::Included& node) const {
    const algebra::Pattern* definition = node.definition.get();
    std::shared_ptr<SharedRows> rows = builder.named_[definition].lock();
    if (!rows) {
      const auto named =
          std::ranges::find(builder.plan_.named, definition,
                            [](const auto& each) { return each.first; });
      rows = std::make_shared<SharedRows>(
          builder.Build(named->second, builder.root_scope_), node.columns,
          builder.root_scope_);
      builder.named_[definition] = rows;
    }
    return MakeIncluded(node, std::move(rows), scope);
  }

  OperatorPtr operator()(const Plan::Remote& node) const {
    const Data& data = builder.data_;
    return MakeRemote(node, node.service ? *data.services : *data.server,
                      builder.terms_, scope);
  }

  OperatorPtr operator()(const Plan::ShortestPaths& node) const {
    return MakeShortestPaths(node, {node.conditions, Environment()},
                             builder.options_, builder.terms_, scope);
  }
  OperatorPtr operator()(const Plan::Graph& node) const {
    ActiveGraph& active = builder.graphs_.emplace_back();
    Scope inner = scope;
    inner.active = &active;
    OperatorPtr input = builder.Build(plan.inputs[0], inner);
    const Dataset* dataset = builder.data_.dataset;
    return dataset ? MakeGraph(node, *dataset, active, std::move(input), scope)
                   : MakeRemoteGraph(node, Input(1), active, std::move(input),
                                     scope);
  }

  OperatorPtr operator()(const Plan::Group& node) const {
    return MakeGroup(node, Environment(), Input(0), scope);
  }

  OperatorPtr operator()(const Plan::OrderBy& node) const {
    Scope inner = scope;
    if (node.window)
      inner.window =
          &builder.windows_.emplace_back(Window{node.window->variable});
    return MakeOrderBy(node, Environment(), inner.window,
                       builder.Build(plan.inputs[0], inner), scope);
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
                     .count(),
          .graph = data.dataset ? &data.dataset->default_graph() : nullptr},
      profile_(profile),
      root_scope_{
          .width = plan.width,
          .active = &graphs_.emplace_back(ActiveGraph{
              data.dataset ? &data.dataset->default_graph() : nullptr}),
          .substituted = substitutions_.emplace_back(plan.width, kNoId).data(),
          .interrupt = &workspace.interrupt,
          .workspace = &workspace,
          .loose = &plan.loose} {}

OperatorBuilder::OperatorBuilder(const OperatorBuilder& original,
                                 const PlanOptions& options, TermTable& terms,
                                 const Workspace& workspace, const Graph& graph,
                                 const Scope& scope)
    : plan_(original.plan_),
      options_(options),
      data_(),
      terms_(terms),
      environment_(original.environment_),
      profile_(original.profile_),
      is_copy_(true),
      root_scope_{
          .width = scope.width,
          .active =
              &graphs_.emplace_back(ActiveGraph{&graph, scope.active->name}),
          .substituted = substitutions_
                             .emplace_back(scope.substituted,
                                           scope.substituted + scope.width)
                             .data(),
          .interrupt = &workspace.interrupt,
          .workspace = &workspace,
          .loose = scope.loose,
          .window = scope.window} {
  environment_.terms = &terms;
  environment_.workspace = &workspace;
}

OperatorPtr OperatorBuilder::Build(const Plan& plan, const Scope& scope) {
  if (scope.is_repeated || scope.workspace->threads == 1 ||
      !IsPipeline(plan, plan_))
    return Profiled(plan, scope, BuildNode(plan, scope, nullptr));
  const auto build = [&](Handover& handover) {
    const JoinMaker join = [&](const Plan& node) {
      return BuildJoin(node, scope, &handover);
    };
    return BuildNode(plan, scope, &join);
  };
  return Profiled(plan, scope,
                  MakePipeline(plan, build, MakePlanCopier(*this, scope)));
}

OperatorPtr OperatorBuilder::BuildOver(const Plan& top, const Scope& scope,
                                       OperatorPtr join) {
  const JoinMaker given = [&](const Plan& /*node*/) { return std::move(join); };
  return BuildNode(top, scope, &given);
}

OperatorPtr OperatorBuilder::BuildNode(const Plan& plan, const Scope& scope,
                                       const JoinMaker* join) {
  scope.interrupt->Charge(scope.width);  // Most operators allocate a row.
  return std::visit(Visitor{*this, plan, scope, join}, plan.node);
}

OperatorPtr OperatorBuilder::BuildJoin(const Plan& plan, const Scope& scope,
                                       Handover* handover) {
  const bool splits = scope.workspace->threads > 1 &&
                      (handover != nullptr || IsPipeline(plan, plan_));
  return MakeMultiway(
      std::get<Plan::Multiway>(plan.node), EnvironmentIn(scope), options_,
      {splits ? MakePlanCopier(*this, scope) : nullptr, handover},
      JoinProfileOf(plan), scope);
}

OperatorPtr OperatorBuilder::Profiled(const Plan& plan, const Scope& scope,
                                      OperatorPtr built) {
  if (profile_ == nullptr) return built;
  // The original has made all entries, so a copy only reads the map.
  return MakeProfiled(std::move(built),
                      is_copy_ ? profile_->at(&plan) : (*profile_)[&plan],
                      is_copy_, scope);
}

std::unique_ptr<SeedBatches> OperatorBuilder::BatchesOf(
    const Plan& plan, std::span<const algebra::Expression> conditions,
    const VariableSet& carried, const Scope& scope) {
  const auto* join = std::get_if<Plan::Multiway>(&plan.node);
  if (join == nullptr || std::ranges::any_of(conditions, IsVolatile) ||
      std::ranges::any_of(join->patterns,
                          [](const auto& each) { return each->searches(); }))
    return nullptr;
  OperatorProfile* profile = profile_ ? &profile_->at(&plan) : nullptr;
  return std::make_unique<SeedBatches>(
      SeedBatches::Setting{*join, conditions, carried - join->variables,
                           EnvironmentIn(scope), options_, profile, scope});
}

ExpressionEnvironment& OperatorBuilder::EnvironmentIn(const Scope& scope) {
  ExpressionEnvironment& environment = environments_.emplace_back(environment_);
  environment.compile_exists = [this, scope](const algebra::Pattern& pattern) {
    return CompileExists(pattern, scope);
  };
  return environment;
}

ExistsTest OperatorBuilder::CompileExists(const algebra::Pattern& pattern,
                                          Scope scope) {
  const Plan& plan = plan_.exists.at(&pattern);
  scope.is_repeated = true;
  // A batch carries all that it substitutes.
  Scope of_batches = scope;
  of_batches.substituted =
      substitutions_.emplace_back(scope.width, kNoId).data();
  Id* substituted = substitutions_.emplace_back(scope.width, kNoId).data();
  scope.substituted = substituted;

  auto reader = std::make_shared<RowReader>(Build(plan, scope), scope.width);
  ExistsTest test = {[reader, substituted, width = scope.width](const Id* row) {
    std::copy_n(row, width, substituted);
    reader->Open(substituted);
    return reader->Next() != nullptr;
  }};
  if (std::shared_ptr batches =
          BatchesOf(plan, {}, ReadOutside(plan), of_batches))
    test.many = [batches](const Columns& rows, uint64_t* found) {
      return batches->Count(rows, found);
    };
  return test;
}

}  // namespace trivium
