// Runs bin_steering.hpp on a short-time Fourier transform.
#include "codecs/upmix/band_steerer.hpp"

#include <utility>

#include "dsp/fft.hpp"
#include "math/direction.hpp"
#include "sweetspot/unstable/bands.hpp"

namespace sweetspot {
namespace upmix {
namespace {

/// A window is the power of two that comes nearest to this. Longer ones part sounds better, but
/// smear attacks and answer later.
constexpr double kWindowSeconds = 2048 / 48000.0;
constexpr size_t kOverlap = 4;
/// A window's work is done in steps, this many to a hop, so that no block has all of it.
constexpr size_t kStepsPerHop = 4;
enum Step : size_t { kAnalyse, kSteer, kResynthesise };

/// Time constants: of the two covariances, and of the levels that are shown.
constexpr double kRecentSeconds = 0.005;
constexpr double kLastingSeconds = 0.2;
constexpr double kShownSeconds = 0.06;

size_t windowFramesAt(double sampleRateHz) {
  return size_t(1) << std::lround(std::log2(kWindowSeconds * sampleRateHz));
}

size_t latencyFramesOf(size_t windowFrames) {
  return windowFrames + kResynthesise * windowFrames / kOverlap / kStepsPerHop;
}

Complex4 loadBins(const float* spectrum) noexcept {
  const Float4 low = load4(spectrum);
  const Float4 high = load4(spectrum + 4);
  return {__builtin_shufflevector(low, high, 0, 2, 4, 6),
          __builtin_shufflevector(low, high, 1, 3, 5, 7)};
}

void storeBins(float* spectrum, Complex4 bins) noexcept {
  store4(spectrum, __builtin_shufflevector(bins.real, bins.imaginary, 0, 4, 1, 5));
  store4(spectrum + 4, __builtin_shufflevector(bins.real, bins.imaginary, 2, 6, 3, 7));
}

/// Follows the covariance of four bins and their neighbours, at two speeds.
struct Covariances {
  Stokes recent = {};
  Stokes lasting = {};

  void follow(const Stokes* now, float recentDecay, float lastingDecay) noexcept {
    for (Float4 Stokes::* part :
         {&Stokes::total, &Stokes::leftward, &Stokes::forward, &Stokes::quadrature}) {
      const Float4 own = now[0].*part;
      const Float4 neighbours = __builtin_shufflevector(now[-1].*part, own, 3, 4, 5, 6) +
                                __builtin_shufflevector(own, now[1].*part, 1, 2, 3, 4);
      recent.*part =
          flushed(recentDecay * recent.*part + (1 - recentDecay) / 2 * (own + 0.5F * neighbours));
      lasting.*part =
          flushed(lastingDecay * lasting.*part + (1 - lastingDecay) / 3 * (own + neighbours));
    }
  }

  /// Rounds away what has decayed far below hearing, before it becomes a denormal.
  static Float4 flushed(Float4 value) noexcept { return (value + 1e-18F) - 1e-18F; }
};

class BandSteerer final : public Processor {
 public:
  using Settings = upmix::Settings;

  BandSteerer(const Settings& settings, double sampleRateHz)
      : settings_(settings),
        size_(windowFramesAt(sampleRateHz)),
        hopFrames_(size_ / kOverlap),
        stepFrames_(hopFrames_ / kStepsPerHop),
        recentDecay_(decayPerHop(kRecentSeconds, sampleRateHz)),
        lastingDecay_(decayPerHop(kLastingSeconds, sampleRateHz)),
        shownDecay_(decayPerHop(kShownSeconds, sampleRateHz)),
        fft_(size_),
        window_(size_),
        used_(settings.outputs()),
        present_(size_ / Complex4::kFloats + 2),
        covariances_(size_ / Complex4::kFloats) {
    // A sine window goes on twice, and its squares add up to half the overlap.
    const double scale = std::sqrt(2.0 / kOverlap / double(size_));
    for (size_t i = 0; i < size_; ++i)
      window_[i] = float(scale * std::sin(kPi * (double(i) + 0.5) / double(size_)));
    for (Channel& input : inputs_) input = Channel(size_);
    for (const size_t output : used_) outputs_[output] = Channel(size_);
    for (size_t band = 1; band <= kShownBands; ++band) {
      const double edgeHz = shownBandHz(double(band) - 0.5);
      const auto bin = size_t(std::ceil(edgeHz / sampleRateHz * double(size_)));
      bandEdges_[band] = std::min(bin, size_ / 2);
    }
  }

