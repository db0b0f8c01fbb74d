#ifndef TRIVIUM_PATHS_SIZE_ESTIMATOR_H_
#define TRIVIUM_PATHS_SIZE_ESTIMATOR_H_

#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "paths/search.h"
#include "wcoj/participant.h"

namespace trivium {

inline constexpr uint32_t kDefaultEstimationDepth = 5;

// Estimates how many matches a path has from a term (Karalis et al., 4.3) by
// advancing the search that evaluation will resume.
class SizeEstimator {
 public:
  explicit SizeEstimator(uint32_t depth) : depth_(depth) {}

  // The shallow estimate, from the trie sizes of the origin's first step.
  static Cardinality Shallow(Search& search);

  // The default estimate, from a search of bounded depth that stops as soon as
  // it passes `rival`. It is remembered for each origin.
  uint64_t DepthBounded(Search& search, Id origin, uint64_t rival);

 private:
  uint32_t depth_;
  absl::flat_hash_map<Id, Cardinality> cache_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SIZE_ESTIMATOR_H_
