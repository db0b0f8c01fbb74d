#ifndef TRIVIUM_RUNTIME_WORKSPACE_H_
#define TRIVIUM_RUNTIME_WORKSPACE_H_

#include <cstdint>
#include <string>

#include "runtime/interrupt.h"

namespace trivium {

// What an operator that holds many rows may use; see QueryOptions.
struct Workspace {
  Interrupt& interrupt;
  uint64_t spill_bytes;
  std::string directory;
  size_t threads = 1;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_WORKSPACE_H_
