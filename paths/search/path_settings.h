#ifndef TRIVIUM_PATHS_SEARCH_PATH_SETTINGS_H_
#define TRIVIUM_PATHS_SEARCH_PATH_SETTINGS_H_

#include <cstdint>

namespace trivium {

// How the paths of a join are evaluated.
struct PathSettings {
  enum class Waveplans { kNever, kWhenRepaid, kAlways };

  // Whether matches are kept while the term at the near end stays the same.
  bool materialize = true;
  uint32_t estimation_depth = 5;
  // An estimate of less work than this may pass that depth.
  uint64_t free_estimation_work = 0;
  uint32_t walk_depth = 5;
  Waveplans waveplans = Waveplans::kNever;
  // For kWhenRepaid, the work of plain searches before a plan is looked for.
  uint64_t patience = 0;
  // A level of a search that has this many nodes for each is split among so
  // many threads.
  uint32_t threads = 1;
  uint64_t nodes_per_thread = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_PATH_SETTINGS_H_
