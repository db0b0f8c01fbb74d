#include "runtime/teamwork.h"

#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <latch>
#include <thread>

namespace trivium {
namespace {

TEST(Teamwork, ThoseWhoWaitDoTheTasksOfTheLeader) {
  Teamwork teamwork;
  std::latch leading(1);
  std::latch both_in_tasks(2);
  std::atomic<int> done = 0;
  int seen_by_second = 0;
  std::thread second([&] {
    leading.wait();
    teamwork.Run(Interrupt(), 1,
                 [&](Teamwork::Team&) { seen_by_second = done; });
  });
  teamwork.Run(Interrupt(), 1, [&](Teamwork::Team& team) {
    EXPECT_TRUE(Teamwork::Engaged());
    leading.count_down();
    team.ForEach(2, [&](size_t, Interrupt&) {
      both_in_tasks.arrive_and_wait();
      ++done;
    });
  });
  second.join();
  EXPECT_EQ(seen_by_second, 2);
  EXPECT_FALSE(Teamwork::Engaged());
}

// Each of two threads is in a task when one of them is cancelled.
TEST(Teamwork, OneThreadFinishesWhatACancelledOneLeaves) {
  for (const size_t cancelled : {0, 1}) {
    Teamwork teamwork;
    std::latch leading(1);
    std::atomic<int> begun = 0;
    std::atomic<bool> has_left = false;
    std::array<std::atomic<bool>, 2> done = {};
    const auto task = [&](size_t index, Interrupt& interrupt) {
      const bool is_first_try = ++begun <= 2;
      while (is_first_try && !has_left) interrupt.Ask();
      done[index] = true;
    };
    const auto run = [&](size_t thread) {
      const Interrupt interrupt(
          [&] { return thread == cancelled && begun >= 2; });
      try {
        teamwork.Run(interrupt, 1, [&](Teamwork::Team& team) {
          if (thread == 0) leading.count_down();
          if (!done[0] || !done[1]) team.ForEach(2, task);
        });
        EXPECT_NE(thread, cancelled);
      } catch (const Error& error) {
        EXPECT_EQ(error.cause(), Error::Cause::kCancelled);
        has_left = true;
      }
    };
    std::thread second([&] {
      leading.wait();
      run(1);
    });
    run(0);
    second.join();
    EXPECT_TRUE(has_left && done[0] && done[1]);
  }
}

}  // namespace
}  // namespace trivium
