#include "federation/preemption/quantum.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "executor/bindings.h"
#include "executor/parsing.h"
#include "executor/query_catalog.h"
#include "federation/answers/json_results.h"
#include "federation/preemption/resumable_join.h"
#include "federation/preemption/seal.h"
#include "grammar/sparql_text.h"
#include "runtime/safe_hash.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

using Clock = std::chrono::steady_clock;

// So many vertices take the room of one row.
constexpr uint64_t kVerticesPerRow = 8;
// Of the terms of a page, however few its rows.
constexpr size_t kMaxPageBytes = size_t{4} << 20;

[[noreturn]] void Refuse(const std::string& message) {
  throw Error(Error::Cause::kInvalid, message);
}

JsonResults ReadParameter(const std::string& json, const std::string& name) {
  try {
    return ReadJsonResults(json, "the parameter " + name);
  } catch (const Error& error) {
    Refuse(error.what());
  }
}

std::optional<algebra::Values> ValuesOf(const PageRequest& request,
                                        const algebra::Query& query) {
  if (request.values.empty()) return std::nullopt;
  const JsonResults table = ReadParameter(request.values, "values");
  std::map<std::string_view, Variable> selected;
  for (const Variable each : query.selected)
    selected[query.variables[each]] = each;
  algebra::Values values;
  for (const std::string& name : table.variables) {
    const auto found = selected.extract(name);
    if (!found)
      Refuse("?" + name + " is given values twice, or is not selected");
    values.variables.push_back(found.mapped());
  }
  for (auto cell = table.cells.begin(); values.rows.size() < table.rows;
       cell += table.variables.size()) {
    values.rows.emplace_back(cell, cell + table.variables.size());
  }
  return values;
}

std::map<std::string, Term> BindingsOf(const PageRequest& request) {
  std::map<std::string, Term> bindings;
  if (request.bindings.empty()) return bindings;
  const JsonResults table = ReadParameter(request.bindings, "bindings");
  if (table.rows != 1) Refuse("the parameter bindings must have one row");
  for (size_t i = 0; i < table.variables.size(); ++i)
    bindings[table.variables[i]] = table.Cell(0, i);
  return bindings;
}

// All that the meaning of a state depends on, but the store.
std::string SubjectOf(const PageRequest& request, const algebra::Query& query,
                      const QueryOptions& options,
                      const Quantum::Limits& limits) {
  const auto dataset = DescribeDataset(query, options);
  return absl::StrCat(request.query.size(), " ", request.values.size(), " ",
                      request.bindings.size(), " ", request.query,
                      request.values, request.bindings, " ", limits.edges,
                      options.union_default_graph ? " union " : " ",
                      dataset ? SparqlText(*dataset) : "");
}

// Fills one page.
class PageFiller {
 public:
  PageFiller(const ResumableJoin::Setting& setting, const algebra::Query& query,
             const Seal& seal, const Quantum::Limits& limits)
      : setting_(setting), query_(query), seal_(seal), limits_(limits) {}

  // Returns whether the task is done, and the page can take another.
  bool Work(std::string_view task, std::string_view continuation) {
    const Seal seal = seal_.For(task);
    // A continuation is the depth, the branch and the join's state.
    std::vector<uint64_t> state = {limits_.depth, 0};
    if (!continuation.empty()) state = seal.Open(continuation);
    const auto depth = static_cast<uint32_t>(state.at(0));
    size_t branch = state.at(1);
    ResumableJoin* join = &Begin(task, depth, branch);
    if (!continuation.empty()) join->Restore(std::span(state).subspan(2));
    for (;;) {
      while (!join->done() && (!progressed_ || !IsFull())) {
        progressed_ = true;
        const uint64_t before = join->controlled_vertices();
        if (join->Advance()) Add(join->row(), branch);
        vertices_ += join->controlled_vertices() - before;
      }
      if (!join->done()) break;
      if (!task.empty() || ++branch == setting_.fragment.branches.size()) {
        ++state_.finished;
        return !IsFull();
      }
      join = &Begin(task, depth, branch);
    }
    state = {depth, branch};
    join->Save(state);
    state_.continuation = seal.Close(state);
    return false;
  }

  JsonResults Finish() {
    state_.version = seal_.version();
    for (auto& [branch, join] : joins_) {
      for (auto& [context, frontier, expanded] : join.controls()) {
        state_.controls.push_back(
            {seal_.Close(context), std::move(frontier), std::move(expanded)});
      }
    }
    JsonResults page{.rows = rows_,
                     .cells = std::move(cells_),
                     .preemption = std::move(state_)};
    for (const Variable variable : query_.selected)
      page.variables.push_back(query_.variables[variable]);
    return page;
  }

 private:
  ResumableJoin& JoinOf(size_t branch) {
    return joins_.try_emplace(branch, setting_, branch).first->second;
  }

