#ifndef TRIVIUM_WCOJ_TRIPLES_PROBE_CACHE_H_
#define TRIVIUM_WCOJ_TRIPLES_PROBE_CACHE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "storage/packed/id_set.h"

namespace trivium {

// Turns a set that is searched again and again into a bitmap, as soon as the
// searches have cost as much as that does.
class ProbeCache {
 public:
  // To be called when the set changes.
  void Reset() {
    probes_ = 0;
    bits_.clear();
  }

  // Counts that `set` is about to be asked for `count` ids, and returns whether
  // Retain can do that.
  bool Covers(const IdSet& set, size_t count) {
    probes_ += count;
    return !bits_.empty() || (probes_ >= kFewProbes && BuildIfRepaid(set));
  }

  // As for a Participant.
  size_t Retain(std::span<Id> ids) const;

 private:
  // Before so many, it is not even asked whether a bitmap would pay.
  static constexpr uint64_t kFewProbes = 256;

  bool BuildIfRepaid(const IdSet& set);

  uint64_t probes_ = 0;
  Id first_ = 0;
  std::vector<uint64_t> bits_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_TRIPLES_PROBE_CACHE_H_
