#ifndef TRIVIUM_PATHS_PARTICIPANT_PATH_END_H_
#define TRIVIUM_PATHS_PARTICIPANT_PATH_END_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "paths/automata/product_graph.h"
#include "paths/automata/rpq.h"
#include "paths/participant/eval_rpq.h"
#include "paths/search/path_profile.h"
#include "paths/search/path_settings.h"
#include "paths/search/start_nodes.h"
#include "paths/waveplans/waveguide.h"

namespace trivium {

// A path as seen from one of its ends. It answers by EvalRpq, or by a Waveguide
// once that has a plan. All parts are made when they are first needed.
class PathEnd {
 public:
  // What the two ends share.
  struct Path {
    const Rpq& rpq;
    std::array<ProductGraph, 2> products;  // By Direction.
    PathSettings settings;
    Interrupt& interrupt;
    PathProfile* profile;  // May be null.
  };

  // `constant` says whether there will be only one term at this end.
  PathEnd(const Path& path, Direction away, bool constant);

  // The terms that this end can take while the other is unbound.
  StartNodes& start_nodes();
  Produced ProduceStartNodes(std::span<Id> out);

  // As for EvalRpq.
  Cardinality From(Id term, bool matches_outside_graph);
  Produced Produce(std::span<Id> out);
  bool Matches(Id other, EvalRpq::Check check) {
    return by_waves_ ? waves_->Matches(other) : eval_->Matches(other, check);
  }

  EvalRpq& eval();

 private:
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

  const Path& path_;
  Direction away_;
  bool constant_;
  std::optional<StartNodes> start_nodes_;
  std::unique_ptr<EvalRpq> eval_;
  std::unique_ptr<Waveguide> waves_;
  uint64_t next_planning_;  // In EvalRpq::work.
  Id term_ = kNoId;
  bool by_waves_ = false;
  bool produced_ = false;  // Any match, since From.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_PATH_END_H_
