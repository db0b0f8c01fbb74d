#include "federation/preemption/resumable_join.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

using Kind = Fragment::Atom::Kind;

// For an Interrupt, what it costs to consider an atom.
constexpr uint64_t kWorkOfAtom = 16;

// State is sealed, so only a fault of ours can fail this.
void Require(bool well_formed) {
  if (!well_formed)
    throw Error(Error::Cause::kInvalid,
                "a continuation does not fit its query");
}

// In a continuation, a step among so many atoms is one number.
Step StepOf(uint64_t number, size_t atoms) {
  Require(atoms > 0);
  return {static_cast<uint32_t>(number % atoms),
          static_cast<uint32_t>(number / atoms)};
}

uint64_t NumberOf(Step step, size_t atoms) {
  return step.position * atoms + step.atom;
}

}  // namespace

ResumableJoin::ResumableJoin(const Setting& setting, size_t branch)
    : setting_(setting),
      branch_(branch),
      atoms_(setting.fragment.branches.at(branch)),
      row_(setting.constants),
      choice_(setting, atoms_, row_.data()) {}

void ResumableJoin::Start(uint32_t depth) {
  depth_ = depth;
  started_ = false;
  std::ranges::copy(setting_.constants, row_.begin());
  done_.assign(atoms_.size(), 0);
  levels_.clear();
}

// A context is the branch, the step, `done_` and `row_`.
void ResumableJoin::Expand(std::span<const uint64_t> context,
                           std::span<const uint64_t> frontier, uint32_t depth) {
  Start(depth);
  Require(context.size() == 2 + done_.size() + row_.size());
  std::copy_n(context.begin() + 2, done_.size(), done_.begin());
  std::ranges::copy(context.last(row_.size()), row_.begin());
  started_ = true;
  Push(StepOf(context[1], atoms_.size()), frontier);
}

void ResumableJoin::Report(uint64_t vertex, Listing::Mark mark) {
  Level& level = levels_.back();
  if (level.control == kNoControl) {
    level.control = controls_.size();
    std::vector<uint64_t> context = {branch_,
                                     NumberOf(level.step, atoms_.size())};
    for (const uint64_t done : done_) context.push_back(done != 0 ? 1 : 0);
    context.insert(context.end(), row_.begin(), row_.end());
    controls_.push_back({std::move(context)});
  }
  Control& control = controls_[level.control];
  (mark == Listing::Mark::kFrontier ? control.frontier : control.expanded)
      .push_back(vertex);
  ++controlled_vertices_;
}

void ResumableJoin::Save(std::vector<uint64_t>& state) const {
  state.insert(state.end(), done_.begin(), done_.end());
  for (const Level& level : levels_)
    state.insert(state.end(),
                 {NumberOf(level.step, atoms_.size()), level.next, level.size});
}

void ResumableJoin::Restore(std::span<const uint64_t> state) {
  Require(state.size() >= done_.size() &&
          (state.size() - done_.size()) % 3 == 0);
  for (size_t at = done_.size(), count = 1; at < state.size();
       at += 3, ++count) {
    started_ = true;
    if (levels_.size() < count) Push(StepOf(state[at], atoms_.size()));
    Level& level = levels_.back();
    Require(state[at + 1] <= state[at + 2] && state[at + 2] <= level.size);
    if (at + 3 < state.size())
      Require(state[at + 1] > 0 && Take(state[at + 1] - 1, false));
    level.next = state[at + 1];
    level.size = state[at + 2];
  }
  std::copy_n(state.begin(), done_.size(), done_.begin());
}

