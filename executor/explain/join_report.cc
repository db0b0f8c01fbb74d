#include "executor/explain/join_report.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fmt/format.h"
#include "paths/estimates/path_estimates.h"
#include "planner/order/join_setting.h"

namespace trivium {
namespace {

const char* NameOf(Direction direction) {
  return direction == Direction::kForward ? "forward" : "backward";
}

uint64_t Rounded(double estimate) {
  return static_cast<uint64_t>(std::round(std::min(estimate, 1e18)));
}

std::string PathText(const ReportSubject& subject, const PathExpression& path) {
  return path.Text([&](Id id) { return subject.TextOf({id}); });
}

// Patterns are known by their numbers, from 1.
std::vector<Report> Patterns(const ReportSubject& subject,
                             const Plan::Multiway& join) {
  std::vector<Report> patterns;
  const auto add = [&](const auto& pattern, const std::string& middle) {
    patterns.emplace_back()
        .Add("pattern", fmt::format("{} {} {}", subject.TextOf(pattern.subject),
                                    middle, subject.TextOf(pattern.object)))
        .Add("number", uint64_t{patterns.size()});
  };
  for (const auto& triple : join.triples)
    add(triple, subject.TextOf(triple.predicate));
  for (const auto& path : join.paths)
    add(path, PathText(subject, path.rpq->expression()));
  return patterns;
}

std::vector<Report> PlannedSteps(const JoinOrder& order) {
  std::vector<Report> steps;
  for (const JoinOrder::Step& step : order.steps) {
    Report& report =
        steps.emplace_back().Add("pattern", uint64_t{step.pattern + 1});
    if (step.check) report.Add("check", NameOf(*step.check));
    if (step.rows) report.Add("estimated", Rounded(*step.rows));
  }
  return steps;
}

std::vector<Report> Variables(const ReportSubject& subject,
                              const JoinProfile& profile) {
  std::vector<std::pair<Variable, const VariableProfile*>> chosen;
  for (const auto& [key, entry] : profile.variables) {
    if (entry.runs > 0) chosen.emplace_back(key.first, &entry);
  }
  std::ranges::stable_sort(
      chosen, {}, [](const auto& each) { return each.second->first_work; });
  std::vector<Report> variables;
  for (const auto& [variable, entry] : chosen) {
    const auto guide = std::ranges::max_element(
        entry->guides, {}, [](const auto& each) { return each.second; });
    Report& report =
        variables.emplace_back()
            .Add("variable", subject.TextOf({.variable = variable}))
            .Add("depth", uint64_t{entry->depth})
            .Add("guide", uint64_t{guide->first + 1});
    if (subject.complete) {
      report.Add("runs", entry->runs)
          .Add("estimated", entry->estimated)
          .Add("actual", entry->values);
    } else {
      report.Add("estimated", entry->estimated / entry->runs);
    }
  }
  return variables;
}

void AddEstimates(const ReportSubject& subject, const Rpq& rpq,
                  Direction direction, Id node, Report& report) {
  const Graph& graph = subject.default_graph;
  if (!graph.HasNode(node)) return;
  const PathEstimates estimates = EstimateMatches(
      graph, rpq, direction, node, PathSettingsOf(subject.options),
      subject.options.walks, uint64_t{1} << (subject.complete ? 62 : 16),
      subject.interrupt);
  Report sizes;
  sizes.Add("shallow", estimates.shallow)
      .Add("bounded_search", estimates.bounded_search)
      .Add("random_walks", Rounded(estimates.random_walks))
      .Add("label_statistics", Rounded(estimates.label_statistics));
  if (subject.complete) {
    sizes.Add("actual",
              CountMatches(graph, rpq, direction, node, subject.interrupt));
  }
  report.Add("matches", std::vector{std::move(sizes)});
}

std::vector<Report> Paths(const ReportSubject& subject,
                          const Plan::Multiway& join,
                          const OperatorProfile& profile, bool in_named_graph) {
  std::vector<Report> paths;
  for (size_t i = 0; i < profile.paths.size(); ++i) {
    const Plan::Multiway::Path& path = join.paths[i];
    for (const Direction direction :
         {Direction::kForward, Direction::kBackward}) {
      const SearchProfile& search =
          profile.paths[i][static_cast<size_t>(direction)];
      if (search.searches == 0) continue;
      Report& report =
          paths.emplace_back()
              .Add("pattern", uint64_t{join.triples.size() + i + 1})
              .Add("direction", NameOf(direction))
              .Add("waveplan", search.waveplan
                                   ? PathText(subject, *search.waveplan)
                                   : "plain");
      if (subject.complete) {
        report.Add("searches", search.searches)
            .Add("checks", search.checks)
            .Add("materialized", search.materialized)
            .Add("frontiers", search.frontiers);
      }
      const Position from =
          direction == Direction::kForward ? path.subject : path.object;
      if (!from.is_variable() && !in_named_graph) {
        AddEstimates(subject, *path.rpq, direction, from.constant, report);
      }
    }
  }
  return paths;
}

}  // namespace

void ReportJoin(const ReportSubject& subject, const Plan::Multiway& join,
                const OperatorProfile& profile, bool in_named_graph,
                Report& report) {
  if (!join.tests.empty()) report.Add("filters", uint64_t{join.tests.size()});
  if (profile.join.restarts > 0) report.Add("restarts", profile.join.restarts);
  report.Add("patterns", Patterns(subject, join));
  if (profile.order) report.Add("planned", PlannedSteps(*profile.order));
  report.Add("order", Variables(subject, profile.join))
      .Add("paths", Paths(subject, join, profile, in_named_graph));
}

}  // namespace trivium
