// The one thread pool of a process, for queries, searches and imports. It has
// one thread less than there are UsableCores, and starts when it is first
// asked.

#ifndef TRIVIUM_RUNTIME_POOL_H_
#define TRIVIUM_RUNTIME_POOL_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "absl/functional/function_ref.h"

namespace trivium {

// What this thread has allocated and not freed, in a program whose operator new
// counts that. What a helper allocates is moved to the thread that it helps.
inline constinit thread_local int64_t allocated_bytes = 0;

// Lets threads of the pool help the thread that uses it, its owner, with a
// job. Help may come late or never, so the owner must be able to do all the
// work itself. Jobs take turns on the pool, a step at a time.
class Helpers {
 public:
  // `step` does some of the work and returns whether more may be left. Up to
  // `most` threads call it at once. It must not throw, nor have helpers itself.
  Helpers(size_t most, std::function<bool()> step);
  Helpers(const Helpers&) = delete;
  Helpers& operator=(const Helpers&) = delete;
  // Waits for the steps that are under way.
  ~Helpers();

  // To be called whenever there is new work.
  void Invite();

  // Any thread but the pool's is an owner, as a job may pass to another.
  static bool OnOwner();

  // On a helper, hands its allocated_bytes in. On the owner, takes them over.
  void PassMemory();

 private:
  struct Job;

  std::shared_ptr<Job> job_;  // An invitation in the queue may outlast this.
};

// Calls `task` with each number below `count`, on up to `threads` threads. The
// caller takes 0, and whatever no helper has. If any throws, so does this, once
// none is running; the caller's own exception comes first.
void ParallelFor(size_t count, size_t threads,
                 absl::FunctionRef<void(size_t)> task);

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_POOL_H_
