#include "paths/automata/automaton.h"

#include <algorithm>
#include <string>
#include <utility>

#include "runtime/error.h"

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

// A repetition of up to so many steps is unrolled. A search may then visit a
// node once for each, but it is lazy, and an index can take its place.
constexpr uint64_t kMostUnrolledSteps = 16;

// How often an unrolled repetition has its operand.
uint64_t CopiesOf(const PathExpression& repeat) {
  const auto [least, most] = repeat.counts;
  return most == algebra::Path::kUnbounded ? least : most;
}

// With all repetitions unrolled. It stops counting past the most.
uint64_t StepsOf(const PathExpression& path) {
  constexpr uint64_t kTooMany = kMostUnrolledSteps + 1;
  uint64_t steps = path.kind == Kind::kLabel ? 1 : 0;
  for (const PathExpression& operand : path.operands) steps += StepsOf(operand);
  if (path.kind == Kind::kRepeat)
    steps *= std::clamp<uint64_t>(CopiesOf(path), 1, kTooMany);
  return std::min(steps, kTooMany);
}

// The automaton under construction, with explicit empty transitions.
struct Draft {
  struct Edge {
    State source;
    Automaton::Transition transition;
  };

  Automaton::Unroll unroll;
  State size = 2;
  State start = 0;
  State accept = 1;
  std::vector<Edge> edges;
  std::vector<std::pair<State, State>> empty_edges;

  // Adds no edge into `from` or out of `to`, so that paths may share both.
  void Build(const PathExpression& path, State from, State to);
  void BuildLoop(const PathExpression& body, bool may_skip, State from,
                 State to);
  void BuildRepeat(const PathExpression& path, State from, State to);
  State NewState();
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
        const State next = &step == &path.operands.back() ? to : NewState();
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
      BuildLoop(path.operands[0], path.kind == Kind::kZeroOrMore, from, to);
      break;
    case Kind::kRepeat:
      BuildRepeat(path, from, to);
      break;
  }
}

State Draft::NewState() {
  if (size == Automaton::kMaxStates) {
    throw Error(Error::Cause::kLimit,
                "a property path has more than " + std::to_string(size) +
                    " steps and closures" +
                    (unroll == Automaton::Unroll::kAll
                         ? ", as a path: block writes out its counts; lower "
                           "them, or use + and filter path:length"
                         : ""));
  }
  return size++;
}

void Draft::BuildRepeat(const PathExpression& path, State from, State to) {
  const auto [least, most] = path.counts;
  const uint64_t copies = CopiesOf(path);
  if (least == 0) empty_edges.emplace_back(from, to);
  if (most > 0 && unroll == Automaton::Unroll::kShort &&
      StepsOf(path) > kMostUnrolledSteps)
    return edges.push_back({from, {{}, to, &path}});
  for (uint64_t copy = 1; copy < copies; ++copy) {
    const State next = NewState();
    Build(path.operands[0], from, next);
    if (copy >= least) empty_edges.emplace_back(next, to);
    from = next;
  }
  if (most == algebra::Path::kUnbounded) {
    BuildLoop(path.operands[0], /*may_skip=*/false, from, to);
  } else if (most > 0) {
    Build(path.operands[0], from, to);
  }
}

void Draft::BuildLoop(const PathExpression& body, bool may_skip, State from,
                      State to) {
  const State first = NewState();
  const State last = may_skip ? first : NewState();
  empty_edges.emplace_back(from, first);
  Build(body, first, last);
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

Automaton::Automaton(const PathExpression& path, Unroll unroll) {
  Draft draft = {unroll};
  draft.Build(path, draft.start, draft.accept);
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
      Transition back = {each.label, state, each.view};
      back.label.direction = Reverse(back.label.direction);
      reversed.states_[each.target].transitions.push_back(std::move(back));
    }
    for (const State other : implied(state)) {
      reversed.states_[other].implied.push_back(state);
    }
  }
  return reversed;
}

bool Automaton::HasViews() const {
  return std::ranges::any_of(states_, [](const Node& state) {
    return std::ranges::any_of(state.transitions, &Transition::view);
  });
}

std::vector<Label> Automaton::FirstLabels() const {
  std::vector<State> states = implied(start_);
  states.push_back(start_);
  std::vector<Label> labels;
  for (const State state : states) {
    for (const Transition& each : transitions(state)) {
      if (each.view == nullptr) {
        labels.push_back(each.label);
        continue;
      }
      const Automaton body(each.view->operands[0]);
      std::ranges::move(
          (each.label.direction == Direction::kForward ? body : body.Reversed())
              .FirstLabels(),
          std::back_inserter(labels));
    }
  }
  return labels;
}

bool Automaton::Implies(State state, State other) const {
  return state == other ||
         std::ranges::find(implied(state), other) != implied(state).end();
}

}  // namespace trivium
