#include "rdf/input/metering.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

namespace trivium {
namespace {

struct Sizes {
  void Add(uint64_t& size, size_t bytes) const {
    const uint64_t told = std::max(packed, unpacked);
    size += bytes;
    if (size > told) meter(size - told);
  }

  Meter meter;
  uint64_t packed = 0;
  uint64_t unpacked = 0;
};

}  // namespace

Meter AttachMeter(ByteSource& source, Meter meter) {
  if (!meter) return nullptr;
  const auto sizes = std::make_shared<Sizes>(Sizes{std::move(meter)});
  source = [sizes, read = std::move(source)](char* out, size_t capacity) {
    const size_t bytes = read(out, capacity);
    sizes->Add(sizes->packed, bytes);
    return bytes;
  };
  return [sizes](size_t bytes) { sizes->Add(sizes->unpacked, bytes); };
}

}  // namespace trivium
