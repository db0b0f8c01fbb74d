// The subset construction, for Automaton::Determinized.

#include <algorithm>
#include <map>
#include <string>

#include "paths/automata/automaton.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using Transitions = std::vector<const Automaton::Transition*>;

// Of the construction, which nothing can cancel: some tenths of a second.
constexpr uint64_t kMostSteps = 30'000'000;

// Gives numbers to sets of an automaton's states, in the order of asking.
class Subsets {
 public:
  explicit Subsets(const Automaton& automaton) : automaton_(automaton) {}

  size_t size() const { return subsets_.size(); }
  bool Accepts(State subset) const {
    return std::ranges::binary_search(*subsets_[subset], automaton_.accept());
  }
  Transitions From(State subset, Direction direction) const {
    Transitions found;
    for (const State state : *subsets_[subset]) {
      for (const Automaton::Transition& each : automaton_.transitions(state)) {
        if (each.label.direction == direction) found.push_back(&each);
      }
    }
    return found;
  }

  // Throws once the construction has taken too long.
  void Spend(uint64_t steps) {
    steps_ += steps;
    if (steps_ > kMostSteps || size() > Automaton::kMaxStates) {
      throw Error(Error::Cause::kLimit,
                  "the expression of a shortest path is too large: its "
                  "deterministic automaton may have at most " +
                      std::to_string(Automaton::kMaxStates) +
                      " states, and fewer if they have many transitions");
    }
  }

  // Of the `targets` and the states that they imply.
  State NumberOf(std::vector<State> targets) {
    // The first then mostly implies the others.
    std::ranges::sort(targets, std::greater(), [this](State state) {
      return automaton_.implied(state).size();
    });
    std::vector<bool> included(automaton_.size());
    for (const State target : targets) {
      if (included[target]) continue;
      included[target] = true;
      for (const State state : automaton_.implied(target))
        included[state] = true;
      Spend(automaton_.implied(target).size());
    }
    // Those that lead nowhere would only tell equal subsets apart.
    std::vector<State> states;
    for (State state = 0; state < automaton_.size(); ++state) {
      if (included[state] && (state == automaton_.accept() ||
                              !automaton_.transitions(state).empty()))
        states.push_back(state);
    }
    const auto [entry, is_new] = numbers_.try_emplace(states, size());
    if (is_new) subsets_.push_back(&entry->first);
    Spend(automaton_.size());
    return entry->second;
  }

 private:
  const Automaton& automaton_;
  std::map<std::vector<State>, State> numbers_;
  std::vector<const std::vector<State>*> subsets_;
  uint64_t steps_ = 0;
};

// Labels that no edge has two of, and that no transition tells apart further.
std::vector<Label> DisjointLabels(const Transitions& transitions,
                                  Direction direction) {
  std::vector<Id> named;
  for (const Automaton::Transition* each : transitions) {
    const Label& label = each->label;
    if (label.predicate != kNoId) named.push_back(label.predicate);
    named.insert(named.end(), label.excluded.begin(), label.excluded.end());
  }
  std::ranges::sort(named);
  named.erase(std::unique(named.begin(), named.end()), named.end());
  std::vector<Label> labels = {{direction, kNoId, named}};
  for (const Id predicate : named) labels.push_back({direction, predicate});
  return labels;
}

// `predicate` is kNoId for one that no label names.
bool Admits(const Label& label, Id predicate) {
  return label.predicate != kNoId
             ? label.predicate == predicate
             : !std::ranges::binary_search(label.excluded, predicate);
}

}  // namespace

Automaton Automaton::Determinized() const {
  Subsets subsets(*this);
  Automaton result;
  result.start_ = subsets.NumberOf({start_});
  std::vector<State> accepting;
  for (State subset = 0; subset < subsets.size(); ++subset) {
    if (subsets.Accepts(subset)) accepting.push_back(subset);
    Node& node = result.states_.emplace_back();
    for (const Direction direction :
         {Direction::kForward, Direction::kBackward}) {
      const Transitions transitions = subsets.From(subset, direction);
      for (Label& label : DisjointLabels(transitions, direction)) {
        subsets.Spend(1 + transitions.size());
        std::vector<State> targets;
        for (const Transition* each : transitions) {
          if (Admits(each->label, label.predicate))
            targets.push_back(each->target);
        }
        if (targets.empty()) continue;
        node.transitions.push_back(
            {std::move(label), subsets.NumberOf(std::move(targets))});
      }
    }
  }
  result.accept_ = accepting.size() == 1 ? accepting[0] : result.size();
  if (accepting.size() == 1) return result;
  result.states_.emplace_back();
  for (const State state : accepting)
    result.states_[state].implied = {result.accept_};
  return result;
}

}  // namespace trivium
