#ifndef TRIVIUM_PATHS_START_NODES_H_
#define TRIVIUM_PATHS_START_NODES_H_

#include <cstdint>
#include <span>
#include <vector>

#include "paths/product_graph.h"
#include "storage/id_set.h"
#include "wcoj/participant.h"

namespace trivium {

// The nodes from which a path can start: those that have a first step, or all
// of the graph's if the path can be empty.
class StartNodes {
 public:
  explicit StartNodes(const ProductGraph& product);

  // Not less than their number.
  uint64_t upper_bound() const { return upper_bound_; }

  void Rewind();

  // As for a Participant.
  Produced Produce(std::span<Id> out);
  size_t Retain(std::span<Id> ids) const;

 private:
  bool InFirstSets(Id id, size_t count) const;

  std::vector<IdSet> sets_;
  uint64_t upper_bound_ = 0;
  size_t set_ = 0;
  uint64_t rank_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_START_NODES_H_
