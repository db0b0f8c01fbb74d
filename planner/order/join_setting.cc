#include "planner/order/join_setting.h"

#include <algorithm>
#include <utility>

#include "runtime/machine.h"
#include "wcoj/triples/triple_participant.h"

namespace trivium {

std::vector<Position> JoinSetting::PositionsOf(size_t pattern) const {
  if (const auto* path = PathAt(pattern)) return {path->subject, path->object};
  const Plan::Multiway::Triple& triple = plan.triples[pattern];
  return {triple.subject, triple.object, triple.predicate};
}

double JoinSetting::FanOf(size_t pattern, Direction direction,
                          LabelStatistics& statistics) const {
  const auto* path = PathAt(pattern);
  if (path == nullptr) {
    // A variable predicate is a negated set that excludes nothing.
    return statistics.Fan(
        {direction, plan.triples[pattern].predicate.constant});
  }
  const PathExpression& expression = path->rpq->expression();
  return direction == Direction::kForward
             ? statistics.Follow(expression, {}).nodes
             : statistics.Follow(expression.Reversed(), {}).nodes;
}

std::vector<bool> JoinSetting::JoiningVariables(const Id* row) const {
  std::vector<bool> joining(width);
  std::vector<size_t> first_pattern(width, patterns());
  for (size_t pattern = 0; pattern < patterns(); ++pattern) {
    for (const Position position : PositionsOf(pattern)) {
      if (position.In(row) != kNoId) continue;
      size_t& first = first_pattern[position.variable];
      first = std::min(first, pattern);
      if (first < pattern) joining[position.variable] = true;
    }
  }
  return joining;
}

JoinSetting::Participants JoinSetting::MakeParticipants(
    const PathSettings& settings, std::span<PathProfile> profiles) const {
  Participants made;
  made.all.reserve(patterns());
  for (const auto& [subject, predicate, object] : plan.triples) {
    made.all.push_back(
        std::make_unique<TripleParticipant>(graph, subject, predicate, object));
  }
  for (const auto& [subject, rpq, object] : plan.paths) {
    auto path = std::make_unique<PathParticipant>(
        graph, *rpq, subject, object, substituted, settings, interrupt,
        profiles.empty() ? nullptr : &profiles[made.paths.size()]);
    made.paths.push_back(path.get());
    made.all.push_back(std::move(path));
  }
  return made;
}

uint32_t ThreadsOf(const PlanOptions& options) {
  // One thread takes the rows of all, which more could not outrun.
  static const auto kUsual =
      static_cast<uint32_t>(std::min<size_t>(UsableCores(), 8));
  return options.threads > 0 ? options.threads : kUsual;
}

PathSettings PathSettingsOf(const PlanOptions& options) {
  PathSettings settings = {.materialize = options.materialize,
                           .estimation_depth = options.estimation_depth,
                           .walk_depth = options.estimation_depth,
                           .patience = options.patience,
                           .threads = ThreadsOf(options),
                           .nodes_per_thread = options.patience / 2 + 16};
  if (options.strategy == Strategy::kWaveplans) {
    settings.waveplans = PathSettings::Waveplans::kAlways;
  } else if (options.strategy == Strategy::kAuto) {
    // A search this short is cheaper than a wrong choice.
    settings.free_estimation_work = uint64_t{1} << 15;
    // A longer walk costs little more, and real hierarchies are this deep.
    settings.walk_depth = std::max<uint32_t>(options.estimation_depth, 16);
    settings.waveplans = PathSettings::Waveplans::kWhenRepaid;
  }
  return settings;
}

}  // namespace trivium
