#include "paths/automata/automaton.h"

#include <algorithm>
#include <string>
#include <utility>

#include "runtime/error.h"

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

// What states imply takes space quadratic in their number.
constexpr State kMaxStates = 2000;

// The automaton under construction, with explicit empty transitions.
struct Draft {
  struct Edge {
    State source;
    Automaton::Transition transition;
  };

  State size = 2;
  State start = 0;
  State accept = 1;
  std::vector<Edge> edges;
  std::vector<std::pair<State, State>> empty_edges;

  // Adds no edge into `from` or out of `to`, so that paths may share both.
  void Build(const PathExpression& path, State from, State to);
  void BuildLoop(const PathExpression& path, State from, State to);
  void Contract();
  void Rename(State old_name, State new_name);
};

void Draft::Build(const PathExpression& path, State from, State to) {
  switch (path.kind) {
    case Kind::kLabel:
      edges.push_back({from, {path.label, to}});
      break;
    case Kind::kSharedView:
    case Kind::kBackwardView:
      edges.push_back({from, {{}, to, &path}});
      break;
    case Kind::kSequence:
      for (const PathExpression& step : path.operands) {
        const State next = &step == &path.operands.back() ? to : size++;
        Build(step, from, next);
        from = next;
      }
      break;
    case Kind::kAlternative:
      for (const PathExpression& branch : path.operands)
        Build(branch, from, to);
      break;
    case Kind::kZeroOrOne:
      empty_edges.emplace_back(from, to);
      Build(path.operands[0], from, to);
      break;
    case Kind::kZeroOrMore:
    case Kind::kOneOrMore:
      BuildLoop(path, from, to);
      break;
  }
}

void Draft::BuildLoop(const PathExpression& path, State from, State to) {
  const State first = size++;
  const State last = path.kind == Kind::kZeroOrMore ? first : size++;
  empty_edges.emplace_back(from, first);
  Build(path.operands[0], first, last);
  empty_edges.emplace_back(last, first);
  empty_edges.emplace_back(last, to);
}

// A search visits a node once for each state, so this joins the ends of an
// empty edge that is the only way out of one or into the other. That leaves one
// state for p* and two for p/q*.
void Draft::Contract() {
  std::vector<uint32_t> out(size);
  std::vector<uint32_t> in(size);
  ++in[start];
  ++out[accept];
  for (const Edge& edge : edges) {
    ++out[edge.source];
    ++in[edge.transition.target];
  }
  std::erase_if(empty_edges,
                [](auto edge) { return edge.first == edge.second; });
  for (const auto& [from, to] : empty_edges) {
    ++out[from];
    ++in[to];
  }
  for (const auto& edge : empty_edges) {
    const auto [from, to] = edge;  // A copy, as Rename changes the edge.
    if (from == to || (out[from] > 1 && in[to] > 1)) continue;
    out[from] += out[to] - 1;
    in[from] += in[to] - 1;
    Rename(to, from);
  }
}

void Draft::Rename(State old_name, State new_name) {
  const auto rename = [=](State& state) {
    if (state == old_name) state = new_name;
  };
  rename(start);
  rename(accept);
  for (Edge& edge : edges) {
    rename(edge.source);
    rename(edge.transition.target);
  }
  for (auto& [from, to] : empty_edges) {
    rename(from);
    rename(to);
  }
}

std::vector<State> ReachableFrom(State origin,
                                 const std::vector<std::vector<State>>& edges) {
  if (edges[origin].empty()) return {};
  std::vector<bool> seen(edges.size());
  seen[origin] = true;
  std::vector<State> found = {origin};
  for (size_t i = 0; i < found.size(); ++i) {
    for (const State next : edges[found[i]]) {
      if (!seen[next]) found.push_back(next);
      seen[next] = true;
    }
  }
  found.erase(found.begin());
  return found;
}

}  // namespace

Automaton::Automaton(const PathExpression& path) {
  Draft draft;
  draft.Build(path, draft.start, draft.accept);
  if (draft.size > kMaxStates) {
    throw Error(Error::Cause::kLimit, "a property path has more than " +
                                          std::to_string(kMaxStates) +
                                          " steps and closures");
  }
  draft.Contract();

  constexpr State kUnused = ~State{0};
  std::vector<State> numbers(draft.size, kUnused);
  std::vector<std::vector<State>> empty_edges;
  const auto number = [&](State state) {
    if (numbers[state] == kUnused) {
      numbers[state] = states_.size();
      states_.emplace_back();
      empty_edges.emplace_back();
    }
    return numbers[state];
  };
  start_ = number(draft.start);
  accept_ = number(draft.accept);
  for (Draft::Edge& edge : draft.edges) {
    edge.transition.target = number(edge.transition.target);
    const State source = number(edge.source);
    states_[source].transitions.push_back(std::move(edge.transition));
  }
  for (const auto& [from, to] : draft.empty_edges) {
    const State target = number(to);
    const State source = number(from);
    if (source != target) empty_edges[source].push_back(target);
  }
  for (State state = 0; state < size(); ++state) {
    states_[state].implied = ReachableFrom(state, empty_edges);
  }
}

Automaton Automaton::Reversed() const {
  Automaton reversed;
  reversed.states_.resize(size());
  reversed.start_ = accept_;
  reversed.accept_ = start_;
  for (State state = 0; state < size(); ++state) {
    for (const Transition& each : transitions(state)) {
      Transition back = {each.label, state};
      back.label.direction = Reverse(back.label.direction);
      reversed.states_[each.target].transitions.push_back(std::move(back));
    }
    for (const State other : implied(state)) {
      reversed.states_[other].implied.push_back(state);
    }
  }
  return reversed;
}

bool Automaton::Implies(State state, State other) const {
  return state == other ||
         std::ranges::find(implied(state), other) != implied(state).end();
}

}  // namespace trivium
