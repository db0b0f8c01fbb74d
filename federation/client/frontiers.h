#ifndef TRIVIUM_FEDERATION_CLIENT_FRONTIERS_H_
#define TRIVIUM_FEDERATION_CLIENT_FRONTIERS_H_

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/node_hash_map.h"
#include "federation/page.h"

namespace trivium {

// The PTC-client's queue (Aimonier-Davat et al., Algorithm 3): it turns control
// tuples into tasks, so that each vertex is expanded once in each context.
class Frontiers {
 public:
  void Add(const ControlTuple& control);

  // Drops the first tasks.
  void Finish(uint64_t count);

  // The tasks for the next request, as PageRequest::expand. They start with
  // those of the last that are not finished. Empty if there is nothing to do.
  std::string NextTasks();

 private:
  struct Closure {
    absl::flat_hash_map<uint64_t, bool> expanded;  // For each known vertex.
    std::vector<uint64_t> waiting;
  };
  using Closures = absl::node_hash_map<std::string, Closure>;

  Closures closures_;  // By context.
  std::deque<Closures::value_type*> queue_;
  std::deque<std::string> tasks_;
  size_t task_bytes_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_CLIENT_FRONTIERS_H_
