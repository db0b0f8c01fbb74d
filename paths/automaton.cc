#include "paths/automaton.h"

#include <algorithm>
#include <string>
#include <utility>

#include "rdf/error.h"

namespace trivium {
namespace {

using algebra::Path;

// What states imply takes space quadratic in their number.
constexpr State kMaxStates = 2000;

// The automaton under construction, with explicit empty transitions.
struct Draft {
  struct Edge {
    State source;
    Automaton::Transition transition;
  };

  absl::FunctionRef<Id(const Term&)> id_of;
  State size = 2;
  State start = 0;
  State accept = 1;
  std::vector<Edge> edges;
  std::vector<std::pair<State, State>> empty_edges;

  // Adds no edge into `from` or out of `to`, so that paths may share both.
  void Build(const Path& path, Direction direction, State from, State to);
  void BuildLoop(const Path& path, Direction direction, State from, State to);
  void Contract();
  void Rename(State old_name, State new_name);
};

void Draft::Build(const Path& path, Direction direction, State from, State to) {
  const std::vector<Path>& operands = path.operands;
  switch (path.kind) {
    case Path::Kind::kLink:
      edges.push_back({from, {direction, id_of(path.iris[0]), {}, to}});
      break;
    case Path::Kind::kNegatedSet: {
      std::vector<Id> excluded(path.iris.size());
      std::ranges::transform(path.iris, excluded.begin(), id_of);
      std::ranges::sort(excluded);
      edges.push_back({from, {direction, kNoId, std::move(excluded), to}});
      break;
    }
    case Path::Kind::kInverse:
      Build(operands[0], Reverse(direction), from, to);
      break;
    case Path::Kind::kSequence:
      for (size_t i = 0; i < operands.size(); ++i) {
        const size_t back = operands.size() - 1 - i;
        const State next = back == 0 ? to : size++;
        Build(operands[direction == Direction::kForward ? i : back], direction,
              from, next);
        from = next;
      }
      break;
    case Path::Kind::kAlternative:
      for (const Path& operand : operands) Build(operand, direction, from, to);
      break;
    case Path::Kind::kZeroOrOne:
      empty_edges.emplace_back(from, to);
      Build(operands[0], direction, from, to);
      break;
    case Path::Kind::kZeroOrMore:
    case Path::Kind::kOneOrMore:
      BuildLoop(path, direction, from, to);
      break;
  }
}

void Draft::BuildLoop(const Path& path, Direction direction, State from,
                      State to) {
  const State first = size++;
  const State last = path.kind == Path::Kind::kZeroOrMore ? first : size++;
  empty_edges.emplace_back(from, first);
  Build(path.operands[0], direction, first, last);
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

Automaton::Automaton(const Path& path,
                     absl::FunctionRef<Id(const Term&)> id_of) {
  Draft draft{id_of};
  draft.Build(path, Direction::kForward, draft.start, draft.accept);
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
      reversed.states_[each.target].transitions.push_back(
          {Reverse(each.direction), each.predicate, each.excluded, state});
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
