#include "codecs/surround/processor.hpp"

#include "stages/quadrature.hpp"

namespace sweetspot {
namespace steered {
namespace {

/// Whether an output is mixed from I and Q. It must not depend on the steering, or it would click.
bool usesNetwork(const Options& options, size_t output) noexcept {
  return options.compensatesPhase || (options.flipsRear && output >= kLs);
}

/// Gains in which j is a 90° lead.
struct ComplexRow {
  Complex lt;
  Complex rt;
};

std::array<ComplexRow, kMostOutputs> complexRows(const Options& options,
                                                 const Steering& steering) noexcept {
  Angle ltTurn;
  Angle rtTurn;
  if (steering.compensationRadians != 0) {
    // The weaker input takes most of the turn, so that a sound at one side keeps its phase.
    const double rtShare = (1 + steering.leftRight.doubled().sin) / 2;
    ltTurn = Angle::ofRadians((rtShare - 1) * steering.compensationRadians);
    rtTurn = Angle::ofRadians(rtShare * steering.compensationRadians);
  }
  const Angle flip = options.flipsRear ? rearFlip(steering) : Angle{};
  const Rows rows = rowsOf(options, steering);
  const auto turned = [&](Output output, Angle lt, Angle rt) {
    return ComplexRow{rows[output].lt * Complex(lt.cos, lt.sin),
                      rows[output].rt * Complex(rt.cos, rt.sin)};
  };
  const auto plain = [&](Output output) { return turned(output, ltTurn, rtTurn); };
  const auto flipped = [&](Output output) { return turned(output, ltTurn - flip, rtTurn - flip); };
  return {plain(kL), plain(kR), plain(kC), plain(kLs), flipped(kRs), plain(kLb), flipped(kRb)};
}

class SteeredMatrix final : public Processor {
 public:
  using Settings = Options;

  SteeredMatrix(const Options& options, double sampleRateHz)
      : options_(options),
        outputs_(outputCount(options.mode)),
        detector_(options.tauMs, sampleRateHz) {
    update();
  }

  static Tone steadyState(const Options& options, const Tone& input, double frequencyHz,
                          double sampleRateHz);

  void reset(std::uint64_t frame) noexcept override {
    clock_ = GlideClock(frame);
    network_ = {};
    detector_.reset();
    update();
  }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    clock_.advance(
        frames, [&] { update(); }, [&](const GlideSpan& span) { run(inputs, outputs, span); });
  }

  [[nodiscard]] double blockMicroseconds() const noexcept override {
    return options_.compensatesPhase ? 4 : 3;
  }

  [[nodiscard]] size_t readSteering(std::span<float> values) const noexcept override {
    const size_t count = 2 + 2 * outputs_;
    if (values.size() < count) return 0;
    values[0] = float(steering_.leftRight.inDegrees());
    values[1] = float(steering_.centreSurround.inDegrees());
    const Rows rows = rowsOf(options_, steering_);
    for (size_t output = 0; output < outputs_; ++output) {
      values[2 + 2 * output] = float(rows[output].lt);
      values[3 + 2 * output] = float(rows[output].rt);
    }
    return count;
  }

 private:
  struct Gains {
    GlidingGain ltI;
    GlidingGain rtI;
    GlidingGain ltQ;
    GlidingGain rtQ;
  };

  void update() noexcept {
    network_.flush();
    detector_.flush();
    steering_ = steeringOf(detector_.powers(), options_.focus, options_.compensatesPhase);
    const auto rows = complexRows(options_, steering_);
    for (size_t output = 0; output < outputs_; ++output) {
      gains_[output].ltI.aimAt(rows[output].lt.real());
      gains_[output].rtI.aimAt(rows[output].rt.real());
      gains_[output].ltQ.aimAt(-rows[output].lt.imag());
      gains_[output].rtQ.aimAt(-rows[output].rt.imag());
    }
  }

  void run(std::span<const Block> inputs, std::span<Block> outputs,
           const GlideSpan& span) noexcept {
    const float* lt = &inputs[0][span.offsetInBlock];
    const float* rt = &inputs[1][span.offsetInBlock];
    if (usesNetwork(options_, kLs)) network_.process(lt, rt, span.frames);
    const QuadratureNetwork::Outputs& shifted = network_.outputs();
    if (options_.compensatesPhase) {
      detector_.add(shifted, span.frames);
    } else {
      detector_.add(lt, rt, span.frames);
    }

    for (size_t output = 0; output < outputs_; ++output) {
      float* target = &outputs[output][span.offsetInBlock];
      const auto& [ltI, rtI, ltQ, rtQ] = gains_[output];
      const bool isShifted = usesNetwork(options_, output);
      mixGliding<Mix::replace>(target, ltI, isShifted ? shifted.leftI.data() : lt, rtI,
                               isShifted ? shifted.rightI.data() : rt, span);
      if (ltQ.isZero() && rtQ.isZero()) continue;
      mixGliding<Mix::add>(target, ltQ, shifted.leftQ.data(), rtQ, shifted.rightQ.data(), span);
    }
  }

  Options options_;
  size_t outputs_;
  GlideClock clock_;
  QuadratureNetwork network_;
  PowerDetector detector_;
  Steering steering_;
  std::array<Gains, kMostOutputs> gains_;
};

Tone SteeredMatrix::steadyState(const Options& options, const Tone& input, double frequencyHz,
                                double sampleRateHz) {
  const Powers powers = PowerDetector::settled(input[0], input[1], options.compensatesPhase,
                                               frequencyHz, sampleRateHz);
  const auto rows =
      complexRows(options, steeringOf(powers, options.focus, options.compensatesPhase));
  const Complex inPhase = response(inPhaseFilter(), frequencyHz, sampleRateHz);
  const Complex quadrature = response(quadratureFilter(), frequencyHz, sampleRateHz);

  Tone outputs(outputCount(options.mode));
  for (size_t output = 0; output < outputs.size(); ++output) {
    const auto heard = [&](Complex gain) {
      return usesNetwork(options, output) ? gain.real() * inPhase - gain.imag() * quadrature : gain;
    };
    outputs[output] = heard(rows[output].lt) * input[0] + heard(rows[output].rt) * input[1];
  }
  return outputs;
}

}  // namespace
}  // namespace steered

extern const ProcessorKind kSteeredMatrix =
    nonlinearKind<steered::SteeredMatrix>("the decoder is steered: its matrix follows the signal");

ProcessorStage steered::steeringStage(const Options& options, double sampleRateHz) {
  const size_t networkRing = usesNetwork(options, kLs) ? ringFrames(quadratureFilter()) : 0;
  const size_t ring = std::max(networkRing, PowerDetector::ringFrames(options.tauMs, sampleRateHz));
  return ProcessorStage{&kSteeredMatrix, 2, outputCount(options.mode), ring}.with(options);
}

}  // namespace sweetspot
