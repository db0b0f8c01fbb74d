#include "federation/preemption/step_choice.h"

#include <algorithm>

namespace trivium {
namespace {

using Kind = Fragment::Atom::Kind;

// A test or an estimate saves no state and is not repeated on resuming, so it
// may go so many times as far as a Listing.
constexpr uint64_t kProbeFactor = 8;

}  // namespace

StepChoice::StepChoice(const Setting& setting,
                       const Fragment::Conjunction& atoms, Id* row)
    : setting_(setting),
      atoms_(atoms),
      row_(row),
      interrupt_(setting.environment.workspace->interrupt),
      readers_(atoms.size()),
      problem_{.width = setting.fragment.width,
               .mode = JoinProblem::Mode::kWitness,
               .outputs = setting.outputs.list()} {
  interrupt_.Charge(problem_.width);
  options_.thresholds.estimate = kProbeFactor * setting.edges;
  for (size_t i = 0; i < atoms.size(); ++i) {
    if (atoms[i]->test)
      readers_[i].test = std::make_unique<CompiledExpression>(
          *atoms[i]->test, setting.environment);
    if (atoms[i]->kind != Kind::kPattern) continue;
    readers_[i].participant = patterns_.size();
    patterns_.push_back(i);
  }
  problem_.participants.resize(patterns_.size());
}

Id StepChoice::GraphNameOf(size_t atom) const {
  const std::optional<Position>& graph = atoms_[atom]->graph;
  return graph ? graph->In(row_) : kNoId;
}

JoinContext StepChoice::EnterGraph(size_t atom) {
  Reader& reader = readers_[atom];
  reader.name = GraphNameOf(atom);
  if (atoms_[atom]->graph)
    reader.named = std::make_unique<Graph>(
        setting_.dataset.snapshot(), std::vector{NamedGraphKey(reader.name)});
  return {reader.named ? *reader.named : setting_.dataset.default_graph(),
          setting_.constants.data(), options_, interrupt_, /*probing=*/true};
}

Participant& StepChoice::ParticipantOf(size_t atom) {
  const Reader& reader = readers_[atom];
  std::unique_ptr<Participant>& participant =
      problem_.participants[reader.participant];
  if (participant && GraphNameOf(atom) == reader.name) return *participant;
  choices_.clear();
  participant.reset();
  participant =
      atoms_[atom]->pattern->MakeParticipant(EnterGraph(atom), nullptr);
  return *participant;
}

PathRows& StepChoice::RowsOf(size_t atom) {
  Reader& reader = readers_[atom];
  if (reader.rows && GraphNameOf(atom) == reader.name) return *reader.rows;
  reader.rows.reset();
  reader.rows =
      std::make_unique<PathRows>(atoms_[atom]->block, EnterGraph(atom),
                                 *setting_.environment.terms, VariableSet());
  return *reader.rows;
}

StepChoice::Outcome StepChoice::Choose(std::span<uint64_t> done,
                                       uint64_t mark) {
  for (size_t i = 0; i < atoms_.size(); ++i) {
    const Fragment::Atom& atom = *atoms_[i];
    if (done[i] != 0 || atom.kind == Kind::kPattern ||
        atom.kind == Kind::kBlock)
      continue;
    if (AllBound(atom.variables, row_)) {
      if (atom.test ? !readers_[i].test->Test(row_)
                    : !setting_.dataset.HasNamedGraph(atom.graph->In(row_)))
        return Outcome::kDeadEnd;
      done[i] = mark;
    } else if (atom.kind != Kind::kTest) {
      return Take(i, 0);
    }
  }
  // A listing's values are not intersected, so each pattern gets to object
  // here.
  unbound_.clear();
  for (const size_t i : patterns_) {
    if (done[i] != 0) continue;
    Participant& participant = ParticipantOf(i);
    const std::vector<Variable>& variables = participant.variables();
    bool open = false;
    for (size_t slot = 0; slot < variables.size(); ++slot) {
      if (row_[variables[slot]] != kNoId) continue;
      unbound_.push_back(variables[slot]);
      if (std::exchange(open, true)) continue;
      const auto [size, exact] = participant.Prepare(slot, row_);
      if (size == 0 && exact) return Outcome::kDeadEnd;
    }
    if (open || atoms_[i]->is_implied) continue;
    const auto [holds, position] =
        participant.HoldsWithin(row_, options_.thresholds.estimate);
    if (position) return Take(i, *position);
    if (!holds) return Outcome::kDeadEnd;
    done[i] = mark;
  }
  return unbound_.empty() ? ChooseBlock(done) : ChooseVariable();
}

StepChoice::Outcome StepChoice::ChooseBlock(std::span<const uint64_t> done) {
  for (size_t i = 0; i < atoms_.size(); ++i) {
    if (done[i] == 0 && atoms_[i]->kind == Kind::kBlock) return Take(i, 0);
  }
  return Outcome::kSolution;
}

StepChoice::Outcome StepChoice::ChooseVariable() {
  std::ranges::sort(unbound_);
  unbound_.erase(std::unique(unbound_.begin(), unbound_.end()), unbound_.end());
  // After a resuming, those that are done have none yet.
  if (choices_.empty())
    std::ranges::for_each(patterns_, [this](size_t i) { ParticipantOf(i); });
  VariableChoice& choice = choices_
                               .try_emplace(unbound_, problem_, unbound_, row_,
                                            policy_, interrupt_, nullptr)
                               .first->second;
  const std::optional<size_t> chosen = choice.Choose();
  if (!chosen) return Outcome::kDeadEnd;
  const Intersection::Member& guide =
      choice.candidates()[*chosen].ChooseGuide();
  return Take(patterns_[guide.index],
              guide.participant->PositionToList(guide.slot, row_));
}

}  // namespace trivium
