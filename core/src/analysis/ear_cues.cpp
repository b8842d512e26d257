// The differences between the ears, from the same responses that the headphones play. They are
// taken in bands like the ear's own: fourth-order gammatones, on Glasberg and Moore's ERB scale.
#include <algorithm>
#include <bit>

#include "analysis/scene_model.hpp"
#include "binaural/fold.hpp"
#include "dsp/minimum_phase.hpp"
#include "sweetspot/hearing.hpp"

namespace sweetspot {
namespace {

constexpr size_t kBandsPerCue = 10;
/// The interaural time is sought in these steps, and this many to each side.
constexpr double kLagStepSeconds = 25e-6;
constexpr int kLagSteps = 40;

double erbHzAt(double hz) { return 24.7 + 0.108 * hz; }

/// The middles of bands that are evenly spaced on the ERB scale.
std::vector<double> bandsBetween(double lowHz, double highHz) {
  std::vector<double> middlesHz;
  for (size_t band = 0; band < kBandsPerCue; ++band) {
    const double erbHz = erbHzAt(lowHz) * std::pow(erbHzAt(highHz) / erbHzAt(lowHz),
                                                   double(band) / (kBandsPerCue - 1));
    middlesHz.push_back(lowHz + (erbHz - erbHzAt(lowHz)) / (erbHzAt(1) - erbHzAt(0)));
  }
  return middlesHz;
}

/// The two ears' spectra inside one band.
struct EarBand {
  double firstHz = 0;
  std::vector<std::array<Complex, 2>> bins;

  [[nodiscard]] double energy(size_t ear) const {
    double sum = 0;
    for (const auto& bin : bins) sum += std::norm(bin[ear]);
    return sum;
  }
};

class Ears {
 public:
  Ears(const SceneModel& model, const Hrtf& head) : model_(model) {
    Scene dry = model.scene();
    dry.room.reset();
    std::vector<double> delaySeconds;
    for (const Radiator& radiator : model.radiators())
      delaySeconds.push_back(radiator.delaySeconds);
    const std::vector<EarResponses> responses = speakerResponses(dry, delaySeconds, head);
    size_t taps = framesIn(0.04, head.sampleRateHz());
    for (const auto& [left, right] : responses) taps = std::max({taps, left.size(), right.size()});
    Fft fft(std::bit_ceil(2 * taps));
    binHz_ = head.sampleRateHz() / double(fft.size());
    for (const auto& [left, right] : responses)
      spectra_.push_back({fft.bins(left), fft.bins(right)});
  }

  [[nodiscard]] EarCues cuesOf(const PannedSound& sound) const {
    return {timeSecondsOf(sound), levelDbOf(sound)};
  }

 private:
  /// A decoder's gains change little within a band, so they are taken at its middle.
  [[nodiscard]] EarBand bandOf(const PannedSound& sound, double middleHz) const {
    const double widthHz = 1.019 * erbHzAt(middleHz);
    const auto first = size_t((middleHz - 2 * widthHz) / binHz_);
    const size_t end =
        std::min(size_t((middleHz + 2 * widthHz) / binHz_) + 1, spectra_[0][0].size());
    EarBand band = {double(first) * binHz_};
    band.bins.resize(std::max(first, end) - first);
    const std::vector<Complex> feeds = model_.feeds(sound, middleHz);
    for (size_t speaker = 0; speaker < feeds.size(); ++speaker) {
      // The responses hold the delay already.
      const Complex gain =
          feeds[speaker] * delayed(-model_.radiators()[speaker].delaySeconds, middleHz);
      for (size_t i = 0; gain != 0.0 && i < band.bins.size(); ++i) {
        for (size_t ear = 0; ear < 2; ++ear)
          band.bins[i][ear] += gain * Complex(spectra_[speaker][ear][first + i]);
      }
    }
    for (size_t i = 0; i < band.bins.size(); ++i) {
      const double away = (band.firstHz + double(i) * binHz_ - middleHz) / widthHz;
      for (Complex& ear : band.bins[i]) ear /= (1 + away * away) * (1 + away * away);
    }
    return band;
  }

  /// The peak of the sum of the bands' correlations. One band's alone has a peak in every cycle.
  [[nodiscard]] double timeSecondsOf(const PannedSound& sound) const {
    std::array<double, 2 * kLagSteps + 1> correlation = {};
    for (const double middleHz : bandsBetween(200, 1300)) {
      const EarBand band = bandOf(sound, middleHz);
      const double scale = std::sqrt(band.energy(0) * band.energy(1));
      for (size_t i = 0; scale > 0 && i < band.bins.size(); ++i) {
        const double hz = band.firstHz + double(i) * binHz_;
        const Complex step = delayed(kLagStepSeconds, hz);
        Complex cross = band.bins[i][0] * std::conj(band.bins[i][1]) / scale *
                        delayed(-kLagSteps * kLagStepSeconds, hz);
        for (double& sum : correlation) {
          sum += cross.real();
          cross *= step;
        }
      }
    }
    const size_t peak =
        std::max_element(correlation.begin() + 1, correlation.end() - 1) - correlation.begin();
    if (correlation[peak] == 0) return NAN;
    const double before = correlation[peak - 1];
    const double after = correlation[peak + 1];
    const double between = (before - after) / (2 * (before + after - 2 * correlation[peak]));
    return (double(peak) - kLagSteps + std::clamp(between, -1.0, 1.0)) * kLagStepSeconds;
  }

  /// The mean over the bands in which there is sound.
  [[nodiscard]] double levelDbOf(const PannedSound& sound) const {
    double sum = 0;
    double count = 0;
    for (const double middleHz : bandsBetween(1500, 8000)) {
      const EarBand band = bandOf(sound, middleHz);
      const double levelDb = 10 * std::log10(band.energy(0) / band.energy(1));
      if (!std::isfinite(levelDb)) continue;
      sum += levelDb;
      ++count;
    }
    return sum / count;
  }

  const SceneModel& model_;
  double binHz_ = 0;
  /// By speaker and ear.
  std::vector<std::array<Spectrum, 2>> spectra_;
};

}  // namespace

std::vector<EarCues> earCues(const Scene& scene, const std::vector<Placement>& sources,
                             const Hrtf& head) {
  const SceneModel model(scene);
  const Ears ears(model, head);
  std::vector<EarCues> cues;
  for (const Placement& source : sources) cues.push_back(ears.cuesOf(model.placed(source)));
  return cues;
}

std::vector<EarCues> earCueSweep(const Scene& scene, const Hrtf& head) {
  const SceneModel model(scene);
  const Ears ears(model, head);
  std::vector<EarCues> cues;
  for (const PannedSound& sound : model.sweep()) cues.push_back(ears.cuesOf(sound));
  return cues;
}

}  // namespace sweetspot
