#ifndef TRIVIUM_WCOJ_STRATEGY_H_
#define TRIVIUM_WCOJ_STRATEGY_H_

#include <array>
#include <cstdint>
#include <string_view>
#include <utility>

namespace trivium {

// How a join orders its variables and searches its paths; see docs/planning.md.
// The answer is the same under each.
enum class Strategy {
  kAuto,
  kMinCardinality,
  kReductionFactor,
  kPathsFirst,
  kJoinsFirst,
  kSampling,
  kSip,
  kWaveplans,
};

// Not part of the public API.
inline constexpr std::array<std::pair<std::string_view, Strategy>, 8>
    kStrategyNames = {{
        {"auto", Strategy::kAuto},
        {"min-cardinality", Strategy::kMinCardinality},
        {"reduction-factor", Strategy::kReductionFactor},
        {"paths-first", Strategy::kPathsFirst},
        {"joins-first", Strategy::kJoinsFirst},
        {"sampling", Strategy::kSampling},
        {"sip", Strategy::kSip},
        {"waveplans", Strategy::kWaveplans},
    }};

struct PlanOptions {
  Strategy strategy = Strategy::kAuto;
  // Whether a path's matches are kept for as long as its bound end stays.
  bool materialize = true;
  // The number of steps to which a search or a random walk estimates a path.
  uint32_t estimation_depth = 5;
  // The most random walks for one estimate.
  uint32_t walks = 1000;
  // The most threads for one join or search. 0 is one for each core, up to 8.
  uint32_t threads = 0;

  // The rest is not part of the public API.

  // The work, in ids handled, that a join or a path may take before kAuto looks
  // for a plan by cost. After a few times as much, it is split among threads.
  uint32_t patience = 20'000;
  // Bounds for values that come from users.
  static constexpr uint32_t kMaxDepth = 1000;
  static constexpr uint32_t kMaxWalks = 100'000;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_STRATEGY_H_
