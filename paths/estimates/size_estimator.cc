#include "paths/estimates/size_estimator.h"

#include <algorithm>

namespace trivium {
namespace {

// A search of less work is repeated about as fast as a large cache is read.
constexpr uint64_t kWorkWorthCaching = 256;
// Estimates, which then take some tens of megabytes.
constexpr size_t kMaxCached = size_t{1} << 20;
// Following this many edges costs as much as joining one value.
constexpr uint64_t kWorkPerValue = 8;

// A path that searches far for few matches is as dear as one with many.
uint64_t SizeSoFar(const Search& search) {
  return std::max(search.lower_bound(), search.work() / kWorkPerValue);
}

// Supposes that a search that was cut goes on for some levels as it last grew.
uint64_t Extrapolate(const Search& search) {
  constexpr int kLevels = 3;
  // From one level to the next. Steeper growth soon runs out of nodes.
  constexpr double kMaxGrowth = 4;
  auto level = static_cast<double>(search.level_size());
  const double growth =
      std::min(kMaxGrowth,
               level / static_cast<double>(search.previous_level_size() + 1));
  double more = 0;
  for (int i = 0; i < kLevels; ++i) {
    level *= growth;
    more += level;
  }
  return SizeSoFar(search) + static_cast<uint64_t>(more);
}

}  // namespace

Cardinality SizeEstimator::Shallow(Search& search) {
  if (search.work() == 0) search.Advance(1);
  return {search.lower_bound(), search.done()};
}

uint64_t SizeEstimator::DepthBounded(Search& search, Id origin,
                                     uint64_t bound) {
  if (search.done()) return search.matches().size();
  if (const auto known = cache_.find(origin); known != cache_.end()) {
    const auto [value, exact] = known->second;
    if (exact || value >= bound) return value;
  }
  const auto at_depth = [&] {
    return search.work() >=
           (search.depth() >= depth_ ? free_work_ : most_work_);
  };
  while (!search.done() && !at_depth() && SizeSoFar(search) < bound) {
    search.Advance(std::min<uint64_t>(
        {bound - SizeSoFar(search) + 16, 4096,
         search.depth() < depth_ ? search.level_size() + 1 : 4096}));
  }
  Cardinality size = {SizeSoFar(search), false};
  if (search.done()) {
    size = {search.matches().size()};
  } else if (at_depth()) {
    size = {Extrapolate(search)};
  }
  if (search.work() >= kWorkWorthCaching && cache_.size() < kMaxCached) {
    cache_[origin] = size;
  }
  return size.value;
}

}  // namespace trivium
