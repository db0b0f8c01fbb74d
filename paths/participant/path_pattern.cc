#include "paths/participant/path_pattern.h"

#include <algorithm>
#include <utility>

#include "paths/estimates/label_statistics.h"
#include "paths/participant/path_participant.h"
#include "paths/participant/path_report.h"

namespace trivium {
namespace {

// The direction in which every match takes its first step, if there is one.
std::optional<Direction> FirstDirection(const Automaton& automaton) {
  if (automaton.nullable()) return std::nullopt;
  std::optional<Direction> direction;
  for (const Label& label : automaton.FirstLabels()) {
    if (direction == Reverse(label.direction)) return std::nullopt;
    direction = label.direction;
  }
  return direction;
}

class PathPattern final : public JoinPattern {
 public:
  PathPattern(const algebra::PathPattern& path, TermIds id_of)
      : JoinPattern(
            {PositionOf(path.subject, id_of), PositionOf(path.object, id_of)}),
        rpq_(path.path, id_of) {}

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* profile) const override {
    // With a constant end, one search finds all there is.
    const bool has_index = !context.probing && positions()[0].is_variable() &&
                           positions()[1].is_variable() &&
                           !rpq_.automaton(Direction::kForward).HasViews();
    return std::make_unique<PathParticipant>(
        *this, rpq_, context, PathSettings::For(context),
        profile ? &static_cast<PathReport*>(profile)->searches() : nullptr,
        has_index ? &index_ : nullptr);
  }

  double Fan(const Graph& graph, Direction direction) const override {
    return LabelStatistics(graph).Follow(rpq_.Towards(direction), {}).nodes;
  }
  double Subjects(const Graph& graph) const override {
    return LabelStatistics(graph).Sources(rpq_.expression());
  }
  bool searches() const override { return true; }
  std::vector<Anchor> Anchors() const override {
    std::vector<Anchor> anchors;
    for (const Direction away : {Direction::kForward, Direction::kBackward}) {
      if (const auto first = FirstDirection(rpq_.automaton(away)))
        anchors.push_back({Origin(away), *first});
    }
    return anchors;
  }

  std::string Text(const PositionText& text) const override {
    return text(positions()[0]) + ' ' +
           rpq_.expression().Text([&](Id id) { return text({id}); }) + ' ' +
           text(positions()[1]);
  }
  std::unique_ptr<PatternProfile> MakeProfile() const override {
    return std::make_unique<PathReport>(*this, rpq_);
  }

 private:
  Rpq rpq_;
  mutable SharedReachability index_;
};

}  // namespace

JoinPatterns TakePathPatterns(algebra::Bgp& bgp, PatternCatalog& catalog) {
  const auto id_of = [&](const Term& term) { return catalog.IdOf(term); };
  JoinPatterns patterns;
  for (const algebra::PathPattern& path : std::exchange(bgp.paths, {}))
    patterns.push_back(std::make_shared<PathPattern>(path, id_of));
  std::ranges::stable_sort(patterns, {}, [](const auto& each) {
    return std::pair(each->positions()[0].constant,
                     each->positions()[1].constant);
  });
  return patterns;
}

}  // namespace trivium
