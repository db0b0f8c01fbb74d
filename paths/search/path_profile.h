#ifndef TRIVIUM_PATHS_SEARCH_PATH_PROFILE_H_
#define TRIVIUM_PATHS_SEARCH_PATH_PROFILE_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "paths/automata/path_expression.h"

namespace trivium {

// What was done for a path from one of its ends, on all threads.
struct SearchProfile {
  std::atomic<uint64_t> checks =
      0;  // Of single nodes, by searching back from them.
  std::atomic<uint64_t> materialized = 0;  // Ids, in bitmaps and views.
  // The nodes for which the index has answered, and its size.
  std::atomic<uint64_t> indexed = 0;
  std::atomic<uint64_t> components = 0;
  std::mutex mutex;  // For the rest.
  uint64_t searches = 0;
  // The nodes expanded at each step, summed over the searches. The last entry
  // takes all that are deeper than kMaxSteps.
  std::vector<uint64_t> frontiers;
  std::optional<PathExpression> waveplan;  // The last that was used.

  // So many numbers still fit into a few lines of a report.
  static constexpr size_t kMaxSteps = 64;
};

// By Direction.
using PathProfile = std::array<SearchProfile, 2>;

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_PATH_PROFILE_H_
