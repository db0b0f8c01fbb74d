#ifndef TRIVIUM_PATHS_SEARCH_PATH_SETTINGS_H_
#define TRIVIUM_PATHS_SEARCH_PATH_SETTINGS_H_

#include <cstdint>

#include "wcoj/join_pattern.h"

namespace trivium {

// How the paths of a join are evaluated.
struct PathSettings {
  enum class Waveplans { kNever, kWhenRepaid, kAlways };

  static PathSettings For(const JoinContext& context) {
    const PlanOptions& options = context.options;
    PathSettings settings = {
        .materialize = options.materialize || context.probing,
        .estimation_depth = options.estimation_depth,
        .walk_depth = options.estimation_depth,
        .threads = ThreadsOf(options),
        .thresholds = options.thresholds,
        .index_bytes = options.index_bytes};
    if (options.strategy == Strategy::kWaveplans)
      settings.waveplans = Waveplans::kAlways;
    if (options.strategy == Strategy::kAuto) {
      // A search this short is cheaper than a wrong choice.
      settings.free_estimation_work = uint64_t{1} << 15;
      // A longer walk costs little more, and real hierarchies are this deep.
      settings.walk_depth = std::max<uint32_t>(options.estimation_depth, 16);
      settings.waveplans = Waveplans::kWhenRepaid;
    }
    if (context.probing) settings.waveplans = Waveplans::kNever;
    return settings;
  }

  // Whether matches are kept while the term at the near end stays the same.
  bool materialize = true;
  uint32_t estimation_depth = 5;
  // An estimate of less work than this may pass that depth.
  uint64_t free_estimation_work = 0;
  uint32_t walk_depth = 5;
  Waveplans waveplans = Waveplans::kNever;
  uint32_t threads = 1;  // The most for one level of a search.
  PlanOptions::Thresholds thresholds;
  uint64_t index_bytes = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_PATH_SETTINGS_H_
