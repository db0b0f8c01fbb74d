#ifndef TRIVIUM_PATHS_PARTICIPANT_PATH_END_H_
#define TRIVIUM_PATHS_PARTICIPANT_PATH_END_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "paths/automata/product_graph.h"
#include "paths/automata/rpq.h"
#include "paths/participant/eval_rpq.h"
#include "paths/participant/indexed_end.h"
#include "paths/search/path_profile.h"
#include "paths/search/path_settings.h"
#include "paths/search/start_nodes.h"
#include "paths/waveplans/waveguide.h"

namespace trivium {

// A path as seen from one of its ends. It answers by EvalRpq, by a Waveguide
// once that has a plan, or by an IndexedEnd once the searches have cost enough.
// All parts are made when they are first needed.
class PathEnd {
 public:
  // What the two ends share.
  struct Path {
    const Rpq& rpq;
    std::array<ProductGraph, 2> products;  // By Direction.
    PathSettings settings;
    Interrupt& interrupt;
    PathProfile* profile;  // This and the next may be null.
    SharedReachability* index;
    bool is_loop;  // Whether both ends have one variable.
  };

  // `constant` says whether there will be only one term at this end.
  PathEnd(const Path& path, Direction away, bool constant);

  // The terms that this end can take while the other is unbound.
  StartNodes& start_nodes();
  Produced ProduceStartNodes(std::span<Id> out);

  // The number of a term's matches, if that is known without a search. If not,
  // the caller is taken to count them after From.
  std::optional<uint64_t> Count(Id term);
  // Whether `node` is a match of itself. Changes the term.
  bool MatchesItself(Id node);

  // As for EvalRpq.
  Cardinality From(Id term, bool matches_outside_graph);
  uint64_t Estimate(uint64_t bound);
  Produced Produce(std::span<Id> out);
  // Keeps those that are matches, as for a Participant.
  size_t Retain(std::span<Id> ids, EvalRpq::Check check);
  bool Matches(Id other, EvalRpq::Check check) {
    return Retain({&other, 1}, check) > 0;
  }
  Drawn Draw(Random& random) { return EvalFromTerm().Draw(random); }

  EvalRpq& eval();

 private:
  class Meter;

  const ProductGraph& product() const {
    return path_.products[static_cast<size_t>(away_)];
  }
  SearchProfile* profile() const {
    return path_.profile ? &(*path_.profile)[static_cast<size_t>(away_)]
                         : nullptr;
  }
  void ConsiderWaveplans() {
    if ((eval_ ? eval_->work() : 0) >= next_planning_) [[unlikely]] {
      PlanWaves();
    }
  }
  void PlanWaves();
  std::optional<uint64_t> StartWaves();
  Cardinality StartSearch();
  EvalRpq& EvalFromTerm();
  bool MatchesByIndex(Id other);
  // Tells the index what the last term has cost.
  void ReportWaste();

  const Path& path_;
  Direction away_;
  bool constant_;
  std::optional<StartNodes> start_nodes_;
  std::unique_ptr<EvalRpq> eval_;
  std::unique_ptr<Waveguide> waves_;
  uint64_t next_planning_;  // In EvalRpq::work.
  IndexedEnd indexed_;
  bool will_count_ = false;

  Id term_ = kNoId;
  // While the term stays: the work of the index's tests, at how much of that a
  // search gets as much, and whether that has found all matches.
  uint64_t test_work_ = 0;
  uint64_t search_at_ = 0;
  bool searched_ = false;

  // The rest is since From.
  bool matches_outside_graph_ = false;
  bool by_waves_ = false;
  bool by_eval_ = false;
  IndexedEnd::Question question_ = IndexedEnd::Question::kTest;
  uint64_t produced_ = 0;
  uint64_t cost_ = 0;  // Of searching.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_PATH_END_H_
