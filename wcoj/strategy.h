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

  // Sizes at which the engine changes its method. Tests lower them, so that
  // small data meets every method. Work is as an Interrupt counts it.
  struct Thresholds {
    // The work of a join at which kAuto first considers another order. To
    // sample takes a third of a millisecond at least, so less would not repay
    // it.
    uint64_t replanning = 100'000;
    // The work of a path's plain searches at which kAuto looks for a waveplan,
    // which takes about a tenth of that.
    uint64_t waveplan = 20'000;
    // The work of a join at which it is split among threads. Each of them
    // starts its searches anew, which a join of under a millisecond would not
    // repay.
    uint64_t splitting = 160'000;
    // The work of a morsel, beside which it costs little to hand one over.
    uint64_t morsel = 40'000;
    // The values of a variable, or the seeds, that are extended together. To
    // start on a batch takes about as long as so many do singly.
    uint64_t batching = 8;
    // The nodes of a level of a search that are worth waking a thread for.
    uint64_t nodes_per_thread = 10'000;
    // The work at which the estimate of a path ends, at any depth.
    uint64_t estimate = ~uint64_t{0};
    // The work that the searches of a path between two variables may waste
    // before an index takes over: at least the first, and the second for each
    // edge that the path may follow. A search for one pair takes up to 50 ns
    // for a unit of work, and the index about 100 ns for an edge. If the second
    // is 0, all of their work counts as waste.
    uint64_t reachability = 50'000;
    uint64_t reachability_per_edge = 1;
  };
  Thresholds thresholds;
  // The most memory for the index of a path. The engine sets it from that of
  // the query.
  uint64_t index_bytes = uint64_t{2} << 30;

  // Bounds for values that come from users.
  static constexpr uint32_t kMaxDepth = 1000;
  static constexpr uint32_t kMaxWalks = 100'000;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_STRATEGY_H_
