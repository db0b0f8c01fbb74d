#include "paths/participant/path_end.h"

#include <utility>
#include <vector>

namespace trivium {
namespace {

using Waveplans = PathSettings::Waveplans;

// The work grows so many times between two plannings, which so stay a small
// share of it.
constexpr uint64_t kWaitGrowth = 4;

uint64_t FirstPlanning(const PathEnd::Path& path) {
  // Without a sequence, a view has nothing to save.
  if (path.settings.waveplans == Waveplans::kNever ||
      !path.rpq.expression().Has(PathExpression::Kind::kSequence)) {
    return kNever;
  }
  return path.settings.waveplans == Waveplans::kAlways
             ? 0
             : std::max<uint64_t>(path.settings.thresholds.waveplan, 1);
}

}  // namespace

PathEnd::PathEnd(const Path& path, Direction away, bool constant)
    : path_(path),
      away_(away),
      constant_(constant),
      next_planning_(FirstPlanning(path)) {}

StartNodes& PathEnd::start_nodes() {
  if (!start_nodes_) start_nodes_.emplace(product());
  return *start_nodes_;
}

EvalRpq& PathEnd::eval() {
  if (!eval_) {
    eval_ = std::make_unique<EvalRpq>(
        product(), path_.products[static_cast<size_t>(Reverse(away_))],
        path_.settings, path_.interrupt, profile());
  }
  return *eval_;
}

Produced PathEnd::ProduceStartNodes(std::span<Id> out) {
  ConsiderWaveplans();
  return start_nodes().Produce(out);
}

Cardinality PathEnd::From(Id term, bool matches_outside_graph) {
  term_ = term;
  produced_ = false;
  ConsiderWaveplans();
  if (const auto matches = StartWaves()) return {*matches};
  return eval().From(term, matches_outside_graph);
}

Produced PathEnd::Produce(std::span<Id> out) {
  if (!by_waves_ && !produced_) {
    // One search can go on for long without a match.
    ConsiderWaveplans();
    StartWaves();
  }
  const Produced produced =
      by_waves_ ? waves_->Produce(out) : eval_->Produce(out);
  produced_ |= produced.count > 0;
  return produced;
}

void PathEnd::PlanWaves() {
  const bool always = path_.settings.waveplans == Waveplans::kAlways;
  next_planning_ = always ? kNever : eval_->work() * kWaitGrowth;
  if (!waves_) {
    waves_ =
        std::make_unique<Waveguide>(product().graph(), path_.rpq.Towards(away_),
                                    path_.interrupt, profile());
  }
  if (waves_->has_plan()) return;
  if (always) {
    waves_->PlanFor(
        constant_ ? 1 : static_cast<double>(start_nodes().upper_bound()));
  } else {
    waves_->PlanAfter(eval_->searches(), eval_->work());
  }
  if (!waves_->has_plan() || !start_nodes_) return;
  if (auto origins = waves_->Origins())
    start_nodes_->Narrow(*std::move(origins));
}

std::optional<uint64_t> PathEnd::StartWaves() {
  by_waves_ = false;
  // What matches a term outside the graph is for EvalRpq to say.
  if (!waves_ || !waves_->has_plan() || !product().graph().HasNode(term_)) {
    return std::nullopt;
  }
  const std::optional<uint64_t> matches = waves_->From(term_);
  by_waves_ = matches.has_value();
  return matches;
}

}  // namespace trivium
