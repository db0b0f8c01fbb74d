#ifndef TRIVIUM_PATHS_PARTICIPANT_EVAL_RPQ_H_
#define TRIVIUM_PATHS_PARTICIPANT_EVAL_RPQ_H_

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "paths/automata/product_graph.h"
#include "paths/estimates/random_walk.h"
#include "paths/estimates/size_estimator.h"
#include "paths/search/backward_check.h"
#include "paths/search/materialization.h"
#include "paths/search/search.h"
#include "wcoj/participant.h"

namespace trivium {

// EvalRPQ (Karalis et al., 4.1) in one direction, from one term at a time. Its
// variable–variable form is From for each of the path's StartNodes.
class EvalRpq {
 public:
  // From where Matches searches.
  enum class Check { kFromBoth, kFromTerm, kFromOther };

  // `reversed` is the reverse of `product`. `profile` may be null.
  EvalRpq(const ProductGraph& product, const ProductGraph& reversed,
          const PathSettings& settings, Interrupt& interrupt,
          SearchProfile* profile);

  // Sets the term at the near end and returns the shallow estimate. What was
  // found from it is kept while it stays the same. `matches_outside_graph`
  // says whether it matches itself even if it is no node.
  Cardinality From(Id term, bool matches_outside_graph);

  uint64_t Estimate(uint64_t bound);

  // Term–variable: the next matches.
  Produced Produce(std::span<Id> out);

  // Term–term: whether `other` is a match.
  bool Matches(Id other, Check check);

  // One match, at random.
  Drawn Draw(Random& random);

  // That from the term, which must be a node. It may be advanced.
  Search& search() { return search_; }

  // Of all searches so far.
  uint64_t searches() const { return searches_; }
  uint64_t levels() const { return levels_ + search_.depth(); }
  uint64_t work() const { return search_work_ + search_.work(); }

 private:
  void TakeRun(uint64_t least_work);

  const ProductGraph& product_;
  Interrupt& interrupt_;
  SearchProfile* profile_;
  Search search_;
  BackwardCheck check_;
  SizeEstimator estimator_;
  RandomWalk walk_;
  uint64_t free_work_;
  bool materialize_;
  bool nullable_;

  Id term_ = kNoId;
  Id origin_ = kNoId;  // Of the search.
  bool outside_graph_ = false;
  bool matches_outside_graph_ = false;
  size_t taken_ = 0;  // How many of the search's matches have gone into runs.
  std::vector<Id> run_;
  size_t produced_ = 0;        // Of the run.
  bool gone_through_ = false;  // All matches were produced before.
  std::optional<Materialization> materialization_;
  absl::flat_hash_map<std::pair<Id, Id>, bool> costly_answers_;
  uint64_t searches_ = 0;
  // Of those before the current one.
  uint64_t search_work_ = 0;
  uint64_t levels_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_EVAL_RPQ_H_
