#include "grammar/wikidata/traversal.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "grammar/combining.h"
#include "grammar/shape.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::wikidata {
namespace {

using algebra::Aggregate;
using algebra::Expression;
using algebra::MakePattern;
using algebra::Node;
using algebra::Path;
using algebra::PatternPtr;
using algebra::ShortestPaths;
using algebra::Variable;
using enum algebra::Function;

constexpr auto kUnsupported = Error::Cause::kUnsupported;

Expression Integer(const char* digits) {
  return ConstantExpression(Term::Tagged(TermTag::kInteger, digits));
}

bool IsVariableNode(const Node& node) {
  return std::holds_alternative<Variable>(node);
}

// What a traversal tells of each node that it visits.
struct Visit {
  Variable node;
  Variable depth;
  std::optional<Variable> predecessor;
};

class Traversal {
 public:
  Traversal(Block block, algebra::Query& query)
      : block_(std::move(block)),
        query_(query),
        starts_(block_.TakeAll("gas:in")),
        targets_(block_.TakeAll("gas:target")),
        most_visited_(block_.TakeCount("gas:maxVisited")) {
    const std::string program = block_.TakeText("gas:gasClass").value_or("");
    counts_hops_ = program == "com.bigdata.rdf.graph.analytics.BFS";
    if (!counts_hops_ && program != "com.bigdata.rdf.graph.analytics.SSSP") {
      block_.Fail(
          "needs com.bigdata.rdf.graph.analytics.BFS or SSSP as its "
          "gas:gasClass",
          kUnsupported);
    }
    if (starts_.empty()) block_.Fail("needs gas:in");
    if (!block_.triples().empty())
      block_.Fail("may hold only triples of gas:program");
    if (starts_.size() > 1 && !targets_.empty())
      block_.Fail("takes only one gas:in beside a gas:target", kUnsupported);
    if ((starts_.size() > 1 || targets_.size() > 1 || most_visited_) &&
        (std::ranges::any_of(starts_, IsVariableNode) ||
         std::ranges::any_of(targets_, IsVariableNode))) {
      block_.Fail(
          "takes a variable for gas:in or gas:target only if there is one "
          "of each, and no gas:maxVisited",
          kUnsupported);
    }
    ReadPath();
  }

  PatternPtr Pattern() {
    const auto node = block_.TakeVariable("gas:out");
    const auto depth = block_.TakeVariable("gas:out1");
    const Visit visit = {node ? *node : query_.NewVariable(),
                         query_.NewVariable(), block_.TakeVariable("gas:out2")};
    block_.TakeAll("gas:nthreads");
    block_.RefuseOtherParameters();
    std::vector<Node> given = {starts_[0]};
    if (!targets_.empty()) given.push_back(targets_[0]);
    for (const auto output : {node, depth, visit.predecessor}) {
      if (!output) continue;
      if (std::ranges::count(given, Node(*output)) > 0)
        block_.Fail("needs a variable of its own for each output");
      given.emplace_back(*output);
    }
    // As a plain path, it is a participant of the join around it.
    if (!depth && !visit.predecessor && starts_.size() == 1 &&
        targets_.empty() && !most_visited_)
      return WithoutLiterals(
          MakePattern(algebra::Bgp{.paths = {{starts_[0], path_, visit.node}}}),
          visit);
    PatternPtr visits = targets_.empty()
                            ? WithinLimit(Nearest(visit), visit.depth)
                            : OnWaysToTargets(visit);
    if (!depth) return visits;
    const Expression hops = VariableExpression(visit.depth);
    return MakePattern(algebra::Extend{
        visits,
        {{*depth, counts_hops_ ? CallOf(kStrDt, {CallOf(kStr, {hops}),
                                                 ConstantExpression(Term::Iri(
                                                     Expanded("xsd:int")))})
                               : CallOf(Expanded("xsd:double"), {hops})}}});
  }

 private:
  void ReadPath() {
    Path step = {.kind = Path::Kind::kNegatedSet};
    if (const std::optional<Node> link = block_.Take("gas:linkType")) {
      if (IsVariableNode(*link) || !std::get<Term>(*link).view().is_iri())
        block_.Fail("needs an IRI for gas:linkType");
      step = {.iris = {std::get<Term>(*link)}};
    }
    follows_any_ = step.iris.empty();
    const std::string direction =
        block_.TakeText("gas:traversalDirection").value_or("Forward");
    const Path back = {.kind = Path::Kind::kInverse, .operands = {step}};
    if (direction == "Reverse") {
      step = back;
    } else if (direction == "Undirected") {
      // A path would lead through literals, which the service leaves out.
      if (follows_any_)
        block_.Fail("needs a gas:linkType for an undirected search",
                    kUnsupported);
      step = {.kind = Path::Kind::kAlternative, .operands = {step, back}};
    } else if (direction != "Forward") {
      block_.Fail(
          R"(needs "Forward", "Reverse" or "Undirected" for gas:traversalDirection)");
    }
    const auto most = block_.TakeCount("gas:maxIterations");
    path_ = {.kind = most ? Path::Kind::kRepeat : Path::Kind::kZeroOrMore,
             .operands = {std::move(step)},
             .counts = {0, most.value_or(Path::kUnbounded)}};
  }

  PatternPtr WithoutLiterals(const PatternPtr& visits,
                             const Visit& visit) const {
    if (!follows_any_) return visits;
    return MakePattern(algebra::Filter{
        visits,
        {CallOf(kNot,
                {CallOf(kIsLiteral, {VariableExpression(visit.node)})})}});
  }

