// The subset construction, for Automaton::Determinized.

#include <algorithm>
#include <map>
#include <string>

#include "paths/automata/automaton.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using Transitions = std::vector<const Automaton::Transition*>;

template <typename Item>
void MakeSet(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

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

  // Of the states and those that they imply.
  State NumberOf(std::vector<State> states) {
    MakeSet(states);
    for (size_t i = states.size(); i > 0; --i) {
      const std::vector<State>& implied = automaton_.implied(states[i - 1]);
      states.insert(states.end(), implied.begin(), implied.end());
    }
    // Those that lead nowhere would only tell equal subsets apart.
    std::erase_if(states, [this](State state) {
      return state != automaton_.accept() &&
             automaton_.transitions(state).empty();
    });
    MakeSet(states);
    const auto [entry, is_new] = numbers_.try_emplace(states, size());
    if (is_new) subsets_.push_back(&entry->first);
    if (size() > Automaton::kMaxStates) {
      throw Error(Error::Cause::kLimit,
                  "the expression of a shortest path is too ambiguous: to tell "
                  "its paths apart takes more than " +
                      std::to_string(Automaton::kMaxStates) + " states");
    }
    return entry->second;
  }

 private:
  const Automaton& automaton_;
  std::map<std::vector<State>, State> numbers_;
  std::vector<const std::vector<State>*> subsets_;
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
  MakeSet(named);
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
