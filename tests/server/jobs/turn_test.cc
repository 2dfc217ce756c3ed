#include "server/jobs/turn.h"

#include <gtest/gtest.h>

#include <thread>
#include <utility>

#include "tests/server/jobs/eventually.h"

namespace negpath::server {
namespace {

bool IsTaken(Lane& lane) { return !lane.Enter({}).ok(); }

// Lets another take the only place of `lane`, which has no queue.
Lane::Pass Borrow(Lane& lane) {
  EXPECT_TRUE(Eventually([&] { return !IsTaken(lane); }));
  return lane.Enter({}).value();
}

TEST(TurnTest, LendsItsPlaceDuringALongWaitAndQueuesToGetItBack) {
  Lane lane(1, 0);
  Turn turn(lane, lane.Enter({}).value());
  std::jthread borrower;
  const auto wait = [&] {
    borrower = std::jthread([&, pass = Borrow(lane)]() mutable {
      EXPECT_TRUE(Eventually([&] { return lane.waiting() == 1; }));
      pass.reset();
    });
    return absl::OkStatus();
  };
  EXPECT_TRUE(turn.LendDuring(wait, {}).ok());
  EXPECT_TRUE(IsTaken(lane));
  turn.End();
  EXPECT_FALSE(IsTaken(lane));
}

TEST(TurnTest, StopsQueuingWhenToldTo) {
  Lane lane(1, 0);
  Turn turn(lane, lane.Enter({}).value());
  const StopToken stop;
  Lane::Pass borrowed;
  const auto wait = [&] {
    borrowed = Borrow(lane);
    stop.Cancel();
    return absl::OkStatus();
  };
  EXPECT_TRUE(absl::IsCancelled(turn.LendDuring(wait, stop)));
  EXPECT_EQ(lane.waiting(), 0U);
}

}  // namespace
}  // namespace negpath::server
