#ifndef TRIVIUM_STORAGE_FILE_PER_PROCESS_H_
#define TRIVIUM_STORAGE_FILE_PER_PROCESS_H_

#include <atomic>
#include <cstdint>

#include "storage/file/file_lock.h"

namespace trivium {

// The one `State` of this process, which is never destroyed. A forked child
// gets a new one, since its parent's may be locked by a thread that it lacks.
template <typename State>
State& PerProcess() {
  struct Instance {
    Instance* parent = nullptr;  // So that it is no leak.
    uint64_t forks = ForkCount();
    State state;
  };
  static std::atomic<Instance*> current = new Instance;
  if (Instance* seen = current; seen->forks != ForkCount())
    current.compare_exchange_strong(seen, new Instance{seen});
  return current.load()->state;
}

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_PER_PROCESS_H_
