#include "federation/preemption/step_choice.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace trivium {
namespace {

using Kind = Fragment::Atom::Kind;

// A variable of one atom narrows no other, so it is bound late.
enum Rank : uint8_t { kForced, kJoining, kOutput, kHidden, kNoOption };

constexpr uint64_t kAnySize = std::numeric_limits<uint64_t>::max();

}  // namespace

StepChooser::StepChooser(std::span<AtomReader> atoms,
                         const VariableSet& outputs, const Id* constants,
                         size_t width, uint64_t work)
    : atoms_(atoms),
      constants_(constants),
      work_(work),
      ranks_(width, kNoOption) {
  for (const AtomReader& reader : atoms) {
    for (const Variable variable : reader.atom().variables) {
      const Rank alone = outputs.Contains(variable) ? kOutput : kHidden;
      ranks_[variable] = ranks_[variable] == kNoOption ? alone : kJoining;
    }
  }
}

void StepChooser::Offer(Step step, Position binds, uint64_t size) {
  const uint8_t rank = size <= 1 ? uint8_t{kJoining} : ranks_[binds.variable];
  if (std::pair(rank, size) < std::pair(best_.rank, best_.size))
    best_ = {step, rank, size};
}

StepChooser::Outcome StepChooser::Choose(const Id* row,
                                         std::span<uint64_t> done,
                                         uint64_t mark) {
  best_ = {.rank = kNoOption, .size = kAnySize};
  const auto is_bound = [row](Variable each) { return row[each] != kNoId; };
  // A graph's atom comes before those that are within it.
  for (uint32_t i = 0; i < atoms_.size(); ++i) {
    const Fragment::Atom& atom = atoms_[i].atom();
    if (done[i] != 0 || atom.kind == Kind::kPath) continue;
    if (std::ranges::all_of(atom.variables, is_bound)) {
      if (!atoms_[i].Holds(row)) return Outcome::kDeadEnd;
      done[i] = mark;
    } else if (atom.kind == Kind::kTriple) {
      if (!ConsiderTriple(i, row)) return Outcome::kDeadEnd;
    } else if (atom.kind != Kind::kTest) {
      best_.step = {i,
                    atom.kind == Kind::kTable ? Step::kRows : Step::kSubjects};
      return Outcome::kStep;
    }
  }
  for (uint32_t i = 0; i < atoms_.size() && best_.rank != kForced; ++i) {
    if (done[i] == 0 && atoms_[i].atom().kind == Kind::kPath &&
        !ConsiderPath(i, row, done[i], mark)) {
      return Outcome::kDeadEnd;
    }
  }
  return best_.rank == kNoOption ? Outcome::kSolution : Outcome::kStep;
}

bool StepChooser::ConsiderTriple(uint32_t index, const Id* row) {
  AtomReader& reader = atoms_[index];
  for (const auto place :
       {AtomReader::kPredicate, AtomReader::kSubject, AtomReader::kObject}) {
    if (reader.At(place).In(row) != kNoId) continue;
    const uint64_t size = reader.Candidates(place, row).size();
    if (size == 0) return false;
    Offer({index, static_cast<Step::Way>(place)}, reader.At(place), size);
    if (place == AtomReader::kPredicate) break;
  }
  return true;
}

bool StepChooser::ConsiderPath(uint32_t index, const Id* row, uint64_t& done,
                               uint64_t mark) {
  const Fragment::Atom& atom = atoms_[index].atom();
  PathProbe& path = atoms_[index].PathIn(row);
  const Id subject = atom.subject.In(row);
  const Id object = atom.object.In(row);
  if (subject == kNoId && object == kNoId) {
    Offer({index, Step::kSubjects}, atom.subject,
          path.start_nodes(Direction::kForward).upper_bound());
    Offer({index, Step::kObjects}, atom.object,
          path.start_nodes(Direction::kBackward).upper_bound());
    return true;
  }
  const auto is_outside = [&](Id id) {
    return id != kNoId && !atoms_[index].GraphIn(row).HasNode(id);
  };
  if (is_outside(subject) || is_outside(object)) {
    best_ = {{index, Step::kItself}, kForced};
    return (subject == object || subject == kNoId || object == kNoId) &&
           atom.rpq->MatchesOutsideGraph(atom.subject.In(constants_) != kNoId,
                                         atom.object.In(constants_) != kNoId);
  }
  const auto from = [index](Direction away) {
    return Step{index,
                away == Direction::kForward ? Step::kForward : Step::kBackward};
  };
  if (subject != kNoId && object != kNoId) {
    // A test that ends at once has no state to save.
    const std::optional<bool> connects = path.Connects(subject, object, work_);
    if (!connects) best_ = {from(path.NarrowerDirection()), kForced};
    if (connects == true) done = mark;
    return connects.value_or(true);
  }
  const Direction away =
      subject != kNoId ? Direction::kForward : Direction::kBackward;
  const Position far = subject != kNoId ? atom.object : atom.subject;
  const uint64_t size =
      path.Estimate(away, std::min(subject, object),
                    ranks_[far.variable] == best_.rank ? best_.size : 1, work_);
  Offer(from(away), far, size);
  return size > 0;
}

}  // namespace trivium
