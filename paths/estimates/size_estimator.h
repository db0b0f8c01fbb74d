#ifndef TRIVIUM_PATHS_ESTIMATES_SIZE_ESTIMATOR_H_
#define TRIVIUM_PATHS_ESTIMATES_SIZE_ESTIMATOR_H_

#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "paths/search/path_settings.h"
#include "paths/search/search.h"
#include "wcoj/participant.h"

namespace trivium {

// Estimates how many matches a path has from a term (Karalis et al., 4.3) by
// advancing the search that evaluation will resume.
class SizeEstimator {
 public:
  explicit SizeEstimator(const PathSettings& settings)
      : depth_(settings.estimation_depth),
        free_work_(settings.free_estimation_work),
        most_work_(settings.thresholds.estimate) {}

  // The shallow estimate, from the trie sizes of the origin's first step.
  static Cardinality Shallow(Search& search);

  // The default estimate, from a search of bounded depth that stops as soon as
  // it passes `bound`. It is remembered for each origin.
  uint64_t DepthBounded(Search& search, Id origin, uint64_t bound);

 private:
  uint32_t depth_;
  uint64_t free_work_;
  uint64_t most_work_;
  absl::flat_hash_map<Id, Cardinality> cache_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_ESTIMATES_SIZE_ESTIMATOR_H_
