#ifndef TRIVIUM_PATHS_MATERIALIZATION_H_
#define TRIVIUM_PATHS_MATERIALIZATION_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "storage/id.h"
#include "wcoj/participant.h"

namespace trivium {

// The complete matches of a path as Roaring bitmaps, to be gone through many
// times. They come in ascending order, which a search's do not, so the other
// participants can merge with them instead of looking each one up.
class Materialization {
 public:
  explicit Materialization(std::vector<Id> ids);
  ~Materialization();

  void Rewind();
  Produced Produce(std::span<Id> out);

 private:
  struct Bitmaps;

  std::unique_ptr<Bitmaps> bitmaps_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_MATERIALIZATION_H_
