#include "engine/execution.h"

#include <algorithm>
#include <utility>

#include "engine/diagnosis.h"
#include "engine/warnings.h"
#include "executor/bindings.h"
#include "executor/explain/plan_report.h"
#include "executor/operators/graph_forms.h"
#include "executor/parsing.h"
#include "planner/inference/rewriting.h"
#include "planner/plan_properties.h"
#include "planner/planner.h"
#include "rdf/printable.h"

namespace trivium {

using Form = algebra::Query::Form;

VariableSet VariablesOf(std::span<const std::pair<Variable, Term>> bindings) {
  VariableSet variables;
  for (const auto& [variable, term] : bindings) variables.Insert(variable);
  return variables;
}

namespace {

uint64_t BytesOfEachIndex(const QueryPlan& plan, uint64_t spill_bytes) {
  // A server allows a query 16 times what an operator holds before it spills.
  constexpr uint64_t kSpillsForIndexes = 8;
  return std::min(spill_bytes, kNever / kSpillsForIndexes) * kSpillsForIndexes /
         std::max<size_t>(CountOpenPaths(plan), 1);
}

}  // namespace

Execution::Execution(std::shared_ptr<const Snapshot> snapshot,
                     algebra::Query query, const QueryOptions& options,
                     QueryProfile* profile,
                     std::unique_ptr<RemoteSource> server)
    : query_(std::move(query)),
      query_options_(options),
      profile_(profile),
      snapshot_(std::move(snapshot)),
      server_(std::move(server)),
      services_(options),
      catalog_(snapshot_.get(), query_, query_options_),
      interrupt_(options.should_stop),
      workspace_{interrupt_, options.spill_bytes, options.temp_directory,
                 ThreadsOf(options_)},
      bindings_(BoundVariables(query_, options.bindings)),
      plan_(MakePlan()),
      builder_(plan_, options_, {catalog_.dataset(), server_.get(), &services_},
               catalog_.terms(), query_.base_iri, workspace_, profile),
      columns_(query_.selected),
      rows_(kind() == Results::Kind::kTriples ? (query_.names_graphs ? 4 : 3)
                                              : plan_.width) {
  options_.index_bytes = BytesOfEachIndex(plan_, options.spill_bytes);
  const Scope& scope = builder_.root_scope();
  builder_.WarnThrough([this](const std::string& message) { Warn(message); });
  root_ = builder_.Build(plan_.root, scope);
  if (query_.form == Form::kConstruct) {
    root_ = MakeConstruct(query_, catalog_.terms(), std::move(root_), scope);
  } else if (query_.form == Form::kDescribe) {
    const Scope inner = builder_.ForSeeds(scope);
    root_ = MakeDescribe(query_.described, *plan_.description,
                         builder_.Build(plan_.description->plan, inner),
                         *inner.upcoming, catalog_.terms(), std::move(root_),
                         scope);
  }
  for (const Variable variable : columns_)
    names_.push_back(query_.variables[variable]);
  if (kind() == Results::Kind::kTriples) {
    columns_ = {0, 1, 2, 3};
    names_ = {"subject", "predicate", "object", "graph"};
    columns_.resize(rows_.width());
    names_.resize(rows_.width());
  }
  for (const auto& [variable, term] : bindings_)
    builder_.Substitute(variable, catalog_.IdOf(term));
  root_->Open(scope.substituted);
}

QueryPlan Execution::MakePlan() {
  const VariableSet bound = VariablesOf(bindings_);
  if (query_options_.inference == Inference::kNone)
    return PlanQuery(query_, bound, catalog_, interrupt_);
  if (!snapshot_)
    throw Error(Error::Cause::kUnsupported,
                "inference is a matter of the server");
  algebra::Query rewritten = query_;
  for (const std::string& warning : RewriteForInference(
           rewritten, query_options_.inference == Inference::kOwl, catalog_))
    Warn(warning);
  query_.variables = rewritten.variables;
  return PlanQuery(rewritten, bound, catalog_, interrupt_);
}

Results::Kind Execution::kind() const {
  if (query_.form == Form::kSelect) return Results::Kind::kSolutions;
  return query_.form == Form::kAsk ? Results::Kind::kBoolean
                                   : Results::Kind::kTriples;
}

std::vector<Prefixes> Execution::AllPrefixes() const {
  std::vector<Prefixes> all =
      UndeclaredPrefixes(snapshot_.get(), query_options_.dialect);
  all.insert(all.begin(), query_.prefixes);
  return all;
}

bool Execution::NextBatch() { return Advance(/*decodes=*/true); }
bool Execution::NextIds() { return Advance(/*decodes=*/false); }

bool Execution::Advance(bool decodes) {
  if (failure_) std::rethrow_exception(failure_);
  const bool ask = query_.form == Form::kAsk;
  rows_.Truncate(0);
  try {
    while (more_ && rows_.size() == 0) {
      more_ = root_->Next(rows_, ask ? 1 : Operator::kBatchSize);
    }
    if (ask) more_ = false;
    SelectIds();
    if (rows_given_ == 0 && rows_.size() == 1) first_row_ = ids_;
    rows_given_ += rows_.size();
    cells_.resize(decodes ? ids_.size() : 0);
    if (decodes) catalog_.terms().Decode(ids_, text_, cells_.data());
  } catch (...) {
    failure_ = std::current_exception();
    rows_.Truncate(0);
    throw;
  }
  return rows_.size() > 0;
}

void Execution::Warn(const std::string& message) {
  // A pattern may come from the data, and differ in each row.
  constexpr size_t kMost = 100;
  const std::lock_guard lock(warnings_mutex_);
  if (warnings_.size() < kMost) warnings_.insert(message);
}

bool Execution::FoundNothing() const {
  if (more_ || failure_ || rows_given_ > 1) return false;
  std::string scratch;
  return rows_given_ == 0 ||
         (IsOneGroup(query_) && std::ranges::all_of(first_row_, [&](Id id) {
            if (id == kNoId) return true;
            const TermView term = catalog_.terms().Decode(id, scratch);
            return term.is_literal() &&
                   (term.value() == "0" || term.value().empty());
          }));
}

std::vector<std::string> Execution::Warnings() {
  if (!has_diagnosed_ && snapshot_ && FoundNothing()) {
    has_diagnosed_ = true;
    for (const std::string& cause : Diagnose(
             {snapshot_, *catalog_.dataset(), query_, query_options_, work()}))
      Warn(cause);
  }
  trivium::Warnings all;
  for (const Variable variable : query_.never_bound) {
    if (!query_options_.bindings.contains(query_.variables[variable]))
      all.Add(UnboundWarning(query_, variable));
  }
  const std::lock_guard lock(warnings_mutex_);
  for (const std::string& message : warnings_) all.Add(Printable(message));
  return all.Lines();
}

Report Execution::ReportRun(bool complete) {
  root_.reset();  // Its threads write to the profile.
  return ReportPlan({plan_, *profile_, complete, query_.variables,
                     catalog_.terms(), *catalog_.default_graph(), options_,
                     interrupt_});
}

void Execution::SelectIds() {
  ids_.resize(rows_.size() * columns_.size());
  Id* next = ids_.data();
  for (size_t row = 0; row < rows_.size(); ++row) {
    const Id* ids = rows_[row];
    for (const Variable column : columns_) *next++ = ids[column];
  }
  interrupt_.Charge(kWorkOfRow * ids_.size());
}

}  // namespace trivium
