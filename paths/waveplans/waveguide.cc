#include "paths/waveplans/waveguide.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "paths/waveplans/wavefront.h"
#include "runtime/sorting/radix_sort.h"

namespace trivium {
namespace {

constexpr uint64_t kUnlimited = uint64_t{1} << 62;
// How many times the work so far is taken to lie ahead.
constexpr double kOutlook = 8;
// By how much a plan must promise to be cheaper.
constexpr double kMargin = 2;
// Fewer searches are no sign that more will come to share a view.
constexpr uint64_t kFewSearches = 8;

}  // namespace

struct Waveguide::Running {
  Running(PathExpression expression, const WaveContext& shared)
      : plan(std::move(expression)),
        context(shared),
        wavefront(plan, context) {}

  PathExpression plan;
  WaveContext context;
  Wavefront wavefront;
  uint64_t allowance = 0;  // Of work; it grows with each origin.
  uint64_t per_origin = 0;
  Id origin = kNoId;
  const std::vector<Id>* matches = nullptr;
  std::vector<Id> sorted;
  size_t produced = 0;
};

Waveguide::Waveguide(const Graph& graph, PathExpression path,
                     Interrupt& interrupt, SearchProfile* profile)
    : graph_(graph),
      path_(std::move(path)),
      interrupt_(interrupt),
      profile_(profile),
      statistics_(graph) {}

Waveguide::~Waveguide() = default;

void Waveguide::PlanFor(double origins) {
  if (auto best = EnumerateWaveplans(path_, {origins}, statistics_)) {
    Adopt(std::move(best->plan), kUnlimited, 0);
  }
}

void Waveguide::PlanAfter(uint64_t searches, uint64_t work) {
  const double ahead = kOutlook * static_cast<double>(work);
  const double predicted = std::max(statistics_.Follow(path_, {}).work, 1.0);
  const WaveDemand demand = {ahead / predicted, searches >= kFewSearches};
  auto best = EnumerateWaveplans(path_, demand, statistics_);
  if (best && best->cost * kMargin < best->plain_cost) {
    Adopt(std::move(best->plan), 2 * work, work / searches + 1);
  }
}

void Waveguide::Adopt(PathExpression plan, uint64_t allowance,
                      uint64_t per_origin) {
  Record(plan);
  running_ = std::make_unique<Running>(
      std::move(plan), WaveContext{graph_, interrupt_, profile_});
  running_->allowance = allowance;
  running_->per_origin = per_origin;
}

void Waveguide::Record(std::optional<PathExpression> plan) const {
  if (profile_ == nullptr) return;
  const std::lock_guard lock(profile_->mutex);
  profile_->waveplan = std::move(plan);
}

template <typename Task>
bool Waveguide::Spend(Task task) {
  WaveContext& context = running_->context;
  context.deadline = interrupt_.work() + running_->allowance;
  task(running_->wavefront);
  if (context.exhausted()) {
    running_.reset();
    Record(std::nullopt);
    return false;
  }
  running_->allowance = context.deadline - interrupt_.work();
  return true;
}

std::optional<std::vector<Id>> Waveguide::Origins() {
  std::optional<std::vector<Id>> origins;
  if (!Spend([&](Wavefront& wavefront) { origins = wavefront.Origins(); })) {
    return std::nullopt;
  }
  return origins;
}

std::optional<uint64_t> Waveguide::From(Id node) {
  if (!running_) return std::nullopt;
  running_->produced = 0;
  if (node != running_->origin) {
    running_->origin = node;
    running_->allowance += running_->per_origin;
    running_->sorted.clear();
    const auto run = [&](Wavefront& wavefront) {
      running_->matches = &wavefront.Run(node);
    };
    if (!Spend(run)) return std::nullopt;
  }
  return running_->matches->size();
}

Produced Waveguide::Produce(std::span<Id> out) {
  Running& run = *running_;
  if (run.sorted.empty()) {
    run.sorted = *run.matches;
    RadixSort(std::span(run.sorted), std::identity());
  }
  const size_t count = std::min(out.size(), run.sorted.size() - run.produced);
  std::copy_n(run.sorted.begin() + run.produced, count, out.begin());
  run.produced += count;
  return {count, run.produced == run.sorted.size()};
}

bool Waveguide::Matches(Id other) const {
  return running_->wavefront.Matches(other);
}

}  // namespace trivium
