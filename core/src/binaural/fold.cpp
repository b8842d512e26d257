#include "binaural/fold.hpp"

#include <algorithm>

#include "binaural/room.hpp"
#include "dsp/simd.hpp"
#include "dsp/sinc.hpp"
#include "scene/directivity.hpp"

namespace sweetspot {
namespace {

constexpr size_t kDelayKernelTaps = 24;

void addAt(std::vector<float>& target, size_t start, const std::vector<float>& source,
           double gain) {
  target.resize(std::max(target.size(), start + source.size()));
  addScaled(target.data() + start, source.data(), float(gain), source.size());
}

/// Adds a response after a delay, and after the kernel's own half-width.
void addDelayed(std::vector<float>& target, const std::vector<float>& taps, double delayFrames,
                double gain) {
  static const SincKernel kKernel(kDelayKernelTaps, 1, 6);
  const auto whole = static_cast<size_t>(delayFrames);
  std::array<float, kDelayKernelTaps> kernel = {};
  kKernel.write(delayFrames - double(whole), kernel);
  for (size_t i = kernel.size(); i-- > 0;) addAt(target, whole + i, taps, gain * kernel[i]);
}

/// Filters a response, with room for the filter to ring.
void ringThrough(const Filter& filter, std::vector<float>& taps) {
  if (taps.empty() || filter.empty()) return;
  taps.resize(taps.size() + ringFrames(filter));
  // Leading zeros must stay exact, and need no work.
  const auto first = std::find_if(taps.begin(), taps.end(), [](float tap) { return tap != 0; });
  applyFilter(filter, {first, taps.end()});
}

/// Drops the end that lies 80 dB below the whole, since each partition costs time.
void trim(EarResponses& ears) {
  for (std::vector<float>& taps : ears) {
    double allowance = 1e-8 * dotProduct(taps.data(), taps.data(), taps.size());
    while (!taps.empty() && (allowance -= double(taps.back()) * taps.back()) >= 0) taps.pop_back();
  }
}

Vec3 directionAtHead(const Path& path, const Listener& listener, const Pose& pose) {
  const Vec3 seated =
      seenByHead(path.offset, listener.yawDegrees, listener.pitchDegrees, listener.rollDegrees);
  return normalised(seenByHead(seated, pose.yawDegrees, pose.pitchDegrees, pose.rollDegrees));
}

EarResponses responseOf(const std::vector<Path>& paths, double extraSeconds, const Scene& scene,
                        const Hrtf& head, const Pose& pose) {
  const double rateHz = head.sampleRateHz();
  const Filter wall = {firstOrderLowPass(kWallCornerHz, rateHz)};
  EarResponses ears;
  // From the most reflections to the fewest, so that each wall is one pass over the sum.
  for (size_t reflections = kMostReflections + 1; reflections-- > 0;) {
    for (std::vector<float>& ear : ears) ringThrough(wall, ear);
    for (const Path& path : paths) {
      if (path.reflections != reflections) continue;
      Hrir hrir = head.response(directionAtHead(path, scene.listener, pose));
      const Filter beam = directivityFilter(scene.directivity, path.axisCosine, rateHz);
      const double seconds = length(path.offset) / kSpeedOfSoundMetresPerSecond + extraSeconds +
                             kLongestInterauralSeconds / 2 + hrir.sharedSeconds;
      for (size_t ear = 0; ear < 2; ++ear) {
        const double arrival = seconds + (ear == 0 ? -0.5 : 0.5) * hrir.interauralSeconds;
        ringThrough(beam, hrir.taps[ear]);
        addDelayed(ears[ear], hrir.taps[ear], std::max(0.0, arrival) * rateHz, path.gain);
      }
    }
  }
  return ears;
}

using Terms = std::span<const LinearMap::Term* const>;

/// The sum of each term's mix through its filter, less the first `skipped` sections, which all the
/// terms share. They are in the order of their filters, so that those that go on alike are
/// neighbours: they are added first, and the section runs once, as in Horner's scheme.
template <typename Mix>
std::vector<float> filteredSum(Terms terms, size_t skipped, const Mix& mixOf) {
  std::vector<float> sum;
  while (!terms.empty()) {
    const auto& [filter, gains] = *terms.front();
    size_t alike = 1;
    std::vector<float> part;
    if (filter.size() == skipped) {
      part = mixOf(gains);
    } else {
      while (alike < terms.size() && terms[alike]->filter[skipped] == filter[skipped]) ++alike;
      part = filteredSum(terms.first(alike), skipped + 1, mixOf);
      ringThrough({filter[skipped]}, part);
    }
    // Into the longer of the two, which saves a copy.
    if (part.size() > sum.size()) sum.swap(part);
    addAt(sum, 0, part, 1);
    terms = terms.subspan(alike);
  }
  return sum;
}

}  // namespace

std::vector<EarResponses> speakerResponses(const Scene& scene,
                                           const std::vector<double>& delaySeconds,
                                           const Hrtf& head, const Pose& pose) {
  const double rateHz = head.sampleRateHz();
  const std::vector<std::vector<Path>> paths = pathsOf(scene);
  // The same all-passes as on the real feeds, so that the preview is what the speakers would give.
  std::vector<FractionalDelay> delays;
  double firstArrivalFrames = HUGE_VAL;
  for (size_t i = 0; i < paths.size(); ++i) {
    delays.push_back(fractionalDelay(delaySeconds[i] * rateHz));
    const double flightFrames =
        length(paths[i].front().offset) / kSpeedOfSoundMetresPerSecond * rateHz;
    firstArrivalFrames =
        std::min(firstArrivalFrames, double(delays[i].wholeFrames) + std::floor(flightFrames));
  }

  std::vector<EarResponses> responses;
  for (size_t i = 0; i < paths.size(); ++i) {
    const double extraSeconds = (double(delays[i].wholeFrames) - firstArrivalFrames) / rateHz;
    responses.push_back(responseOf(paths[i], extraSeconds, scene, head, pose));
    for (std::vector<float>& ear : responses.back()) ringThrough(delays[i].remainder, ear);
  }
  return responses;
}

std::vector<EarResponses> folded(const LinearMap& feeds,
                                 const std::vector<EarResponses>& speakers) {
  std::vector<const LinearMap::Term*> terms;
  for (const LinearMap::Term& term : feeds.terms()) {
    const auto isLater = [&](const LinearMap::Term* other) { return term.filter < other->filter; };
    terms.insert(std::find_if(terms.begin(), terms.end(), isLater), &term);
  }

  std::vector<EarResponses> result(feeds.inputs());
  for (size_t input = 0; input < feeds.inputs(); ++input) {
    for (size_t ear = 0; ear < 2; ++ear) {
      result[input][ear] = filteredSum(terms, 0, [&](const Matrix& gains) {
        std::vector<float> mix;
        for (size_t speaker = 0; speaker < speakers.size(); ++speaker) {
          const double gain = gains(speaker, input);
          if (gain != 0) addAt(mix, 0, speakers[speaker][ear], gain);
        }
        return mix;
      });
    }
    trim(result[input]);
  }
  return result;
}

Matrix energySends(const LinearMap& feeds, double sampleRateHz) {
  Matrix energy(feeds.inputs(), feeds.inputs());
  for (const double hz : kTailBandsHz) {
    Matrix real(feeds.outputs(), feeds.inputs());
    Matrix imaginary = real;
    for (const auto& [filter, gains] : feeds.terms()) {
      const Complex gain = response(filter, hz, sampleRateHz);
      real = real + gain.real() * gains;
      imaginary = imaginary + gain.imag() * gains;
    }
    energy = energy + real.transposed() * real + imaginary.transposed() * imaginary;
  }
  return symmetricPower((1 / double(kTailBandsHz.size())) * energy, 0.5);
}

}  // namespace sweetspot
