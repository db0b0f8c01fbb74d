#include "paths/participant/path_end.h"

#include <utility>
#include <vector>

namespace trivium {
namespace {

using Question = IndexedEnd::Question;
using Waveplans = PathSettings::Waveplans;

// The work grows so many times between two plannings, which so stay a small
// share of it.
constexpr uint64_t kWaitGrowth = 4;
// To start a search or a level of it takes as long as so much work, which an
// Interrupt is not told of.
constexpr uint64_t kCostOfSearch = 16;
constexpr uint64_t kCostOfLevel = 8;
// A search that takes no more for each match that it lists and for itself, as
// in a tree, is about as fast as an index with its building.
constexpr uint64_t kCostOfMatch = 5;
constexpr uint64_t kCostOfTerm = 64;
// So much work of the index's tests for one term, and a search may be cheaper.
constexpr uint64_t kTestWorkBeforeSearch = 4096;
// The search then gets a unit of work for so many of theirs, which are quicker.
constexpr uint64_t kTestWorkPerSearchWork = 6;

uint64_t FirstPlanning(const PathEnd::Path& path) {
  // Without a sequence, a view has nothing to save. And no plan has counts.
  if (path.settings.waveplans == Waveplans::kNever ||
      !path.rpq.expression().Has(PathExpression::Kind::kSequence) ||
      path.rpq.expression().Has(PathExpression::Kind::kRepeat)) {
    return kNever;
  }
  return path.settings.waveplans == Waveplans::kAlways
             ? 0
             : std::max<uint64_t>(path.settings.thresholds.waveplan, 1);
}

}  // namespace

// Adds what the searches cost during its life to `cost_`.
class PathEnd::Meter {
 public:
  explicit Meter(PathEnd& end) : end_(end), start_(Reading()) {}
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() { end_.cost_ += Reading() - start_; }

 private:
  uint64_t Reading() const {
    const EvalRpq* eval = end_.eval_.get();
    return end_.path_.interrupt.work() +
           (eval ? kCostOfSearch * eval->searches() +
                       kCostOfLevel * eval->levels()
                 : 0);
  }

  PathEnd& end_;
  uint64_t start_;
};

PathEnd::PathEnd(const Path& path, Direction away, bool constant)
    : path_(path),
      away_(away),
      constant_(constant),
      next_planning_(FirstPlanning(path)),
      indexed_(path.index, path.products[0],
               path.is_loop ? NumberedProduct::Matches::kLoops
                            : NumberedProduct::Matches::kAll,
               away, path.settings, path.interrupt, profile()) {}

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

void PathEnd::ReportWaste() {
  const uint64_t cost = std::exchange(cost_, 0);
  const uint64_t listed = question_ == Question::kList ? produced_ : 0;
  // Loops need no more of the index than its components.
  const uint64_t needed =
      !path_.is_loop && path_.settings.thresholds.reachability_per_edge > 0
          ? kCostOfTerm + kCostOfMatch * listed
          : 0;
  if (cost > needed) indexed_.AddWaste(question_, cost - needed);
}

std::optional<uint64_t> PathEnd::Count(Id term) {
  ReportWaste();
  const std::optional<uint64_t> count = indexed_.Count(term);
  will_count_ = !count;
  return count;
}

bool PathEnd::MatchesItself(Id node) {
  if (product().automaton().nullable()) return product().graph().HasNode(node);
  ReportWaste();
  if (const std::optional<bool> known = indexed_.MatchesItself(node))
    return *known;
  From(node, false);
  return Matches(node, EvalRpq::Check::kFromBoth);
}

Cardinality PathEnd::From(Id term, bool matches_outside_graph) {
  ReportWaste();
  if (std::exchange(term_, term) != term || !path_.settings.materialize) {
    test_work_ = 0;
    search_at_ = kTestWorkBeforeSearch;
    searched_ = false;
  }
  matches_outside_graph_ = matches_outside_graph;
  by_waves_ = by_eval_ = false;
  question_ =
      std::exchange(will_count_, false) ? Question::kCount : Question::kTest;
  produced_ = 0;
  if (const std::optional<Cardinality> known = indexed_.From(term))
    return *known;
  const Meter meter(*this);
  return StartSearch();
}

Cardinality PathEnd::StartSearch() {
  ConsiderWaveplans();
  if (const auto matches = StartWaves()) return {*matches};
  by_eval_ = true;
  return eval().From(term_, matches_outside_graph_);
}

EvalRpq& PathEnd::EvalFromTerm() {
  if (!std::exchange(by_eval_, true))
    eval().From(term_, matches_outside_graph_);
  return *eval_;
}

uint64_t PathEnd::Estimate(uint64_t bound) {
  const Meter meter(*this);
  return EvalFromTerm().Estimate(bound);
}

Produced PathEnd::Produce(std::span<Id> out) {
  if (indexed_.lists()) return indexed_.Produce(out);
  const Meter meter(*this);
  if (question_ == Question::kTest) question_ = Question::kList;
  if (!by_waves_ && produced_ == 0) {
    // One search can go on for long without a match.
    ConsiderWaveplans();
    StartWaves();
  }
  const Produced produced =
      by_waves_ ? waves_->Produce(out) : EvalFromTerm().Produce(out);
  produced_ += produced.count;
  return produced;
}

size_t PathEnd::Retain(std::span<Id> ids, EvalRpq::Check check) {
  if (indexed_.lists())
    return RetainIf(ids, [this](Id id) { return indexed_.Matches(id); });
  if (indexed_.tests())
    return RetainIf(ids, [this](Id id) { return MatchesByIndex(id); });
  const Meter meter(*this);
  if (!by_waves_ && !by_eval_) StartSearch();
  if (by_waves_)
    return RetainIf(ids, [this](Id id) { return waves_->Matches(id); });
  return RetainIf(ids, [&](Id id) { return eval_->Matches(id, check); });
}

// Where the labels decide little, many tests cost more than one search.
bool PathEnd::MatchesByIndex(Id other) {
  if (test_work_ >= search_at_ && !searched_) [[unlikely]] {
    const Meter meter(*this);
    question_ = Question::kList;  // The sets would answer at once.
    Search& search = EvalFromTerm().search();
    search.Advance(test_work_ / kTestWorkPerSearchWork);
    searched_ = search.done();
    search_at_ = 2 * test_work_;
  }
  if (searched_)
    return EvalFromTerm().Matches(other, EvalRpq::Check::kFromTerm);
  const uint64_t before = path_.interrupt.work();
  const bool matches = indexed_.Matches(other);
  test_work_ += path_.interrupt.work() - before;
  return matches;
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
