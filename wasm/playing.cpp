// The core module, away from the audio thread: designing, and readying and measuring audio. A
// widget downloads all of this before its first sound, so whatever it can do without belongs in
// tools.cpp.
#include "exports.hpp"
#include "sweetspot/loudness.hpp"
#include "sweetspot/unstable/listening.hpp"
#include "sweetspot/unstable/resampler.hpp"

namespace sweetspot::wasm {

template <>
inline constexpr auto kShape<Walls> =
    shape("Walls", Field{"front", &Walls::frontMetres}, Field{"back", &Walls::backMetres},
          Field{"left", &Walls::leftMetres}, Field{"right", &Walls::rightMetres});

template <>
inline constexpr auto kShape<SceneReport> =
    shape("SceneReport", Field{"notes", &SceneReport::notes},
          Field{"speakerIsFed", &SceneReport::speakerIsFed},
          Field{"decoderInput", &SceneReport::decoderInput},
          Field{"seatGainDb", &SceneReport::seatGainDb}, Field{"walls", &SceneReport::walls});

template <>
inline constexpr auto kShape<Pose> =
    shape("Pose", Field{"yaw", &Pose::yawDegrees}, Field{"pitch", &Pose::pitchDegrees},
          Field{"roll", &Pose::rollDegrees});

/// A plan travels with the names of its steered outputs, which its meter readings need.
struct NamedPlan {
  const Design& design;
};

// clang-format off
template <> inline constexpr auto kShape<NamedPlan> = shape("Plan",
    Field{"", [](const NamedPlan& it) -> auto& { return it.design.plan; }},
    Field{"steeredOutputs", [](const NamedPlan& it) { return it.design.steeredOutputs; }});
// clang-format on

template <>
inline constexpr auto kShape<Design> =
    shape("Design", Field{"", &Design::report},
          Field{"plan", [](const Design& it) { return NamedPlan{it}; }},
          Field{"inputChannels", &Design::inputChannels},
          Field{"outputChannels", &Design::outputChannels},
          Field{"tailFrames", &Design::tailFrames}, Field{"latencyFrames", &Design::latencyFrames});

/// Holds a head, or none, for JavaScript.
struct Head {
  std::shared_ptr<const Hrtf> hrtf;

  void load(std::span<const std::uint8_t> packed, double sampleRateHz) {
    hrtf = loadHrtf(packed, sampleRateHz);
  }
  void makeSphere(std::optional<double> radiusMetres, double sampleRateHz) {
    hrtf = sphericalHead(radiusMetres.value_or(kAverageHeadRadiusMetres), sampleRateHz);
  }
};

namespace {

Design designWith(const Scene& scene, double sampleRateHz, Head& head,
                  const std::vector<Placement>& placements, bool hasFixedLatency,
                  std::optional<Pose> pose) {
  return design(scene, {sampleRateHz, head.hrtf, placements, hasFixedLatency, pose});
}

void addToMeter(LoudnessMeter& meter, const std::vector<std::vector<float>>& channels) {
  std::vector<const float*> pointers;
  size_t frames = channels.empty() ? 0 : SIZE_MAX;
  for (const std::vector<float>& channel : channels) {
    pointers.push_back(channel.data());
    frames = std::min(frames, channel.size());
  }
  meter.add(pointers, frames);
}

}  // namespace

EMSCRIPTEN_BINDINGS(playing) {
  OfferedClass<Head>(kCore, "Head()")
      .method<&Head::load>("load(packed, sampleRate)")
      .method<&Head::makeSphere>("makeSphere(radiusMetres, sampleRate)");
  offer<&designWith>(kCore, "design(scene, sampleRate, head, placements, hasFixedLatency, pose)");
  offer<&check>(kCore, "check(scene)");
  offer<&loudnessWeights>(kCore, "loudnessWeights(scene)");
  offer<&testSignal>(kCore, "testSignal(kind, sampleRate)");
  OfferedClass<LoudnessMeter, double, std::vector<double>>(kCore,
                                                           "LoudnessMeter(sampleRate, weights)")
      .method<&addToMeter>("add(channels)")
      .method<&LoudnessMeter::lufs>("lufs()")
      .method<&LoudnessMeter::gainDbTo>("gainDbTo(targetLufs)");
  OfferedClass<Resampler, double, double>(kCore, "Resampler(fromRate, toRate)")
      .method<&Resampler::process>("process(samples)")
      .method<&Resampler::flush>("flush()");
}

}  // namespace sweetspot::wasm
