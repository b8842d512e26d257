// What the worklet calls for each block. Audio passes through fixed blocks in the module's memory,
// so that a call takes only numbers and makes no garbage.
#include <array>

#include "exports.hpp"
#include "sweetspot/engine.hpp"
#include "sweetspot/limiter.hpp"
#include "sweetspot/unstable/equaliser.hpp"

namespace sweetspot::wasm {

// clang-format off
template <> inline constexpr std::array kWords<EqualiserBand::Shape> = {"low-shelf", "peak", "high-shelf"};
template <> inline constexpr auto kShape<EqualiserBand> = shape("EqualiserBand",
    Field{"shape", &EqualiserBand::shape}, Field{"frequencyHz", &EqualiserBand::frequencyHz},
    Field{"gainDb", &EqualiserBand::gainDb}, Field{"q", &EqualiserBand::q});
template <> inline constexpr auto kShape<Equalisation> = shape("Equalisation",
    Field{"preampDb", &Equalisation::preampDb}, Field{"bands", &Equalisation::bands});
// clang-format on

namespace {

/// Web Audio's render quantum.
constexpr size_t kBlockFrames = 128;
constexpr auto kMostChannels = size_t(kLimits.channel.max);

/// One block for each channel, which is the input before a call and the output after it. A module
/// runs on one thread, so all its processors share them.
std::array<std::array<float, kBlockFrames>, kMostChannels> blocks;
/// Room for a level for each speaker, or for a steered decoder's state.
std::array<float, 4 * kMostChannels> readings;

std::span<float* const> channels(size_t count) {
  static const auto kPointers = [] {
    std::array<float*, kMostChannels> pointers = {};
    for (size_t i = 0; i < kMostChannels; ++i) pointers[i] = blocks[i].data();
    return pointers;
  }();
  return {kPointers.data(), std::min(count, kMostChannels)};
}

template <typename Realtime>
void process(Realtime& realtime, size_t inputs, size_t outputs, size_t frames) noexcept {
  const std::span<float* const> in = channels(inputs);
  realtime.process({in.data(), in.size()}, channels(outputs), std::min(frames, kBlockFrames));
}

void submit(Engine& engine, Plan plan, float gain) { engine.submit(std::move(plan), gain); }

/// These three fill `readings`, and return how many numbers they wrote.
size_t readMeters(Engine& engine) noexcept { return engine.readMeters(readings); }
size_t readSteering(Engine& engine) noexcept { return engine.readSteering(readings); }
size_t readBands(Engine& engine) noexcept { return engine.readBands(readings); }

std::span<float> blocksView() noexcept {
  return {blocks.front().data(), kMostChannels * kBlockFrames};
}
std::span<float> readingsView() noexcept { return readings; }

}  // namespace

EMSCRIPTEN_BINDINGS(realtime) {
  offer<&blocksView>(kCore, "blocks()");
  offer<&readingsView>(kCore, "readings()");
  OfferedClass<Engine, double>(kCore, "Engine(sampleRate)")
      .method<&submit>("submit(plan, gain)")
      .method<&process<Engine>>("process(inputs, outputs, frames)")
      .method<&Engine::reset>("reset()")
      .method<&Engine::setMetering>("setMetering(on)")
      .method<&readMeters>("readMeters()")
      .method<&readSteering>("readSteering()")
      .method<&readBands>("readBands()");
  OfferedClass<Equaliser, double>(kCore, "Equaliser(sampleRate)")
      .method<&Equaliser::set>("set(equalisation)")
      .method<&process<Equaliser>>("process(inputs, outputs, frames)");
  OfferedClass<Limiter, double, size_t, float>(kCore, "Limiter(sampleRate, channels, volume)")
      .method<&Limiter::setVolume>("setVolume(volume)")
      .method<&process<Limiter>>("process(inputs, outputs, frames)");
}

}  // namespace sweetspot::wasm
