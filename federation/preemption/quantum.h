#ifndef TRIVIUM_FEDERATION_PREEMPTION_QUANTUM_H_
#define TRIVIUM_FEDERATION_PREEMPTION_QUANTUM_H_

#include <chrono>
#include <cstdint>
#include <string>

#include "executor/query_options.h"
#include "federation/page.h"
#include "storage/snapshot/store.h"

namespace trivium {

// The server's side of web preemption (Aimonier-Davat et al.): it works on a
// query for one quantum, and keeps nothing.
class Quantum {
 public:
  struct Limits {
    std::chrono::microseconds time = std::chrono::milliseconds(50);
    uint64_t rows = 10'000;
    uint32_t depth = 20;
    // Of one partial closure. To resume, those are followed again.
    uint64_t edges = 2048;
  };

  // The next page, in JSON. Some progress is made however short the time is.
  // Throws StoreChanged, and otherwise as a query does.
  static std::string Run(const Snapshot& snapshot, const PageRequest& request,
                         const Limits& limits, const QueryOptions& options);
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_QUANTUM_H_
