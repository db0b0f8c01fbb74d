#ifndef TRIVIUM_RUNTIME_PER_PROCESS_H_
#define TRIVIUM_RUNTIME_PER_PROCESS_H_

#include <pthread.h>

#include <atomic>
#include <cstdint>

namespace trivium {

// Differs in a forked child from what it was in the parent.
inline uint64_t ForkCount() {
  static std::atomic<uint64_t> forks = 0;
  [[maybe_unused]] static const int kCounting =
      pthread_atfork(nullptr, nullptr, [] { ++forks; });
  return forks;
}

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

#endif  // TRIVIUM_RUNTIME_PER_PROCESS_H_