  // A task sets the branch.
  ResumableJoin& Begin(std::string_view task, uint32_t depth, size_t& branch) {
    if (task.empty()) {
      JoinOf(branch).Start(depth);
      return JoinOf(branch);
    }
    const size_t colon = std::min(task.find(':'), task.size() - 1);
    const std::vector<uint64_t> context = seal_.Open(task.substr(0, colon));
    std::vector<uint64_t> frontier;
    for (const auto number :
         absl::StrSplit(std::string(task.substr(colon + 1)), ',')) {
      if (!absl::SimpleAtoi(number, &frontier.emplace_back()) ||
          frontier.size() > kMaxTaskVertices) {
        Refuse(absl::StrCat("a task must have from 1 to ", kMaxTaskVertices,
                            " vertices, each a whole number"));
      }
    }
    branch = context.at(0);
    JoinOf(branch).Expand(context, frontier, depth);
    return JoinOf(branch);
  }

  bool IsFull() const {
    return rows_ + vertices_ / kVerticesPerRow >= limits_.rows ||
           bytes_ >= kMaxPageBytes || Clock::now() >= deadline_;
  }

  // The same in every request.
  std::string KeyOf(const std::vector<Id>& row, uint64_t branch) {
    const Fragment& fragment = setting_.fragment;
    const TermSource& terms = *setting_.environment.terms;
    std::vector<uint64_t> numbers;
    const auto add = [&](Variable variable) {
      const Id id = row[variable];
      if (id == kNoId || id < terms.dictionary().size() ||
          !fragment.computed.Contains(variable))
        return numbers.push_back(id);
      const std::string_view bytes = terms.Decode(id, scratch_).key();
      numbers.push_back(terms.dictionary().size() + bytes.size());
      numbers.insert(numbers.end(), bytes.begin(), bytes.end());
    };
    if (fragment.distinct) {
      std::ranges::for_each(query_.selected, add);
    } else {
      numbers.push_back(branch);
      for (Variable variable = 0; variable < row.size(); ++variable)
        add(variable);
    }
    return PackNumbers(numbers);
  }

  void Add(const std::vector<Id>& row, uint64_t branch) {
    ids_.clear();
    for (const Variable variable : query_.selected)
      ids_.push_back(row[variable]);
    const Fragment& fragment = setting_.fragment;
    if (fragment.distinct || fragment.searches) {
      std::string key = KeyOf(row, branch);
      if (!keys_.insert(key).second) return;
      state_.keys.push_back(std::move(key));
    }
    ++rows_;
    // Not in batches, as the size of this row may fill the page.
    for (const Id id : ids_) {
      const TermView term =
          id == kNoId ? TermView()
                      : setting_.environment.terms->Decode(id, scratch_);
      bytes_ += cells_.emplace_back(term).view().key().size();
    }
  }

  const ResumableJoin::Setting& setting_;
  const algebra::Query& query_;
  const Seal& seal_;
  const Quantum::Limits& limits_;
  Clock::time_point deadline_ = Clock::now() + limits_.time;
  std::map<size_t, ResumableJoin> joins_;  // By branch.
  bool progressed_ = false;
  uint64_t rows_ = 0;
  uint64_t vertices_ = 0;
  size_t bytes_ = 0;
  std::vector<Id> ids_;  // Of one row.
  std::string scratch_;
  std::vector<Term> cells_;
  SafeHashSet<std::string> keys_;
  PageState state_;
};

}  // namespace

std::string Quantum::Run(const Snapshot& snapshot, const PageRequest& request,
                         const Limits& limits, const QueryOptions& options) {
  const Seal store_seal(ReadSecret(snapshot.transaction()));
  if (!request.version.empty() && request.version != store_seal.version())
    throw StoreChanged();
  Limits lowered = limits;
  if (!request.rows.empty() && !absl::SimpleAtoi(request.rows, &lowered.rows))
    Refuse("rows must be a whole number");
  lowered.rows = std::clamp<uint64_t>(lowered.rows, 1, limits.rows);

  // With no base, as replicas may have different URLs.
  const algebra::Query query =
      ParseFor(snapshot, request.query, {.should_stop = options.should_stop});
  QueryOptions bound = options;
  bound.bindings = BindingsOf(request);
  QueryCatalog catalog(&snapshot, query, bound);
  const std::optional<algebra::Values> values = ValuesOf(request, query);
  const Fragment fragment =
      FragmentOf(query, values ? &*values : nullptr, catalog);
  std::vector<Id> constants(fragment.width, kNoId);
  for (const auto& [variable, term] : BoundVariables(query, bound.bindings))
    constants[variable] = catalog.IdOf(term);

  Interrupt interrupt(options.should_stop);
  const Workspace workspace = {interrupt, options.spill_bytes};
  ExpressionEnvironment environment = {&catalog.terms(), &workspace};
  const VariableSet outputs(query.selected);
  const ResumableJoin::Setting setting = {fragment,    *catalog.dataset(),
                                          environment, constants,
                                          outputs,     limits.edges};
  const Seal seal = store_seal.For(SubjectOf(request, query, options, limits));
  PageFiller filler(setting, query, seal, lowered);
  std::string_view continuation = request.continuation;
  for (const auto task : absl::StrSplit(request.expand, ';')) {
    if (task.empty() && !request.expand.empty()) Refuse("a task is empty");
    if (!filler.Work({task.data(), task.size()},
                     std::exchange(continuation, {})))
      break;
  }
  return JsonText(filler.Finish());
}

}  // namespace trivium
