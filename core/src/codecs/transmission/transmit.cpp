// A model of the link between two points of Gerzon's hierarchy: encode, keep the first few
// transmission signals, add noise, decode.
#include <algorithm>
#include <optional>

#include "codecs/transmission/adaptive_transmission.hpp"
#include "dsp/noise.hpp"
#include "formats/hierarchy.hpp"
#include "stages/entry.hpp"

namespace sweetspot {
namespace {

constexpr double kNoNoiseDb = -120;

class NoisyLink final : public Processor {
 public:
  struct Settings {
    size_t channels = 0;
    double noiseRms = 0;
    bool isAdaptive = false;
    size_t seed = 0;

    static auto fields(auto& self) {
      return std::tie(self.channels, self.noiseRms, self.isAdaptive, self.seed);
    }
  };

  NoisyLink(const Settings& settings, double sampleRateHz)
      : settings_(settings), noise_(settings.seed), frame_(settings.channels) {
    if (settings.isAdaptive) predictor_.emplace(settings.channels, sampleRateHz);
  }

  /// The receiver undoes the prediction, and the noise is no part of the tone.
  static Tone steadyState(const Settings& /*settings*/, const Tone& input, double /*frequencyHz*/,
                          double /*sampleRateHz*/) {
    return input;
  }

  void reset(std::uint64_t frame) noexcept override {
    noise_ = WhiteNoise(settings_.seed, frame * settings_.channels);
    if (predictor_) predictor_->reset(frame);
  }

  [[nodiscard]] double blockMicroseconds() const noexcept override {
    return (predictor_ ? 1.5 : 0.7) * double(settings_.channels);
  }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    for (size_t i = 0; i < frames; ++i) {
      for (size_t signal = 0; signal < frame_.size(); ++signal) frame_[signal] = inputs[signal][i];
      if (predictor_) predictor_->encode(frame_);
      for (double& sample : frame_) sample += settings_.noiseRms * noise_.next();
      if (predictor_) predictor_->decode(frame_);
      for (size_t signal = 0; signal < frame_.size(); ++signal) {
        outputs[signal][i] = float(frame_[signal]);
      }
    }
  }

 private:
  Settings settings_;
  WhiteNoise noise_;
  std::optional<AdaptivePredictor> predictor_;
  std::vector<double> frame_;
};

/// The patent's general 3×3 decoder, from M S T to L C R. At its defaults it is the orthogonal one.
Matrix generalDecoder(const Parameters& parameters) {
  const double phi1 = parameters.number("phiPrime");
  const double phi2 = parameters.number("phiDoublePrime");
  const double w = kSqrtHalf * parameters.number("widthPrime");
  const double k = parameters.number("kPrime");
  const double outerM = kSqrtHalf * sinDegrees(phi1);
  const double outerT = kSqrtHalf * k * cosDegrees(phi2);
  return {{outerM, w, outerT}, {cosDegrees(phi1), 0, -k * sinDegrees(phi2)}, {outerM, -w, outerT}};
}

Matrix encoderFor(const Request& request) {
  const Format& format = request.input;
  // UHJ is made to travel as stereo does.
  Matrix encode = transmissionOf(format.id == "uhj" ? formatById("stereo") : format).encode;
  if (format.id == "3/0") encode = inverse(generalDecoder(request.parameters)) * frontFeeds(format);

  std::vector<double> gains = request.parameters.get<std::vector<double>>("gains");
  if (gains.size() > format.size()) {
    throw SceneError({.message = "transmit has " + std::to_string(gains.size()) + " gains, but " +
                                 format.id + " has only " + std::to_string(format.size()) +
                                 " signals"});
  }
  if (std::any_of(gains.begin(), gains.end(), [](double gain) { return std::abs(gain) < 0.01; })) {
    throw SceneError({.message = "transmit cannot undo a gain nearer to 0 than 0.01; to drop a "
                                 "signal, lower channels"});
  }
  gains.resize(format.size(), 1);
  return Matrix::diagonal(gains) * encode;
}

}  // namespace

extern const ProcessorKind kNoisyLink =
    nonlinearKind<NoisyLink>("the link adds noise or adapts to the signal");

namespace {

Encoding build(const Request& request) {
  const Parameters& parameters = request.parameters;
  const size_t all = request.input.size();
  const size_t kept = std::min(size_t(std::lround(parameters.number("channels"))), all);
  const Matrix encode = encoderFor(request);
  const Matrix send = encode.resized(kept, all);
  const Matrix receive = inverse(encode).resized(all, kept);

  const double noiseDb = parameters.number("noise");
  const bool adaptive = parameters.isOn("adaptive");
  if (noiseDb == kNoNoiseDb && !adaptive) return {&request.input, {LinearMap(receive * send)}};
  const double noiseRms = noiseDb == kNoNoiseDb ? 0 : gainFromDb(noiseDb);
  // Each link in a chain has a noise of its own.
  const NoisyLink::Settings settings = {kept, noiseRms, adaptive, request.placeInChain + 1};
  const ProcessorStage link = ProcessorStage{&kNoisyLink, kept, kept}.with(settings);
  return {&request.input, {LinearMap(send), link, LinearMap(receive)}};
}

Parameter general(const char* id, const char* label, const char* symbol, double value,
                  const Parameter::Range& range) {
  return {.id = id,
          .label = label,
          .symbol = symbol,
          .help = "Of the general 3×3 code. It changes what a link of fewer channels keeps.",
          .defaultValue = value,
          .range = range,
          .inputs = {"3/0"},
          .expert = true};
}

}  // namespace

Encoder transmitEncoder() {
  return {
      {.id = "transmit",
       .name = "Transmit",
       .summary = "Through a link with fewer channels, or with noise, and back to the same format.",
       .source = kMatrixConverterPatent,
       .inputs = formatIdsWhere([](const Format& each) { return !each.isBeyondHierarchy(); }),
       .parameters =
           {{.id = "channels",
             .label = "Channels in the link",
             .help = "It keeps the format's first signals, in the order M, S, T, T4, T5, B, F.",
             .defaultValue = 7.0,
             .range = {1, 7, 1}},
            {.id = "noise",
             .label = "Noise",
             .help = "White noise in each channel, as RMS against full scale. −120 is none.",
             .defaultValue = kNoNoiseDb,
             .range = {kNoNoiseDb, -20, 1, "dB"}},
            {.id = "gains",
             .label = "Channel gains",
             .symbol = "k",
             .help = "Applied before the link and undone after it, to lift weak signals "
                     "over the noise. Those left out are 1.",
             .defaultValue = std::vector<double>{},
             .range = {-100, 100, 0.01},
             .expert = true},
            {.id = "adaptive",
             .label = "Adaptive",
             .help = "Sends each signal less its prediction from the last, so that the "
                     "channels are less alike.",
             .defaultValue = false,
             .expert = true},
            general("phiPrime", "Angle of M", "φ′", 45, {15, 75, 0.01, "°"}),
            general("phiDoublePrime", "Angle of T", "φ″", 45, {15, 75, 0.01, "°"}),
            general("widthPrime", "Gain of S", "w′", 1, {0.25, 4, 0.01}),
            general("kPrime", "Gain of T", "k′", 1, {0.25, 4, 0.01})}},
      build};
}

}  // namespace sweetspot
