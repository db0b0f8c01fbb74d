#include "wcoj/spare_core.h"

#include "gtest/gtest.h"

namespace trivium {
namespace {

TEST(SpareCores, AreNeverMoreThanTheProcessHas) {
  for (int round = 0; round < 2; ++round) {
    const SpareCores all(UsableCores() + 6);
    EXPECT_EQ(all.granted(), UsableCores() - 1);
    EXPECT_EQ(SpareCores(1).granted(), 0);
  }
}

}  // namespace
}  // namespace trivium
