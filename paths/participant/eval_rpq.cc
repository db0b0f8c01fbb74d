#include "paths/participant/eval_rpq.h"

#include <algorithm>
#include <functional>

#include "runtime/sorting/radix_sort.h"

namespace trivium {
namespace {

// Fewer matches gain nothing from being sorted.
constexpr size_t kWorthSorting = 64;
// Fewer matches are read from the search as fast as from a bitmap.
constexpr size_t kWorthMaterializing = 64;
// A search for one node overshoots by so much, to work in bulk.
constexpr uint64_t kWorkBetweenTests = 64;
// A run gets this much work for each match before it. So runs are few, and a
// LIMIT wastes a bounded share.
constexpr uint64_t kRunGrowth = 8;
// A random draw advances the search by about what a step of a walk costs.
constexpr uint64_t kWorkPerDraw = 32;
// A test of less work is repeated about as fast as a large cache is read.
constexpr uint64_t kWorkWorthRemembering = 256;
// Answers, which then take some tens of megabytes.
constexpr size_t kMaxRemembered = size_t{1} << 20;

}  // namespace

EvalRpq::EvalRpq(const ProductGraph& product, const ProductGraph& reversed,
                 const PathSettings& settings, Interrupt& interrupt,
                 SearchProfile* profile)
    : product_(product),
      interrupt_(interrupt),
      profile_(profile),
      search_(product, interrupt, profile),
      check_(reversed, search_, interrupt),
      estimator_(settings),
      walk_(product, settings.walk_depth),

      free_work_(settings.free_estimation_work),
      materialize_(settings.materialize),
      nullable_(product.automaton().nullable()) {
  search_.UseThreads(settings.threads, settings.thresholds.nodes_per_thread);
}

Cardinality EvalRpq::From(Id term, bool matches_outside_graph) {
  matches_outside_graph_ = matches_outside_graph;
  taken_ = 0;
  run_.clear();
  produced_ = 0;
  if (term != term_ || !materialize_) {
    term_ = term;
    const Graph& graph = product_.graph();
    outside_graph_ =
        term >= graph.id_bound() || (nullable_ && !graph.HasNode(term));
    if (!outside_graph_ && (!materialize_ || term != origin_)) {
      ++searches_;
      search_work_ += search_.work();
      levels_ += search_.depth();
      origin_ = term;
      search_.Start(term);
      check_.Forget();
      gone_through_ = false;
      materialization_.reset();
    }
  }
  if (outside_graph_) return {matches_outside_graph ? 1U : 0U};
  if (materialization_) materialization_->Rewind();
  return SizeEstimator::Shallow(search_);
}

uint64_t EvalRpq::Estimate(uint64_t bound) {
  return estimator_.DepthBounded(search_, origin_, bound);
}

Produced EvalRpq::Produce(std::span<Id> out) {
  if (outside_graph_) {
    out[0] = term_;
    return {matches_outside_graph_ ? 1U : 0U};
  }
  if (taken_ == 0 && gone_through_ && !materialization_ &&
      search_.matches().size() >= kWorthMaterializing) {
    TakeRun(0);
    materialization_.emplace(run_);
    if (profile_) profile_->materialized += run_.size();
  }
  if (materialization_) return materialization_->Produce(out);

  if (produced_ == run_.size()) TakeRun(2 * out.size());
  const size_t count = std::min(out.size(), run_.size() - produced_);
  std::copy_n(run_.begin() + produced_, count, out.begin());
  produced_ += count;
  const bool last = search_.done() && taken_ == search_.matches().size() &&
                    produced_ == run_.size();
  gone_through_ |= last;
  return {count, last};
}

// A join reads the tries several times as fast at ascending ids as at scattered
// ones, so matches go out in sorted runs. The runs grow, which keeps the search
// within a constant factor of what has been asked for.
void EvalRpq::TakeRun(uint64_t least_work) {
  const std::vector<Id>& matches = search_.matches();
  if (matches.size() - taken_ < least_work) {
    search_.Advance(std::max<uint64_t>(least_work, kRunGrowth * taken_));
  }
  run_.assign(matches.begin() + taken_, matches.end());
  taken_ = matches.size();
  produced_ = 0;
  if (run_.size() >= kWorthSorting) RadixSort(std::span(run_), std::identity());
}

Drawn EvalRpq::Draw(Random& random) {
  if (outside_graph_) return {term_, matches_outside_graph_ ? 1.0 : 0.0};
  // A search that ends within a few draws makes the later ones exact.
  search_.Advance(search_.work() < free_work_
                      ? std::max(kWorkPerDraw, search_.work() / 2)
                      : kWorkPerDraw);
  const std::vector<Id>& matches = search_.matches();
  if (!search_.done()) {
    // Most walks miss the few branches that hold most of a skewed tree.
    const Drawn walked = walk_.From(origin_, random);
    if (free_work_ == 0 ||
        walked.weight >= static_cast<double>(search_.lower_bound()))
      return walked;
  }
  if (matches.empty()) return {};
  return {matches[random.Below(matches.size())],
          static_cast<double>(search_.lower_bound())};
}

bool EvalRpq::Matches(Id other, Check check) {
  if (outside_graph_) return matches_outside_graph_ && other == term_;
  const State accept = product_.automaton().accept();
  while (check == Check::kFromTerm && !search_.done() &&
         !search_.Reached(other, accept)) {
    search_.Advance(kWorkBetweenTests);
  }
  if (search_.done() || check == Check::kFromTerm)
    return search_.Reached(other, accept);
  if (profile_) ++profile_->checks;
  // The check forgets all when the term changes, but the term may come back.
  const std::pair pair(term_, other);
  if (!costly_answers_.empty()) {
    const auto known = costly_answers_.find(pair);
    if (known != costly_answers_.end()) return known->second;
  }
  const uint64_t before = interrupt_.work();
  const bool answer = check_.Matches(other, check == Check::kFromBoth);
  if (searches_ > 1 && interrupt_.work() - before >= kWorkWorthRemembering &&
      costly_answers_.size() < kMaxRemembered) {
    costly_answers_.emplace(pair, answer);
  }
  return answer;
}

}  // namespace trivium
