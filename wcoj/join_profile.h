#ifndef TRIVIUM_WCOJ_JOIN_PROFILE_H_
#define TRIVIUM_WCOJ_JOIN_PROFILE_H_

#include <atomic>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "wcoj/join_pattern.h"

namespace trivium {

// What a join did where it chose one variable. The numbers are sums over runs,
// on all threads.
struct VariableProfile {
  // `guide` is the pattern that gives the candidates, about `expected` of them.
  void AddRun(size_t guide, uint64_t expected, uint64_t times = 1) {
    static std::atomic<uint64_t> clock = 0;
    const std::lock_guard lock(mutex);
    if (runs == 0) first_run = ++clock;
    runs += times;
    estimated += expected;
    guides[guide] += times;
  }

  std::atomic<size_t> depth =
      0;  // How many of the join's variables were bound before.
  std::atomic<uint64_t> values = 0;  // Those on which all participants agreed.
  std::mutex mutex;
  uint64_t first_run = 0;  // Less for a variable that was chosen earlier.
  uint64_t runs = 0;
  uint64_t estimated = 0;
  std::map<size_t, uint64_t> guides;  // Runs, by pattern.
};

struct JoinProfile {
  // For `variable`, when it is chosen among the `unbound` ones. Thread-safe.
  VariableProfile& Of(Variable variable, const std::vector<Variable>& unbound) {
    const std::lock_guard lock(mutex);
    return variables[{variable, unbound}];
  }

  std::mutex mutex;
  std::map<std::pair<Variable, std::vector<Variable>>, VariableProfile>
      variables;
  std::vector<std::unique_ptr<PatternProfile>> patterns;  // Some are null.
  uint64_t restarts = 0;
  uint64_t splits = 0;  // Runs that were split among threads.
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_PROFILE_H_
