#include "executor/explain/join_report.h"

#include <algorithm>
#include <map>
#include <utility>

namespace trivium {
namespace {

// Patterns are known by their numbers, from 1.
std::vector<Report> Patterns(const JoinPatterns& patterns,
                             const PositionText& text) {
  std::vector<Report> reports;
  for (const auto& pattern : patterns) {
    reports.emplace_back()
        .Add("pattern", pattern->Text(text))
        .Add("number", uint64_t{reports.size()});
  }
  return reports;
}

std::vector<Report> PlannedSteps(const JoinOrder& order) {
  std::vector<Report> steps;
  for (const JoinOrder::Step& step : order.steps) {
    Report& report =
        steps.emplace_back().Add("pattern", uint64_t{step.pattern + 1});
    if (step.check) report.Add("check", NameOf(*step.check));
    if (step.rows) report.AddRounded("estimated", *step.rows);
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
      chosen, {}, [](const auto& each) { return each.second->first_run; });
  std::vector<Report> variables;
  for (const auto& [variable, entry] : chosen) {
    const auto guide = std::ranges::max_element(
        entry->guides, {}, [](const auto& each) { return each.second; });
    Report& report =
        variables.emplace_back()
            .Add("variable", subject.TextOf({.variable = variable}))
            .Add("depth", uint64_t{entry->depth.load()})
            .Add("guide", uint64_t{guide->first + 1});
    if (subject.complete) {
      report.Add("runs", entry->runs)
          .Add("estimated", entry->estimated)
          .Add("actual", entry->values.load());
    } else {
      report.Add("estimated", entry->estimated / entry->runs);
    }
  }
  return variables;
}

}  // namespace

void ReportJoin(const ReportSubject& subject, const Plan::Multiway& join,
                const OperatorProfile& profile, bool in_named_graph,
                Report& report) {
  if (!join.tests.empty()) report.Add("filters", uint64_t{join.tests.size()});
  if (!join.compared.empty())
    report.Add("compared", uint64_t{join.compared.size()});
  if (profile.join.restarts > 0) report.Add("restarts", profile.join.restarts);
  if (profile.join.splits > 0)
    report.Add("threads", uint64_t{ThreadsOf(subject.options)});
  const PositionText text = [&](Position each) { return subject.TextOf(each); };
  report.Add("patterns", Patterns(join.patterns, text));
  if (profile.order) report.Add("planned", PlannedSteps(*profile.order));
  report.Add("order", Variables(subject, profile.join));
  const JoinContext context = {subject.default_graph, nullptr, subject.options,
                               subject.interrupt};
  std::map<std::string_view, std::vector<Report>> fields;
  for (size_t i = 0; i < profile.join.patterns.size(); ++i) {
    const PatternProfile* own = profile.join.patterns[i].get();
    if (own == nullptr) continue;
    for (Report& entry :
         own->Entries(Report().Add("pattern", uint64_t{i + 1}), text,
                      subject.complete, in_named_graph ? nullptr : &context))
      fields[own->field()].push_back(std::move(entry));
  }
  for (auto& [name, entries] : fields) report.Add(name, std::move(entries));
}

}  // namespace trivium