  // The union of a pattern for each of the nodes.
  template <typename Make>
  static PatternPtr ForEach(const std::vector<Node>& nodes, Make make) {
    algebra::Union all;
    for (const Node& node : nodes) all.operands.push_back(make(node));
    return UnionOf(std::move(all.operands));
  }

  PatternPtr From(const Node& start, const Visit& visit) {
    ShortestPaths paths = {{start, path_, visit.node}};
    paths.outputs[ShortestPaths::kLength] = visit.depth;
    if (!visit.predecessor) return WithoutLiterals(MakePattern(paths), visit);
    ShortestPaths stays = paths;
    stays.pattern.path.kind = Path::Kind::kRepeat;
    stays.pattern.path.counts = {0, 0};
    const Variable index = query_.NewVariable();
    paths.outputs[ShortestPaths::kIndex] = index;
    paths.outputs[ShortestPaths::kFrom] = visit.predecessor;
    const PatternPtr last_edges = MakePattern(
        algebra::Filter{MakePattern(paths),
                        {CallOf(kEqual, {VariableExpression(index),
                                         VariableExpression(visit.depth)})}});
    return WithoutLiterals(
        MakePattern(algebra::Union{{MakePattern(stays), last_edges}}), visit);
  }

  // The same visit, with another variable for the predecessor.
  Visit Draft(Visit visit) {
    if (visit.predecessor) visit.predecessor = query_.NewVariable();
    return visit;
  }

  // One row for each node, of the rows of `draft`, which have one depth for it.
  static PatternPtr OnceEach(PatternPtr rows, const Visit& draft,
                             const Visit& visit) {
    algebra::Group group = {std::move(rows), {visit.node, visit.depth}};
    if (draft.predecessor && visit.predecessor) {
      group.aggregates.push_back(
          {.kind = Aggregate::Kind::kSample,
           .argument = VariableExpression(*draft.predecessor),
           .result = *visit.predecessor});
    }
    return MakePattern(std::move(group));
  }

  // Each node once, as it is reached from the nearest start.
  PatternPtr Nearest(const Visit& visit) {
    if (starts_.size() == 1) return From(starts_[0], visit);
    const auto from_all = [this](const Visit& own) {
      return ForEach(starts_,
                     [&](const Node& start) { return From(start, own); });
    };
    const Visit any = {visit.node, query_.NewVariable()};
    PatternPtr depths =
        MakePattern(algebra::Group{from_all(any),
                                   {visit.node},
                                   {{.kind = Aggregate::Kind::kMin,
                                     .argument = VariableExpression(any.depth),
                                     .result = visit.depth}}});
    if (!visit.predecessor) return depths;
    const Visit draft = Draft(visit);
    return OnceEach(MakePattern(algebra::Join{{depths, from_all(draft)}}),
                    draft, visit);
  }

  // The search ends with the round in which it has expanded so many nodes.
  PatternPtr WithinLimit(const PatternPtr& rows, Variable depth) {
    if (!most_visited_) return rows;
    const Visit any = {query_.NewVariable(), query_.NewVariable()};
    const Variable last = query_.NewVariable();
    const PatternPtr first = MakePattern(
        algebra::Slice{MakePattern(algebra::OrderBy{
                           Nearest(any), {{VariableExpression(any.depth)}}}),
                       0, most_visited_});
    const PatternPtr round =
        MakePattern(algebra::Group{first,
                                   {},
                                   {{.kind = Aggregate::Kind::kMax,
                                     .argument = VariableExpression(any.depth),
                                     .result = last}}});
    return MakePattern(algebra::Filter{
        MakePattern(algebra::Join{{round, rows}}),
        {CallOf(kLessOrEqual,
                {VariableExpression(depth),
                 CallOf(kAdd, {VariableExpression(last), Integer("1")})})}});
  }

  PatternPtr OnWaysToTargets(const Visit& visit) {
    const Visit own = targets_.size() > 1 ? Draft(visit) : visit;
    const Variable length = query_.NewVariable();
    const auto way_to = [&](const Node& target) {
      ShortestPaths paths = {{starts_[0], path_, target}};
      paths.outputs[ShortestPaths::kLength] = length;
      const PatternPtr start = MakePattern(algebra::Extend{
          MakePattern(paths),
          {{own.node, ExpressionOf(starts_[0])}, {own.depth, Integer("0")}}});
      paths.outputs[ShortestPaths::kIndex] = own.depth;
      paths.outputs[ShortestPaths::kFrom] = own.predecessor;
      paths.outputs[ShortestPaths::kTo] = own.node;
      return MakePattern(algebra::Union{{start, MakePattern(paths)}});
    };
    PatternPtr ways = WithinLimit(ForEach(targets_, way_to), length);
    return targets_.size() > 1 ? OnceEach(ways, own, visit) : ways;
  }

  Block block_;
  algebra::Query& query_;
  std::vector<Node> starts_;
  std::vector<Node> targets_;
  std::optional<uint64_t> most_visited_;
  bool counts_hops_ = false;
  bool follows_any_ = false;
  Path path_;
};

}  // namespace

PatternPtr TraversalOf(Block block, algebra::Query& query) {
  return Traversal(std::move(block), query).Pattern();
}

}  // namespace trivium::wikidata
