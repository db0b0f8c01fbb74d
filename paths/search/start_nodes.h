#ifndef TRIVIUM_PATHS_SEARCH_START_NODES_H_
#define TRIVIUM_PATHS_SEARCH_START_NODES_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "paths/automata/product_graph.h"
#include "storage/packed/id_set.h"
#include "wcoj/participant.h"

namespace trivium {

// The nodes from which a path can start: those that have a first step, or all
// of the graph's if the path can be empty.
class StartNodes {
 public:
  explicit StartNodes(const ProductGraph& product);

  // Not less than their number.
  uint64_t upper_bound() const { return upper_bound_; }

  // They are the union of these.
  const std::vector<IdSet>& sets() const { return sets_; }

  // From now on, only these `nodes`, which ascend. If Produce is under way, it
  // goes on with those that it has not given.
  void Narrow(std::vector<Id> nodes);

  void Rewind();

  // As for a Participant.
  Produced Produce(std::span<Id> out);
  size_t Retain(std::span<Id> ids) const;
  Drawn Draw(Random& random) const;

 private:
  bool InFirstSets(Id id, size_t count) const;

  std::vector<IdSet> sets_;
  uint64_t upper_bound_ = 0;
  size_t set_ = 0;
  uint64_t rank_ = 0;
  std::vector<Id> narrowed_;
  std::optional<std::vector<Id>> rest_;  // Of `narrowed_`, until Rewind.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_START_NODES_H_
