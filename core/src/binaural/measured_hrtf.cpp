#include "binaural/measured_hrtf.hpp"

#include <algorithm>

#include "binaural/hrtf.hpp"
#include "dsp/block.hpp"
#include "dsp/simd.hpp"
#include "stages/parameters.hpp"

namespace sweetspot {
namespace {

constexpr double kBeforeOnsetSeconds = 0.001;

/// The frames at which a response is within 20 dB of its peak. The first of them is its onset.
std::vector<size_t> loudFrames(std::span<const float> response) {
  float peak = 0;
  for (const float tap : response) peak = std::max(peak, std::abs(tap));
  std::vector<size_t> frames;
  for (size_t i = 0; i < response.size(); ++i) {
    if (std::abs(response[i]) >= peak / 10) frames.push_back(i);
  }
  return frames;
}

/// Responses that were made by an inverse FFT can be wrapped: what comes before time zero, such as
/// the nearer ear's sound, stands at their end. This rotates both ears alike, to put that first.
/// Gives the frame that it has brought to the front.
size_t unwrap(std::span<float> left, std::span<float> right, double sampleRateHz) {
  std::vector<size_t> loud = loudFrames(left);
  for (const size_t frame : loudFrames(right)) loud.push_back(frame);
  std::sort(loud.begin(), loud.end());
  size_t innerGap = 0;
  size_t afterGap = 0;
  for (size_t i = 1; i < loud.size(); ++i) {
    if (loud[i] - loud[i - 1] <= innerGap) continue;
    innerGap = loud[i] - loud[i - 1];
    afterGap = loud[i];
  }
  // The pair is wrapped if its sound lies much closer together across the ends than as it stands.
  const size_t outerGap = left.size() - loud.back() + loud.front();
  const size_t longestLag = framesIn(kLongestInterauralSeconds, sampleRateHz);
  const bool isWrapped =
      outerGap <= longestLag && innerGap > std::clamp(2 * outerGap, longestLag / 2, longestLag);
  // If only the quiet tail has wrapped, the onset is late.
  if (!isWrapped && 2 * loud.front() <= left.size()) return 0;
  const size_t onset = isWrapped ? afterGap : loud.front();
  const size_t lead =
      std::min(framesIn(kBeforeOnsetSeconds, sampleRateHz), (isWrapped ? innerGap : outerGap) / 4);
  for (const std::span<float> ear : {left, right})
    std::rotate(ear.begin(), ear.begin() + std::ptrdiff_t(onset - lead), ear.end());
  return onset - lead;
}

/// The lag at which a cross-spectrum's correlation peaks, going by its phase from 200 Hz up.
double peakSeconds(const Spectrum& cross, double highestHz, double binHz, Fft& fft) {
  Spectrum band(cross.size());
  for (auto bin = size_t(200 / binHz) + 1; bin < band.size() && double(bin) * binHz < highestHz;
       ++bin) {
    band[bin] = cross[bin] / (std::abs(cross[bin]) + 1e-30F);
  }
  const std::vector<float> correlation = fft.samples(band);
  const size_t size = correlation.size();
  const size_t peak =
      std::max_element(correlation.begin(), correlation.end()) - correlation.begin();
  const double before = correlation[(peak + size - 1) % size];
  const double after = correlation[(peak + 1) % size];
  const double bend = before + after - 2 * correlation[peak];
  const double frames = double(peak) + (bend < 0 ? (before - after) / (2 * bend) : 0);
  return std::remainder(frames, double(size)) / (double(size) * binHz);
}

/// Ears use phase below 1.5 kHz, so that band's lag is the one wanted. But a narrow band's
/// correlation has several peaks, and in the head's shadow a wrong one can be the highest. So it is
/// overruled when the lag of a wide band and that of the onsets are both far to one side of it.
double likeliestLagSeconds(const Spectrum& cross, double onsetLagSeconds, double binHz, Fft& fft) {
  constexpr double kAgreementSeconds = 0.0002;
  const double low = peakSeconds(cross, 1500, binHz, fft);
  const double wide = peakSeconds(cross, 8000, binHz, fft);
  const double median =
      std::clamp(low, std::min(wide, onsetLagSeconds), std::max(wide, onsetLagSeconds));
  return std::abs(low - median) < kAgreementSeconds ? low : median;
}

std::string sideAndAngle(double azimuthDegrees) {
  const double azimuth = std::round(wrapDegrees(azimuthDegrees));
  if (azimuth == 0) return "straight ahead";
  if (std::abs(azimuth) == 180) return "straight behind";
  return shortNumber(std::abs(azimuth)) + (azimuth > 0 ? "° left" : "° right");
}

}  // namespace

void taper(std::span<float> samples) {
  const size_t fade = samples.size() / 4;
  for (size_t i = 0; i < fade; ++i) {
    samples[samples.size() - 1 - i] *=
        float(0.5 - 0.5 * std::cos(kPi * (double(i) + 0.5) / double(fade)));
  }
}

std::array<EarResponse, 2> earsOf(const MeasuredHrtf& set, size_t measurement, float scale,
                                  Fft& fft) {
  const double rateHz = set.sampleRateHz;
  std::vector<float> pair = set.responses(measurement);
  const std::array taps = {std::span(pair).first(set.taps), std::span(pair).last(set.taps)};
  const size_t rotation = unwrap(taps[0], taps[1], rateHz);

  std::array<EarResponse, 2> ears;
  for (size_t side = 0; side < 2; ++side) {
    const size_t onset = loudFrames(taps[side]).front();
    const size_t start = onset - std::min(onset, framesIn(kBeforeOnsetSeconds, rateHz));
    std::vector<float> window(framesIn(kResponseWindowSeconds, rateHz));
    addScaled(window.data(), &taps[side][start], scale, std::min(window.size(), set.taps - start));
    taper(window);

    EarResponse& ear = ears[side];
    ear.excess = fft.bins(window);
    for (const auto bin : ear.excess) ear.magnitudes.push_back(std::abs(bin));
    const Spectrum minimum = minimumPhase(ear.magnitudes, fft);
    for (size_t bin = 0; bin < minimum.size(); ++bin) ear.excess[bin] /= minimum[bin];
    ear.startFrames = double(rotation + start) + set.delayFrames[2 * measurement + side];
    ear.onsetInWindowFrames = double(onset - start);
  }
  return ears;
}

double lagSeconds(const EarResponse& ear, const EarResponse& reference, double sampleRateHz,
                  Fft& fft) {
  Spectrum cross = ear.excess;
  for (size_t bin = 0; bin < cross.size(); ++bin) cross[bin] *= std::conj(reference.excess[bin]);
  const double onsetLagSeconds =
      (ear.onsetInWindowFrames - reference.onsetInWindowFrames) / sampleRateHz;
  return likeliestLagSeconds(cross, onsetLagSeconds, sampleRateHz / double(fft.size()), fft) +
         (ear.startFrames - reference.startFrames) / sampleRateHz;
}

std::vector<size_t> farMeasurements(const std::vector<Vec3>& positions,
                                    std::vector<std::string>& warnings) {
  // A shell is the measurements from some distance down to this share of it.
  constexpr double kShellDepth = 0.85;
  constexpr double kFarFieldMetres = 0.9;
  constexpr double kNearFieldMetres = 0.55;
  constexpr std::ptrdiff_t kFewestInFarField = 8;

  std::vector<double> distances(positions.size());
  std::transform(positions.begin(), positions.end(), distances.begin(), length);
  std::sort(distances.begin(), distances.end());
  const auto shellSize = [&](double metres) {
    return std::upper_bound(distances.begin(), distances.end(), metres) -
           std::lower_bound(distances.begin(), distances.end(), kShellDepth * metres);
  };
  std::ptrdiff_t fullest = 0;
  std::ptrdiff_t fullestFar = 0;
  for (const double metres : distances) {
    fullest = std::max(fullest, shellSize(metres));
    if (metres >= kFarFieldMetres) fullestFar = std::max(fullestFar, shellSize(metres));
  }
  // A few strays further out do not displace a full shell, unless that is in the near field.
  const std::ptrdiff_t enough = (fullestFar >= kFewestInFarField ? fullestFar : fullest) / 4;
  const double metres = *std::find_if(distances.rbegin(), distances.rend(),
                                      [&](double each) { return shellSize(each) > enough; });

  std::vector<size_t> chosen;
  for (size_t i = 0; i < positions.size(); ++i) {
    const double own = length(positions[i]);
    // One shell's distances differ by rounding, which must not split it.
    if (own >= kShellDepth * metres && own <= 1.001 * metres) chosen.push_back(i);
  }
  const std::string distance = shortNumber(std::round(100 * metres) / 100) + " m";
  if (chosen.size() < positions.size()) {
    warnings.push_back("it was measured at several distances, and only the " +
                       std::to_string(chosen.size()) + " directions at " + distance + " are used");
  }
  if (metres < kNearFieldMetres) {
    warnings.push_back("it was measured only " + distance +
                       " away, so its ears differ more in level than they would for a speaker");
  }
  return chosen;
}

std::optional<std::string> horizonGap(const std::vector<Vec3>& directions) {
  constexpr double kNearHorizonDegrees = 30;
  // Four directions, evenly spaced, are sparse but not partial.
  const double widestAllowedDegrees = directions.size() < 12 ? 91 : 61;
  std::vector<double> azimuths;
  for (const Vec3 direction : directions) {
    if (std::abs(elevationDegreesOf(direction)) <= kNearHorizonDegrees + 1e-6)
      azimuths.push_back(azimuthDegreesOf(direction));
  }
  if (azimuths.empty()) {
    return "it covers nothing within 30° of ear height, so speakers there are heard from the wrong "
           "place";
  }
  std::sort(azimuths.begin(), azimuths.end());
  azimuths.push_back(azimuths.front() + 360);
  double from = 0;
  double to = 0;
  for (size_t i = 1; i < azimuths.size(); ++i) {
    if (azimuths[i] - azimuths[i - 1] <= to - from) continue;
    from = azimuths[i - 1];
    to = azimuths[i];
  }
  if (to - from <= widestAllowedDegrees) return std::nullopt;

  const std::string span = "from " + sideAndAngle(from) + " to " + sideAndAngle(to);
  const auto hasOtherGap = [&] {
    return std::adjacent_find(azimuths.begin(), azimuths.end(), [&](double a, double b) {
             return a != from && b - a > widestAllowedDegrees;
           }) != azimuths.end();
  };
  if (hasOtherGap()) {
    return "it covers only parts of the horizon, so speakers elsewhere are heard from the wrong "
           "place";
  }
  if (to - from < 179) {
    return "it does not cover the directions " + span +
           ", so speakers there are heard from the wrong place";
  }
  constexpr std::array kSides = {"back", "right", "front", "left"};
  const char* side = kSides.at(size_t(std::lround((from + to) / 2 / 90) + 4) % 4);
  return std::string("it covers only the ") + side + ", " + span +
         ", so speakers elsewhere are heard from the wrong place";
}

std::vector<Vec3> sourcePositions(std::span<const double> directions,
                                  std::span<const double> distancesMetres) {
  std::vector<Vec3> positions;
  for (size_t i = 0; i < std::min(distancesMetres.size(), directions.size() / 3); ++i) {
    const auto xyz = directions.subspan(3 * i, 3);
    positions.push_back(distancesMetres[i] * normalised({xyz[0], xyz[1], xyz[2]}));
  }
  return positions;
}

}  // namespace sweetspot
