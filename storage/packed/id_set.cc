#include "storage/packed/id_set.h"

#include <iterator>

namespace trivium {

std::vector<Id> Unite(std::span<const IdSet> sets) {
  std::vector<Id> ids;
  if (sets.size() <= 1) {
    if (!sets.empty()) sets[0].AppendTo(ids);
    return ids;
  }
  const std::vector<Id> left = Unite(sets.first(sets.size() / 2));
  const std::vector<Id> right = Unite(sets.subspan(sets.size() / 2));
  ids.reserve(left.size() + right.size());
  std::ranges::set_union(left, right, std::back_inserter(ids));
  return ids;
}

}  // namespace trivium
