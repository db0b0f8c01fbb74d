#include "planner/row_estimate.h"

#include <algorithm>
#include <variant>

#include "planner/path_rewrite.h"
#include "planner/pattern_kinds.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

// A search for an estimate stops at so many rows, after some tens of
// microseconds.
constexpr uint64_t kMostSearchedRows = 1000;

// For a server's data. They are high, as it costs less to send it seeds in vain
// than to fetch all that it has.
constexpr uint64_t kRowsOfAnchoredRemote = 100'000;
constexpr uint64_t kRowsOfRemote = uint64_t{1} << 40;

struct Estimator {
  const Graph* graph;  // Null if it is a server's.
  Catalog& catalog;
  Variable width;
  Interrupt& interrupt;
  bool in_named = false;

  uint64_t Most() const { return graph ? graph->id_bound() : kRowsOfRemote; }

  double Of(const algebra::PatternPtr& pattern) const {
    return std::visit(*this, pattern->node);
  }

  uint64_t Matches(const JoinPattern& pattern, const Id* row) const {
    if (graph == nullptr) {
      return pattern.Origin(Direction::kForward).is_variable() &&
                     pattern.Origin(Direction::kBackward).is_variable()
                 ? Most()
                 : kRowsOfAnchoredRemote;
    }
    const PlanOptions options = {.threads = 1};
    const auto participant = pattern.MakeParticipant(
        {*graph, row, options, interrupt, /*probing=*/true}, nullptr);
    if (pattern.variables().empty()) return 1;
    if (const auto count = participant->Count(row)) return *count;
    uint64_t most = 0;
    for (size_t slot = 0; slot < pattern.variables().size(); ++slot) {
      const auto [size, exact] = participant->Prepare(slot, row);
      most = std::max(
          {most, size,
           exact ? 0 : participant->Estimate(slot, kMostSearchedRows)});
    }
    return most;
  }

  double operator()(const algebra::Bgp& bgp) const {
    Estimator wider = *this;
    Conjunction parts;
    RewritePaths(bgp, /*duplicates_matter=*/true, catalog, wider.width, parts);
    const JoinPatterns patterns = PatternsOf(std::move(parts.bgp), catalog);
    if (patterns.empty() && parts.others.empty()) return 1;
    // A table here only lists the spellings of a term, and tells no size.
    std::erase_if(parts.others, [](const algebra::PatternPtr& each) {
      return std::holds_alternative<algebra::Values>(each->node);
    });
    double rows = wider(algebra::Join{std::move(parts.others)});
    const std::vector<Id> row(wider.width, kNoId);
    for (const auto& pattern : patterns)
      rows = std::min(rows, static_cast<double>(Matches(*pattern, row.data())));
    return rows;
  }

  double operator()(const algebra::Join& join) const {
    auto rows = static_cast<double>(Most());
    for (const auto& operand : join.operands)
      rows = std::min(rows, Of(operand));
    return rows;
  }

  double operator()(const algebra::Union& alternatives) const {
    double rows = 0;
    for (const auto& operand : alternatives.operands) rows += Of(operand);
    return rows;
  }

  double operator()(const algebra::Values& values) const {
    return static_cast<double>(values.rows.size());
  }

  // Only one deep, as a subquery may be included in exponentially many ways.
  double operator()(const algebra::Included& included) const {
    if (in_named) return static_cast<double>(Most());
    return Estimator{catalog.default_graph(), catalog, width, interrupt, true}
        .Of(included.definition);
  }

  double operator()(const algebra::Graph& named) const {
    return EstimateRows(*named.input,
                        graph ? catalog.all_named_graphs() : nullptr, catalog,
                        width, interrupt);
  }

  double operator()(const algebra::Service& service) const {
    return EstimateRows(*service.input, nullptr, catalog, width, interrupt);
  }

  double operator()(const algebra::ShortestPaths& block) const {
    const auto& [subject, path, object] = block.pattern;
    return (*this)(algebra::Bgp{
        .paths = {{subject, algebra::EachPairOnce(path), object}}});
  }
  double operator()(const algebra::Group& group) const {
    return group.keys.empty() ? 1 : Of(group.input);
  }

  double operator()(const algebra::Slice& slice) const {
    const double rows = Of(slice.input);
    return slice.limit ? std::min(rows, static_cast<double>(*slice.limit))
                       : rows;
  }

  double operator()(const algebra::LeftJoin& join) const {
    return Of(join.left);
  }
  double operator()(const algebra::Minus& minus) const {
    return Of(minus.left);
  }
  double operator()(const algebra::Lateral& lateral) const {
    return Of(lateral.left);
  }
  double operator()(const auto& unary) const { return Of(unary.input); }
};

}  // namespace

double EstimateRows(const algebra::Pattern& pattern, const Graph* graph,
                    Catalog& catalog, size_t width, Interrupt& interrupt) {
  return std::visit(
      Estimator{graph, catalog, static_cast<Variable>(width), interrupt},
      pattern.node);
}

}  // namespace trivium
