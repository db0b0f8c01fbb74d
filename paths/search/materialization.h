#ifndef TRIVIUM_PATHS_SEARCH_MATERIALIZATION_H_
#define TRIVIUM_PATHS_SEARCH_MATERIALIZATION_H_

#include <cstdint>
#include <memory>
#include <span>

#include "storage/id.h"
#include "wcoj/participant.h"

namespace trivium {

// The complete matches of a path as Roaring bitmaps: compact, and sorted once
// for a join that goes through them many times.
class Materialization {
 public:
  // `ids` ascend.
  explicit Materialization(std::span<const Id> ids);
  ~Materialization();

  void Rewind();
  Produced Produce(std::span<Id> out);

 private:
  struct Bitmaps;

  std::unique_ptr<Bitmaps> bitmaps_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_MATERIALIZATION_H_
