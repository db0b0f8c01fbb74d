#include "federation/preemption/resumable_join.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

using Kind = Fragment::Atom::Kind;

// How much further than a closure a search may go that saves no state.
constexpr uint64_t kProbeFactor = 8;

std::vector<AtomReader> ReadersOf(const ResumableJoin::Setting& setting,
                                  size_t branch) {
  setting.environment.workspace->interrupt.Charge(setting.fragment.width);
  std::vector<AtomReader> readers;
  for (const auto& atom : setting.fragment.branches.at(branch))
    readers.emplace_back(*atom, setting.dataset, setting.environment);
  return readers;
}

// State is sealed, so only a fault of ours can fail this.
void Require(bool well_formed) {
  if (!well_formed)
    throw Error(Error::Cause::kInvalid,
                "a continuation does not fit its query");
}

Step StepOf(uint64_t number) {
  return {static_cast<uint32_t>(number / 8),
          static_cast<Step::Way>(number % 8)};
}

uint64_t NumberOf(Step step) { return uint64_t{step.atom} * 8 + step.way; }

}  // namespace

ResumableJoin::ResumableJoin(const Setting& setting, size_t branch)
    : setting_(setting),
      branch_(branch),
      atoms_(ReadersOf(setting, branch)),
      chooser_(atoms_, setting.outputs, setting.constants.data(),
               setting.fragment.width, kProbeFactor * setting.edges) {}

void ResumableJoin::Start(uint32_t depth) {
  depth_ = depth;
  started_ = false;
  row_ = setting_.constants;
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
  Push(StepOf(context[1]), frontier);
}

void ResumableJoin::Report(uint64_t vertex, PartialClosure::Mark mark) {
  Level& level = levels_.back();
  if (level.control == kNoControl) {
    level.control = controls_.size();
    std::vector<uint64_t> context = {branch_, NumberOf(level.step)};
    for (const uint64_t done : done_) context.push_back(done != 0 ? 1 : 0);
    context.insert(context.end(), row_.begin(), row_.end());
    controls_.push_back({std::move(context)});
  }
  Control& control = controls_[level.control];
  (mark == PartialClosure::Mark::kFrontier ? control.frontier
                                           : control.expanded)
      .push_back(vertex);
  ++controlled_vertices_;
}

void ResumableJoin::Save(std::vector<uint64_t>& state) const {
  state.insert(state.end(), done_.begin(), done_.end());
  for (const Level& level : levels_)
    state.insert(state.end(), {NumberOf(level.step), level.next, level.size});
}

void ResumableJoin::Restore(std::span<const uint64_t> state) {
  Require(state.size() >= done_.size() &&
          (state.size() - done_.size()) % 3 == 0);
  for (size_t at = done_.size(), count = 1; at < state.size();
       at += 3, ++count) {
    started_ = true;
    if (levels_.size() < count) Push(StepOf(state[at]));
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
  AtomReader& reader = atoms_.at(step.atom);
  const Fragment::Atom& atom = reader.atom();
  Level& level = levels_.emplace_back();
  level.step = step;
  const auto binds = [&](Position position) {
    if (position.In(row_.data()) == kNoId)
      level.binds.push_back(position.variable);
  };
  if (step.way > Step::kObjects) {
    for (const Variable variable : atom.variables)
      binds({.variable = variable});
    level.size = step.way == Step::kRows ? atom.rows.size() : 1;
    if (step.way <= Step::kBackward) OpenClosure(level, frontier);
    return;
  }
  const auto place = static_cast<AtomReader::Place>(step.way);
  binds(reader.At(place));
  if (atom.kind == Kind::kTriple) {
    level.sets = {reader.Candidates(place, row_.data())};
  } else if (atom.kind == Kind::kPath) {
    const std::vector<IdSet>& sets =
        reader.PathIn(row_.data())
            .start_nodes(place == AtomReader::kSubject ? Direction::kForward
                                                       : Direction::kBackward)
            .sets();
    level.sets.assign(sets.begin(), sets.end());
  } else if (const auto& listed = setting_.dataset.listed_graphs()) {
    level.sets = {IdSet(*listed)};
  } else {
    level.size = setting_.dataset.stored_graphs().size();
  }
  for (const IdSet& set : level.sets) level.size += set.size();
}

void ResumableJoin::OpenClosure(Level& level,
                                std::span<const uint64_t> frontier) {
  AtomReader& reader = atoms_[level.step.atom];
  const bool forward = level.step.way == Step::kForward;
  const ProductGraph& product =
      reader.PathIn(row_.data())
          .product(forward ? Direction::kForward : Direction::kBackward);
  Id near = reader.atom().subject.In(row_.data());
  Id far = reader.atom().object.In(row_.data());
  if (!forward) std::swap(near, far);
  const PartialClosure::Limits limits = {depth_, setting_.edges};
  level.closure =
      frontier.empty()
          ? std::make_unique<PartialClosure>(product, limits, near)
          : std::make_unique<PartialClosure>(product, limits, frontier);
  setting_.environment.workspace->interrupt.Charge(4 * level.closure->work());
  level.size = level.closure->size();
  if (far != kNoId) level.next = level.closure->Find(far).value_or(0);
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
  const Fragment::Atom& atom = atoms_[level.step.atom].atom();
  if (level.step.way <= Step::kObjects) {
    auto* set = level.sets.begin();
    for (; set != level.sets.end() && index >= set->size(); ++set)
      index -= set->size();
    const Id id = level.sets.empty() ? setting_.dataset.stored_graphs()[index]
                                     : (*set)[index];
    row_[level.binds[0]] = id;
    return std::none_of(level.sets.begin(), set,
                        [id](const IdSet& each) { return each.Contains(id); });
  }
  if (level.step.way == Step::kRows) {
    for (size_t i = 0; i < atom.variables.size(); ++i) {
      const Id id = atom.rows[index][i];
      if (id != kNoId && !Bind({.variable = atom.variables[i]}, id))
        return false;
    }
  } else if (level.step.way == Step::kItself) {
    const Id id =
        std::min(atom.subject.In(row_.data()), atom.object.In(row_.data()));
    for (const Variable variable : level.binds) row_[variable] = id;
  } else {
    const Position far =
        level.step.way == Step::kForward ? atom.object : atom.subject;
    const Id sought = far.In(row_.data());
    const Id match = level.closure->Read(index, [&](auto vertex, auto mark) {
      if (reporting) Report(vertex, mark);
    });
    if (match == kNoId || !Bind(far, match)) return false;
    if (sought != kNoId) level.size = index + 1;
  }
  done_[level.step.atom] = levels_.size() + 1;
  return true;
}

bool ResumableJoin::GoOn() {
  const auto outcome = chooser_.Choose(row_.data(), done_, levels_.size() + 1);
  if (outcome == StepChooser::Outcome::kStep) Push(chooser_.step());
  if (outcome != StepChooser::Outcome::kSolution) return false;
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
  setting_.environment.workspace->interrupt.Charge(16 * (atoms_.size() + 1) +
                                                   row_.size());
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
