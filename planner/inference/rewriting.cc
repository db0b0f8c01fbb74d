#include "planner/inference/rewriting.h"

#include <cstddef>
#include <map>
#include <utility>
#include <variant>
#include <vector>

#include "fmt/format.h"
#include "grammar/algebra_walk.h"
#include "planner/inference/entailed_patterns.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using algebra::MakePattern;
using algebra::PatternPtr;

// Each has its own copy of a pattern, and GRAPH within GRAPH multiplies them.
constexpr size_t kMostSchemas = 1000;

class Rewriter {
 public:
  Rewriter(algebra::Query& query, bool owl, Catalog& catalog)
      : query_(query),
        owl_(owl),
        catalog_(catalog),
        snapshot_(*catalog.snapshot()) {}

  PatternPtr In(const Graph& graph, const PatternPtr& pattern,
                bool of_properties = true) {
    if (++schemas_ > kMostSchemas) {
      throw Error(Error::Cause::kLimit,
                  fmt::format("with inference, a query may read the axioms of "
                              "at most {} graphs: name the graph, or use the "
                              "union of all",
                              kMostSchemas));
    }
    const Schema schema = SchemaOf(graph, of_properties);
    schema.NoteUnapplied(warnings);
    EntailedPatterns entailed(schema, query_, warnings);
    return Rewritten(pattern, entailed);
  }

  std::set<std::string> warnings;

 private:
  Schema SchemaOf(const Graph& graph, bool of_properties = true) {
    return {graph,
            snapshot_.dictionary(),
            {owl_, of_properties},
            catalog_.interrupt()};
  }

  PatternPtr Rewritten(const PatternPtr& pattern, EntailedPatterns& entailed) {
    const auto* node = &pattern->node;
    if (const auto* bgp = std::get_if<algebra::Bgp>(node))
      return entailed.Of(*bgp);
    if (std::holds_alternative<algebra::Service>(*node)) return pattern;
    if (const auto* included = std::get_if<algebra::Included>(node)) {
      PatternPtr& known = definitions_[included->definition];
      if (!known) known = In(*catalog_.default_graph(), included->definition);
      return MakePattern(
          algebra::Included{known, included->columns, included->variables});
    }
    if (const auto* graph = std::get_if<algebra::Graph>(node)) {
      const Term* name = std::get_if<Term>(&graph->name);
      return name ? InNamed(*name, graph->input) : InEach(*graph);
    }
    return WithInputs(*pattern, [&](const PatternPtr& input) {
      return Rewritten(input, entailed);
    });
  }

  PatternPtr InNamed(const Term& name, const PatternPtr& input) {
    const std::optional<GraphKey> key = FindGraph(snapshot_, name.view());
    return MakePattern(algebra::Graph{
        name, key ? In(Graph(snapshot_, {*key}), input) : input});
  }

  // Graphs that say nothing of their properties share one pattern.
  PatternPtr InEach(const algebra::Graph& graph) {
    const Variable variable = std::get<Variable>(graph.name);
    const Graph& all = *catalog_.all_named_graphs();
    const NamedGraphs named(snapshot_);
    std::set<Term> apart;
    algebra::Union branches;
    const uint64_t count =
        SchemaOf(all).DescribesProperties() ? named.size() : 0;
    std::string scratch;
    for (uint64_t i = 0; i < count; ++i) {
      const Graph one(snapshot_, {NamedGraphKey(named[i])});
      if (!SchemaOf(one).DescribesProperties()) continue;
      const Term name(snapshot_.dictionary().Decode(named[i], scratch));
      apart.insert(name);
      branches.operands.push_back(MakePattern(
          algebra::Join{{MakePattern(algebra::Values{{variable}, {{name}}}),
                         InNamed(name, graph.input)}}));
    }
    PatternPtr rest =
        MakePattern(algebra::Graph{variable, In(all, graph.input, false)});
    if (apart.empty()) return rest;
    branches.operands.push_back(MakePattern(
        algebra::Filter{std::move(rest), {IsNoneOf(variable, apart)}}));
    return MakePattern(std::move(branches));
  }

  algebra::Query& query_;
  bool owl_;
  Catalog& catalog_;
  const Snapshot& snapshot_;
  size_t schemas_ = 0;
  std::map<PatternPtr, PatternPtr> definitions_;
};

}  // namespace

std::set<std::string> RewriteForInference(algebra::Query& query, bool owl,
                                          Catalog& catalog) {
  Rewriter rewriter(query, owl, catalog);
  query.pattern = rewriter.In(*catalog.default_graph(), query.pattern);
  return std::move(rewriter.warnings);
}

}  // namespace trivium
