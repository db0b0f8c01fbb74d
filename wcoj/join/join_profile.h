#ifndef TRIVIUM_WCOJ_JOIN_JOIN_PROFILE_H_
#define TRIVIUM_WCOJ_JOIN_JOIN_PROFILE_H_

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "wcoj/participant.h"

namespace trivium {

// What a join did where it chose one variable. The numbers are sums over runs.
struct VariableProfile {
  size_t depth = 0;  // How many of the join's variables were bound before.
  uint64_t first_work = 0;  // Interrupt::work at the first run.
  uint64_t runs = 0;
  uint64_t estimated = 0;             // The guide's values.
  uint64_t values = 0;                // Those on which all participants agreed.
  std::map<size_t, uint64_t> guides;  // Runs, by participant.
};

struct JoinProfile {
  // By the variable, and the unbound ones among which it was chosen.
  std::map<std::pair<Variable, std::vector<Variable>>, VariableProfile>
      variables;
  uint64_t restarts = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_JOIN_PROFILE_H_