  static Tone steadyState(const Settings& settings, const Tone& input, double /*frequencyHz*/,
                          double /*sampleRateHz*/) {
    const auto binsOf = [](Complex value) {
      return Complex4{filled4(float(value.real())), filled4(float(value.imag()))};
    };
    const Stokes stokes = stokesOf(binsOf(input[0]), binsOf(input[1]));
    std::array<Complex, kOutputs> all;
    steer(binsOf(input[0]), binsOf(input[1]), stokes, stokes, settings,
          [&](size_t output, Complex4 bins) { all[output] = {bins.real[0], bins.imaginary[0]}; });
    Tone outputs;
    for (const size_t output : settings.outputs()) outputs.push_back(all[output]);
    return outputs;
  }

  void reset(std::uint64_t frame) noexcept override {
    position_ = size_t(frame % size_);
    for (Channel& input : inputs_) input.clear();
    for (Channel& output : outputs_) output.clear();
    std::fill(covariances_.begin(), covariances_.end(), Covariances{});
    highestBins_ = {};
    shown_ = {};
  }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    for (size_t done = 0; done < frames;) {
      if (position_ % stepFrames_ == 0) takeStep(position_ % hopFrames_ / stepFrames_);
      const size_t count = std::min(frames - done, stepFrames_ - position_ % stepFrames_);
      for (size_t i = 0; i < inputs_.size(); ++i)
        copySamples(&inputs_[i].ring[position_], &inputs[i][done], count);
      for (size_t i = 0; i < used_.size(); ++i) {
        float* finished = &outputs_[used_[i]].ring[position_];
        copySamples(&outputs[i][done], finished, count);
        std::fill_n(finished, count, 0.F);
      }
      position_ = (position_ + count) % size_;
      done += count;
    }
  }

  [[nodiscard]] size_t latencyFrames() const noexcept override { return latencyFramesOf(size_); }

  [[nodiscard]] double blockMicroseconds() const noexcept override {
    return 12 + 3 * double(used_.size());
  }

  [[nodiscard]] size_t readBands(std::span<float> powers) const noexcept override {
    const size_t count = used_.size() * kShownBands;
    if (powers.size() < count) return 0;
    for (size_t i = 0; i < used_.size(); ++i)
      std::copy_n(shown_[used_[i]].begin(), kShownBands, &powers[i * kShownBands]);
    return count;
  }

 private:
  struct Channel {
    explicit Channel(size_t size = 0) : ring(size), spectrum(size) {}

    void clear() noexcept {
      std::fill(ring.begin(), ring.end(), 0.F);
      std::fill(spectrum.begin(), spectrum.end(), 0.F);
    }

    /// The last window of an input, or the next window of an output, from `position_` round.
    std::vector<float> ring;
    std::vector<float> spectrum;
  };

  [[nodiscard]] float decayPerHop(double seconds, double sampleRateHz) const {
    return float(std::exp(-double(hopFrames_) / (seconds * sampleRateHz)));
  }

  void takeStep(size_t step) noexcept {
    if (step == kAnalyse) analyse();
    if (step == kSteer) steerBins();
    if (step == kResynthesise) resynthesise();
  }

  void analyse() noexcept {
    for (Channel& input : inputs_) {
      for (size_t i = 0; i < size_; i += 4) {
        const Float4 samples = load4(&input.ring[(position_ + i) & (size_ - 1)]);
        store4(&input.spectrum[i], load4(&window_[i]) * samples);
      }
      fft_.forward(input.spectrum.data());
    }
    // The highest bin shares a place with the lowest, and is too high to need steering.
    for (size_t side = 0; side < 2; ++side)
      highestBins_[side] = std::exchange(inputs_[side].spectrum[1], 0);
    for (size_t group = 0; group < covariances_.size(); ++group)
      present_[group + 1] = stokesOf(inputBins(0, group), inputBins(1, group));
    for (size_t group = 0; group < covariances_.size(); ++group)
      covariances_[group].follow(&present_[group + 1], recentDecay_, lastingDecay_);
  }

