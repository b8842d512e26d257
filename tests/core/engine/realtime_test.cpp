// What a host's audio thread relies on.
#include <atomic>
#include <catch2/catch_test_macros.hpp>
#include <mutex>
#include <thread>

#include "support/allocations.hpp"
#include "support/engine_scenes.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

/// They share some segments and some rooms, and the last has more inputs than the rest.
std::vector<Plan> variedPlans() {
  Scene noisy = threeSpeakers({"gerzon-preserve"});
  noisy.via = {{"transmit", {{"noise", -60.0}, {"adaptive", true}}}};
  Scene moved = griesinger();
  moved.speakers[0].distanceMetres = 1.7;
  moved.room = kSmallRoom;
  std::vector<Plan> plans;
  for (const auto& head : headAndNone()) {
    for (const Scene& scene :
         {threeSpeakers({"direct"}), threeSpeakers(kWithBassFilter, kLivingRoom), noisy,
          threeSpeakers({"gerzon-multiway"}, kLivingRoom), griesinger(), moved,
          sceneOf({"ambisonic-sampling"}, {0, 120, -120}, "ambix")}) {
      plans.push_back(design(scene, {.head = head}).plan);
    }
  }
  return plans;
}

/// One callback of a host, with its buffers.
struct Callback {
  Samples input = noise(700, 1);
  Audio output = Audio(3, Samples(input.size()));

  void run(Engine& engine) {
    const std::array<const float*, 2> from = {input.data(), input.data()};
    const std::array<float*, 3> to = {output[0].data(), output[1].data(), output[2].data()};
    std::array<float, 16> readings = {};
    engine.process(from, to, input.size());
    engine.readMeters(readings);
    engine.readSteering(readings);
  }
};

}  // namespace

TEST_CASE("committing and rendering neither allocate nor free", "[engine]") {
  CHECK(heapCallsDuring([] { noise(10, 1); }) == 2);
  Engine engine(kRateHz);
  engine.setMetering(true);
  Callback callback;
  size_t step = 0;
  for (const Plan& plan : variedPlans()) {
    PreparedPlan prepared = engine.prepare(plan);
    static_assert(noexcept(engine.commit(prepared)));
    const auto commitAndPlay = [&] {
      engine.commit(prepared);
      // Some plans are overtaken, some wait behind a fade, and some do not.
      for (size_t i = 0; i < step % 4; ++i) callback.run(engine);
    };
    CHECK(heapCallsDuring(commitAndPlay) == 0);
    ++step;
  }
  CHECK(energy(callback.output[0]) > 0);
}

TEST_CASE("commit takes only its own engine's plans, and hands back a spent one", "[engine]") {
  const auto plan = design(threeSpeakers({"direct"}), {}).plan;
  Engine engine(kRateHz);
  PreparedPlan empty;
  PreparedPlan foreign = Engine(kRateHz).prepare(plan);
  PreparedPlan first = engine.prepare(plan, 1);
  PreparedPlan second = engine.prepare(plan, 2);
  const auto gain = [&] { return run(engine, {Samples(1500, 1)}, 1)[0].back(); };
  CHECK_FALSE(engine.commit(empty));
  CHECK_FALSE(engine.commit(foreign));
  CHECK(gain() == 0);

  engine.reset();
  CHECK(engine.commit(first));
  CHECK(engine.commit(second));
  CHECK(gain() == 2);
  // It now holds the first plan, which can play again.
  CHECK(engine.commit(second));
  CHECK(gain() == 1);
}

// docs/architecture.md says how to run this under ThreadSanitizer.
TEST_CASE("other threads can prepare and free plans while one renders", "[engine][threads]") {
  const std::vector<Plan> plans = variedPlans();
  Engine engine(kRateHz);
  engine.setMetering(true);

  // The audio thread never waits for the lock, and does not hold it while it renders.
  std::mutex mutex;
  PreparedPlan mailbox;
  bool hasMail = false;
  std::atomic<int> preparers = 2;
  const auto prepareAll = [&](size_t stride) {
    for (size_t i = 0; i < 2 * plans.size(); ++i) {
      PreparedPlan prepared = engine.prepare(plans[i * stride % plans.size()]);
      for (bool isPosted = false; !isPosted; std::this_thread::yield()) {
        const std::scoped_lock lock(mutex);
        isPosted = !std::exchange(hasMail, true);
        if (isPosted) std::swap(mailbox, prepared);
      }
    }
    --preparers;
  };
  std::thread first(prepareAll, 1);
  std::thread second(prepareAll, 3);

  Callback callback;
  size_t commits = 0;
  size_t heapCalls = 0;
  double loudest = 0;
  while (preparers > 0 || hasMail) {
    heapCalls += heapCallsDuring([&] {
      if (const std::unique_lock lock(mutex, std::try_to_lock);
          lock && std::exchange(hasMail, false))
        commits += size_t(engine.commit(mailbox));
      callback.run(engine);
    });
    loudest = std::max(loudest, peak(callback.output[0]));
  }
  first.join();
  second.join();
  CHECK(commits == 4 * plans.size());
  CHECK(heapCalls == 0);
  CHECK(loudest > 0.1);
  CHECK(loudest < 2);
}
