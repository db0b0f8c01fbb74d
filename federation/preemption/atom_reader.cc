#include "federation/preemption/atom_reader.h"

namespace trivium {

AtomReader::AtomReader(const Fragment::Atom& atom, const Dataset& dataset,
                       ExpressionEnvironment& environment)
    : atom_(atom),
      dataset_(dataset),
      interrupt_(environment.workspace->interrupt),
      test_(atom.test ? CompileExpression(*atom.test, environment) : nullptr) {}

const Graph& AtomReader::GraphIn(const Id* row) {
  if (!atom_.graph) return dataset_.default_graph();
  if (const Id name = atom_.graph->In(row); name != name_) {
    name_ = name;
    path_.reset();
    named_ = std::make_unique<Graph>(dataset_.snapshot(),
                                     std::vector{NamedGraphKey(name)});
  }
  return *named_;
}

PathProbe& AtomReader::PathIn(const Id* row) {
  const Graph& graph = GraphIn(row);
  if (!path_)
    path_ = std::make_unique<PathProbe>(graph, *atom_.rpq, interrupt_);
  return *path_;
}

IdSet AtomReader::Candidates(Place place, const Id* row) {
  const Graph& graph = GraphIn(row);
  const Id subject = atom_.subject.In(row);
  const Id object = atom_.object.In(row);
  if (place == kPredicate) {
    if (subject != kNoId)
      return graph.NodePredicates(Direction::kForward).Values(subject);
    if (object != kNoId)
      return graph.NodePredicates(Direction::kBackward).Values(object);
    return graph.Predicates();
  }
  const Direction outward =
      place == kSubject ? Direction::kForward : Direction::kBackward;
  const Id predicate = atom_.predicate.In(row);
  const Id other = place == kSubject ? object : subject;
  return other == kNoId
             ? graph.Edges(predicate, outward).Keys()
             : graph.Edges(predicate, Reverse(outward)).Values(other);
}

bool AtomReader::Holds(const Id* row) {
  if (test_) return test_->Test(row);
  if (atom_.kind == Fragment::Atom::Kind::kGraph)
    return dataset_.HasNamedGraph(atom_.subject.In(row));
  return GraphIn(row).Contains(atom_.subject.In(row), atom_.predicate.In(row),
                               atom_.object.In(row));
}

}  // namespace trivium