  [[nodiscard]] Complex4 inputBins(size_t side, size_t group) const noexcept {
    return loadBins(&inputs_[side].spectrum[group * Complex4::kFloats]);
  }

  void steerBins() noexcept {
    const Settings settings = settings_;
    for (size_t group = 0; group < covariances_.size(); ++group) {
      const auto& [recent, lasting] = covariances_[group];
      steer(inputBins(0, group), inputBins(1, group), recent, lasting, settings,
            [&](size_t output, Complex4 bins) {
              storeBins(&outputs_[output].spectrum[group * Complex4::kFloats], bins);
            });
    }
    for (const size_t output : used_) {
      std::vector<float>& spectrum = outputs_[output].spectrum;
      spectrum[1] = output <= kR ? highestBins_[output] : 0;
      for (size_t band = 0; band < kShownBands; ++band) {
        const float* bins = spectrum.data() + 2 * bandEdges_[band];
        const float energy = dotProduct(bins, bins, 2 * (bandEdges_[band + 1] - bandEdges_[band]));
        // Half of a band's energy is in the negative frequencies.
        const float power = energy * 2 * kOverlap / float(size_);
        float& shown = shown_[output][band];
        shown = sanitised(power + shownDecay_ * (shown - power));
      }
    }
  }

  void resynthesise() noexcept {
    for (const size_t used : used_) {
      Channel& output = outputs_[used];
      fft_.backward(output.spectrum.data());
      for (size_t i = 0; i < size_; i += 4) {
        float* sum = &output.ring[(position_ + i) & (size_ - 1)];
        store4(sum, load4(sum) + load4(&window_[i]) * load4(&output.spectrum[i]));
      }
    }
  }

  const Settings settings_;
  const size_t size_;
  const size_t hopFrames_;
  const size_t stepFrames_;
  const float recentDecay_;
  const float lastingDecay_;
  const float shownDecay_;
  Fft fft_;
  std::vector<float> window_;
  std::vector<size_t> used_;
  /// In bins.
  std::array<size_t, kShownBands + 1> bandEdges_ = {};

  size_t position_ = 0;
  std::array<Channel, 2> inputs_ = {Channel(), Channel()};
  std::vector<Channel> outputs_ = std::vector<Channel>(kOutputs);
  std::array<float, 2> highestBins_ = {};
  /// This window's covariances, with an empty group of neighbours at each end.
  std::vector<Stokes> present_;
  std::vector<Covariances> covariances_;
  std::array<std::array<float, kShownBands>, kOutputs> shown_ = {};
};

}  // namespace
}  // namespace upmix

extern const ProcessorKind kBandSteerer = nonlinearKind<upmix::BandSteerer>(
    "the decoder is steered: each band's matrix follows the signal");

ProcessorStage upmix::steeringStage(const Settings& settings, double sampleRateHz) {
  const size_t ring = framesIn(2.5 * kLastingSeconds, sampleRateHz);
  return ProcessorStage{&kBandSteerer, 2, settings.outputs().size(), ring}.with(settings);
}

Matrix upmix::ambienceGains(const Settings& settings) {
  Matrix gains(kOutputs, 2);
  const Stokes diffuse = {.total = filled4(1)};
  // The first of the four bins holds the left input, and the second the right.
  steer(Complex4{.real = {1}}, Complex4{.real = {0, 1}}, diffuse, diffuse, settings,
        [&](size_t output, Complex4 bins) {
          for (size_t side = 0; side < 2; ++side) gains(output, side) = bins.real[side];
        });
  return Matrix::selection(settings.outputs(), kOutputs) * gains;
}

size_t upmix::latencyFramesAt(double sampleRateHz) {
  return latencyFramesOf(windowFramesAt(sampleRateHz));
}

}  // namespace sweetspot
