// Matrix surround encoders: from four or five channels to Lt and Rt.
#include "codecs/surround/detector.hpp"
#include "stages/entry.hpp"
#include "stages/quadrature.hpp"

namespace sweetspot {
namespace {

using steered::k22Point5Degrees;
using steered::PowerDetector;
using steered::Powers;

/// The channels of 3/1 and 3/2, where S stands in the place of Ls.
enum Input : size_t { kL, kR, kC, kLs, kRs };

/// The gain of Ls to Lt, given how far Ls stands alone, from 0 to 1. That of Rs to Rt is the
/// conjugate. At 0, equal surrounds steer to the rear; at 1, the gain is real.
Complex ownSideGain(double alone) noexcept {
  constexpr double kShiftRadians = 1.1437177404024204;  // acos(√2 − 1)
  return std::polar(k22Point5Degrees.cos, kShiftRadians * (1 - alone));
}

struct OwnSideGains {
  Complex left;
  Complex right;
};

OwnSideGains ownSideGains(const Powers& surrounds) noexcept {
  const double leadDb = 10 * std::log10((surrounds.left + steered::kLeastPower) /
                                        (surrounds.right + steered::kLeastPower));
  return {ownSideGain(smoothStep(leadDb, 3, 15)),
          std::conj(ownSideGain(smoothStep(-leadDb, 3, 15)))};
}

/// All of an encoder but each surround's gain to its own side.
Matrix fixedGains(size_t inputs) {
  const double across = inputs > kRs ? -k22Point5Degrees.sin : 0;
  return Matrix{{1, 0, kSqrtHalf, 0, across}, {0, 1, kSqrtHalf, across, 0}}.resized(2, inputs);
}

/// From the inputs of ActiveEncoder, with its gains held.
LinearMap heldEncoder(const OwnSideGains& gains) {
  return complexMap({{1, 0, gains.left.real(), 0}, {0, 1, 0, gains.right.real()}},
                    {{0, 0, gains.left.imag(), 0}, {0, 0, 0, gains.right.imag()}});
}

/// Takes the two fixed mixes, then Ls and Rs.
class ActiveEncoder final : public Processor {
 public:
  struct Settings {
    double tauMs = steered::kDefaultTauMs;

    static auto fields(auto& self) { return std::tie(self.tauMs); }
  };

  ActiveEncoder(const Settings& settings, double sampleRateHz)
      : detector_(settings.tauMs, sampleRateHz) {
    update();
  }

  static Tone steadyState(const Settings& /*settings*/, const Tone& input, double frequencyHz,
                          double sampleRateHz) {
    const Powers powers =
        PowerDetector::settled(input[2], input[3], false, frequencyHz, sampleRateHz);
    return heldEncoder(ownSideGains(powers)).respond(input, frequencyHz, sampleRateHz);
  }

  void reset(std::uint64_t frame) noexcept override {
    clock_ = GlideClock(frame);
    fixed_ = surrounds_ = {};
    detector_.reset();
    update();
  }

  [[nodiscard]] double blockMicroseconds() const noexcept override { return 3; }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    clock_.advance(
        frames, [&] { update(); }, [&](const GlideSpan& span) { run(inputs, outputs, span); });
  }

 private:
  void update() noexcept {
    fixed_.flush();
    surrounds_.flush();
    detector_.flush();
    const auto [left, right] = ownSideGains(detector_.powers());
    leftI_.aimAt(left.real());
    leftQ_.aimAt(-left.imag());
    rightI_.aimAt(right.real());
    rightQ_.aimAt(-right.imag());
  }

  void run(std::span<const Block> inputs, std::span<Block> outputs,
           const GlideSpan& span) noexcept {
    const size_t at = span.offsetInBlock;
    fixed_.process(&inputs[0][at], &inputs[1][at], span.frames);
    surrounds_.process(&inputs[2][at], &inputs[3][at], span.frames);
    detector_.add(&inputs[2][at], &inputs[3][at], span.frames);

    float* lt = &outputs[0][at];
    float* rt = &outputs[1][at];
    std::copy_n(fixed_.outputs().leftI.data(), span.frames, lt);
    std::copy_n(fixed_.outputs().rightI.data(), span.frames, rt);
    const QuadratureNetwork::Outputs& rear = surrounds_.outputs();
    mixGliding<Mix::add>(lt, leftI_, rear.leftI.data(), leftQ_, rear.leftQ.data(), span);
    mixGliding<Mix::add>(rt, rightI_, rear.rightI.data(), rightQ_, rear.rightQ.data(), span);
  }

  GlideClock clock_;
  QuadratureNetwork fixed_;
  QuadratureNetwork surrounds_;
  PowerDetector detector_;
  GlidingGain leftI_;
  GlidingGain leftQ_;
  GlidingGain rightI_;
  GlidingGain rightQ_;
};

/// From 3/2 to the inputs of ActiveEncoder.
LinearMap fixedMixesAndSurrounds() {
  Matrix gains = fixedGains(kRs + 1).resized(4, kRs + 1);
  gains(2, kLs) = gains(3, kRs) = 1;
  return LinearMap(gains);
}

Encoding buildPassive(const Request& request) {
  const Format* stereo = &formatById("stereo");
  if (request.input.rear.size() == 2) {
    return {stereo, {fixedMixesAndSurrounds().then(heldEncoder(ownSideGains({})))}};
  }
  return {stereo, {complexMap(fixedGains(kLs + 1), {{0, 0, 0, kSqrtHalf}, {0, 0, 0, -kSqrtHalf}})}};
}

}  // namespace

extern const ProcessorKind kActiveEncoder =
    nonlinearKind<ActiveEncoder>("the active encoder's phase shifts follow the signal");

namespace {

Encoding buildActive(const Request& request) {
  // A single surround has no side to lean to.
  if (request.input.rear.size() == 1) return buildPassive(request);
  const ActiveEncoder::Settings settings;
  const size_t ring = std::max(ringFrames(quadratureFilter()),
                               PowerDetector::ringFrames(settings.tauMs, request.sampleRateHz));
  return {&formatById("stereo"),
          {fixedMixesAndSurrounds(), ProcessorStage{&kActiveEncoder, 4, 2, ring}.with(settings)}};
}

}  // namespace

Encoder passiveSurroundEncoder() {
  return {{.id = "encode-passive",
           .name = "Passive surround encoder",
           .summary = "Mixes surround down to two channels with fixed phase shifts, for a matrix "
                      "surround decoder to unfold.",
           .source = kSurroundDecodersPaper,
           .inputs = {"5.1", "3/2", "3/1"},
           .output = "stereo",
           .matrixSurround = true},
          buildPassive};
}

Encoder activeSurroundEncoder() {
  return {{.id = "encode-active",
           .name = "Active surround encoder",
           .summary = "Mixes surround down to two channels, and drops the phase shift from a "
                      "surround that plays alone, so that it decodes to its own side.",
           .source = kSurroundDecodersPaper,
           .inputs = {"5.1", "3/2", "3/1"},
           .output = "stereo",
           .matrixSurround = true},
          buildActive};
}

}  // namespace sweetspot