void ResumableJoin::Push(Step step, std::span<const uint64_t> frontier) {
  const Fragment::Atom& atom = *atoms_.at(step.atom);
  Level& level = levels_.emplace_back();
  level.step = step;
  if (atom.kind == Kind::kPattern) {
    Require(step.position < atom.pattern->positions().size());
    level.listing = choice_.ParticipantOf(step.atom).List(
        step.position, row_.data(), {depth_, setting_.edges}, frontier);
    level.size = level.listing->size();
    const Position position = atom.pattern->positions()[step.position];
    if (const Id sought = position.In(row_.data()); sought != kNoId) {
      level.next = level.listing->Find(sought);
    } else {
      level.binds.push_back(position.variable);
    }
    return;
  }
  for (const Variable variable : atom.variables) {
    if (row_[variable] == kNoId) level.binds.push_back(variable);
  }
  if (atom.kind == Kind::kBlock) {
    PathRows& rows = choice_.RowsOf(step.atom);
    if (rows.Select(atom.block.subject.In(row_.data()),
                    atom.block.object.In(row_.data())))
      level.size = rows.Expand();
    return;
  }
  const auto& listed = setting_.dataset.listed_graphs();
  level.size = atom.kind == Kind::kTable ? atom.rows.size()
               : listed                  ? listed->size()
                        : setting_.dataset.stored_graphs().size();
}

void ResumableJoin::Unbind() {
  for (const Variable variable : levels_.back().binds) row_[variable] = kNoId;
  for (uint64_t& done : done_) {
    if (done > levels_.size()) done = 0;
  }
}

void ResumableJoin::Pop() {
  Unbind();
  levels_.pop_back();
}

bool ResumableJoin::Bind(Position position, Id id) {
  if (position.In(row_.data()) == kNoId) row_[position.variable] = id;
  return position.In(row_.data()) == id;
}

bool ResumableJoin::Take(uint64_t index, bool reporting) {
  Level& level = levels_.back();
  const Fragment::Atom& atom = *atoms_[level.step.atom];
  if (atom.kind == Kind::kPattern) {
    const Id id =
        level.listing->Read(index, [&](uint64_t vertex, Listing::Mark mark) {
          if (reporting) Report(vertex, mark);
        });
    if (id == kNoId ||
        !Bind(atom.pattern->positions()[level.step.position], id))
      return false;
    if (level.binds.empty())
      level.size = index + 1;  // It has found what it sought.
    if (!level.listing->exact()) return true;
  } else if (atom.kind == Kind::kTable) {
    for (size_t i = 0; i < atom.variables.size(); ++i) {
      const Id id = atom.rows[index][i];
      if (id != kNoId && !Bind({.variable = atom.variables[i]}, id))
        return false;
    }
  } else if (atom.kind == Kind::kBlock) {
    std::vector<Id> written = row_;
    choice_.RowsOf(level.step.atom).Write(index, written.data());
    written[atom.variables.back()] = index;
    for (const Variable variable : atom.variables) {
      if (!Bind({.variable = variable}, written[variable])) return false;
    }
  } else {
    const auto& listed = setting_.dataset.listed_graphs();
    Bind(*atom.graph,
         listed ? (*listed)[index] : setting_.dataset.stored_graphs()[index]);
    return true;
  }
  done_[level.step.atom] = levels_.size() + 1;
  return true;
}

bool ResumableJoin::GoOn() {
  const auto outcome = choice_.Choose(done_, levels_.size() + 1);
  if (outcome == StepChoice::Outcome::kStep) Push(choice_.step());
  if (outcome != StepChoice::Outcome::kSolution) return false;
  // Under DISTINCT, one witness is enough.
  const auto is_output = [this](Variable variable) {
    return !setting_.fragment.distinct || setting_.outputs.Contains(variable);
  };
  for (auto level = levels_.rbegin();
       level != levels_.rend() && std::ranges::none_of(level->binds, is_output);
       ++level) {
    level->size = level->next;
  }
  return true;
}

bool ResumableJoin::Advance() {
  setting_.environment.workspace->interrupt.Charge(
      kWorkOfAtom * (atoms_.size() + 1) + row_.size());
  if (!std::exchange(started_, true)) return GoOn();
  Level& level = levels_.back();
  if (level.next == level.size) {
    Pop();
    return false;
  }
  Unbind();
  return Take(level.next++, true) && GoOn();
}

}  // namespace trivium
