#include "runtime/pool.h"

#include <atomic>
#include <mutex>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

#include "gtest/gtest.h"
#include "runtime/machine.h"

namespace trivium {
namespace {

TEST(Pool, RunsEachTaskOnceOnNoMoreThreadsThanCores) {
  std::vector<std::atomic<int>> calls(400);
  std::mutex mutex;
  std::set<std::thread::id> threads;
  ParallelFor(20, 64, [&](size_t outer) {
    ParallelFor(20, 64, [&](size_t inner) {
      ++calls[20 * outer + inner];
      const std::lock_guard lock(mutex);
      threads.insert(std::this_thread::get_id());
    });
  });
  for (const std::atomic<int>& count : calls) EXPECT_EQ(count, 1);
  EXPECT_LE(threads.size(), UsableCores());
}

TEST(Pool, PassesOnAHelpersMemoryAndFailure) {
  if (UsableCores() == 1) GTEST_SKIP() << "one core has no helpers";
  std::atomic<bool> helped = false;
  const int64_t before = allocated_bytes;
  const auto task = [&](size_t number) {
    if (number == 0) return helped.wait(false);
    allocated_bytes += 1000;
    helped = true;
    helped.notify_one();
    throw std::runtime_error("failed");
  };
  EXPECT_THROW(ParallelFor(2, 2, task), std::runtime_error);
  EXPECT_EQ(allocated_bytes - before, 1000);
}

TEST(Pool, AnEndlessJobLetsAnotherHaveItsTurn) {
  if (UsableCores() == 1) GTEST_SKIP() << "one core has no helpers";
  Helpers endless(UsableCores(), [] { return true; });
  endless.Invite();
  std::atomic<int> steps = 0;
  Helpers other(1, [&] { return ++steps < 100; });
  other.Invite();
  while (steps < 100) std::this_thread::yield();
  EXPECT_EQ(steps, 100);
}

// A reader of results may change threads, and must still poll for cancellation.
TEST(Pool, AJobPassesToAnotherThreadWithItsMemory) {
  Helpers helpers(1, [] { return false; });
  std::thread([&] {
    allocated_bytes = 7;
    helpers.PassMemory();
    EXPECT_TRUE(Helpers::OnOwner());
    EXPECT_EQ(allocated_bytes, 7);
  }).join();
}

}  // namespace
}  // namespace trivium
