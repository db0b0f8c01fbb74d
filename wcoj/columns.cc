#include "wcoj/columns.h"

#include <array>
#include <numeric>

namespace trivium {

Selection AllOf(size_t rows) {
  static constexpr auto kIndexes = [] {
    std::array<uint32_t, kVectorSize> indexes = {};
    std::iota(indexes.begin(), indexes.end(), 0);
    return indexes;
  }();
  return Selection(kIndexes).first(rows);
}

}  // namespace trivium
