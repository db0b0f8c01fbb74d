#ifndef TRIVIUM_PATHS_WAVEPLANS_WAVEGUIDE_H_
#define TRIVIUM_PATHS_WAVEPLANS_WAVEGUIDE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "paths/automata/path_expression.h"
#include "paths/estimates/label_statistics.h"
#include "paths/search/path_profile.h"
#include "paths/waveplans/wave_enumerator.h"
#include "runtime/interrupt.h"
#include "wcoj/participant.h"

namespace trivium {

// Evaluates a path in one direction by a waveplan, for as long as it has one.
// Statistics can mislead, so a plan is dropped when its views grow too large or
// when it turns out dearer than the plain searches that it replaced.
class Waveguide {
 public:
  Waveguide(const Graph& graph, PathExpression path, Interrupt& interrupt,
            SearchProfile* profile);
  ~Waveguide();

  // Takes the cheapest plan for so many origins, if that has views.
  void PlanFor(double origins);
  // Takes a plan if that promises to repay itself, given that so many plain
  // searches have taken so much work and that several times more will follow.
  void PlanAfter(uint64_t searches, uint64_t work);

  bool has_plan() const { return running_ != nullptr; }
  // As for a Wavefront. Requires a plan, and may drop it.
  std::optional<std::vector<Id>> Origins();

  // Finds all matches from a node and returns their number. Nothing if there
  // is no plan, or none any more; the other functions then must not be called.
  std::optional<uint64_t> From(Id node);
  Produced Produce(std::span<Id> out);
  bool Matches(Id other) const;

 private:
  struct Running;

  void Adopt(PathExpression plan, uint64_t allowance, uint64_t per_origin);
  void Record(std::optional<PathExpression> plan) const;
  // Runs `task` within the allowance, and returns whether the plan is kept.
  template <typename Task>
  bool Spend(Task task);

  const Graph& graph_;
  PathExpression path_;
  Interrupt& interrupt_;
  SearchProfile* profile_;
  LabelStatistics statistics_;
  std::unique_ptr<Running> running_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_WAVEPLANS_WAVEGUIDE_H_
