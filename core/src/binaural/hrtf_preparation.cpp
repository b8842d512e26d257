#include "binaural/hrtf_preparation.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

#include "binaural/hrtf_grid.hpp"
#include "dsp/minimum_phase.hpp"
#include "dsp/simd.hpp"

namespace sweetspot {
namespace {

constexpr double kFilterSeconds = 0.0029;
/// A head is too small to change the bass, so what a set shows there is its measuring speaker.
constexpr double kFlatBelowHz = 150;
constexpr double kMeasuredAboveHz = 400;
constexpr double kEqualisedBelowHz = 16000;

using Magnitudes = std::vector<float>;

/// All that is kept of a pair of responses. The times are as in Hrir.
struct HeadCues {
  std::array<Magnitudes, 2> magnitudes;
  double interauralSeconds = 0;
  double sharedSeconds = 0;
};

void require(bool isTrue, const char* reason) {
  if (!isTrue) throw std::runtime_error(reason);
}

constexpr const char* kNotFinite = "it holds numbers that are not finite";

bool isFinite(double value) { return std::isfinite(value); }

void validate(const MeasuredHrtf& set) {
  const size_t count = set.positions.size();
  require(set.sampleRateHz >= 8000 && set.sampleRateHz <= 384000,
          "its sample rate is not from 8 to 384 kHz");
  require(count > 0 && set.taps > 0, "it holds no responses");
  require(set.delayFrames.size() == 2 * count, "its arrays differ in size");
  require(std::all_of(set.delayFrames.begin(), set.delayFrames.end(), isFinite) &&
              std::all_of(set.positions.begin(), set.positions.end(),
                          [](Vec3 position) { return isFinite(length(position)); }),
          kNotFinite);
}

/// The largest sample of these measurements. Throws if they cannot be used.
float checkedPeak(const MeasuredHrtf& set, const std::vector<size_t>& measurements) {
  float peak = 0;
  for (const size_t measurement : measurements) {
    const std::vector<float> pair = set.responses(measurement);
    require(pair.size() == 2 * set.taps, "its arrays differ in size");
    require(std::all_of(pair.begin(), pair.end(), isFinite), kNotFinite);
    for (const float tap : pair) peak = std::max(peak, std::abs(tap));
  }
  require(peak > 0, "its responses are silent");
  return peak;
}

/// Inverse-distance weights that fall to zero at the fourth nearest point. They need no
/// triangulation, so one plane of measurements, or a hole at a pole, is no special case.
std::vector<GridWeight> nearbyWeights(const std::vector<Vec3>& directions, Vec3 target) {
  std::vector<double> distances;
  distances.reserve(directions.size());
  for (const Vec3 direction : directions) distances.push_back(length(direction - target) + 1e-9);
  std::vector<double> nearest(4, 3);
  std::partial_sort_copy(distances.begin(), distances.end(), nearest.begin(), nearest.end());
  constexpr double kSamePlace = 0.003;
  const double reach =
      nearest[0] < kSamePlace ? 2 * kSamePlace : std::max(nearest[3], 1.3 * nearest[0]);

  std::vector<GridWeight> weights;
  double sum = 0;
  for (size_t i = 0; i < distances.size(); ++i) {
    if (distances[i] >= reach) continue;
    weights.push_back({i, 1 / distances[i] - 1 / reach});
    sum += weights.back().weight;
  }
  for (GridWeight& each : weights) each.weight /= sum;
  return weights;
}

/// The shared time is against `reference`, and is taken from the nearer ear, whose phase is clean.
HeadCues cuesOf(const MeasuredHrtf& set, const std::array<EarResponse, 2>& ears,
                const EarResponse& reference, Fft& fft) {
  const double rateHz = set.sampleRateHz;
  const double interaural = lagSeconds(ears[1], ears[0], rateHz, fft);
  const double nearer = lagSeconds(ears[interaural > 0 ? 0 : 1], reference, rateHz, fft);
  // A wrapped response is a whole length early or late.
  return {{ears[0].magnitudes, ears[1].magnitudes},
          interaural,
          std::remainder(nearer + std::abs(interaural) / 2, double(set.taps) / rateHz)};
}

/// Leaves in the shared times only what the head itself gives.
void removeRigTiming(std::vector<HeadCues>& grid) {
  // The ears' midpoint may lie this far from the middle of the head. More is the rig's doing.
  constexpr double kLargestOffsetSeconds = 0.03 / kSpeedOfSoundMetresPerSecond;
  // Times that scatter by more than this are the accidents of cutting each response to size.
  constexpr double kLargestScatterSeconds = 0.00012;
  const std::vector<GridPoint>& points = hrtfGrid();
  double mean = 0;
  Vec3 dipole;
  for (size_t i = 0; i < grid.size(); ++i) {
    mean += points[i].area * grid[i].sharedSeconds;
    dipole += 3 * points[i].area * grid[i].sharedSeconds * points[i].direction;
  }
  const Vec3 rig = std::max(0.0, length(dipole) - kLargestOffsetSeconds) * normalised(dipole);
  double variance = 0;
  for (size_t i = 0; i < grid.size(); ++i) {
    grid[i].sharedSeconds -= mean + dot(rig, points[i].direction);
    variance += points[i].area * grid[i].sharedSeconds * grid[i].sharedSeconds;
  }
  if (std::sqrt(variance) <= kLargestScatterSeconds) return;
  for (HeadCues& cues : grid) cues.sharedSeconds = 0;
}

/// `directions` are those of `measurements`.
std::vector<HeadCues> onGrid(const MeasuredHrtf& set, const std::vector<size_t>& measurements,
                             const std::vector<Vec3>& directions, Fft& fft) {
  const float peak = checkedPeak(set, measurements);
  // Going by measurement, each is analysed once and need not be kept.
  std::vector<std::vector<GridWeight>> uses(measurements.size());
  for (size_t point = 0; point < hrtfGrid().size(); ++point) {
    for (const auto& [index, weight] : nearbyWeights(directions, hrtfGrid()[point].direction))
      uses[index].push_back({point, weight});
  }
  const size_t bins = fft.size() / 2 + 1;
  std::vector<HeadCues> grid(hrtfGrid().size(), {{Magnitudes(bins), Magnitudes(bins)}});
  const size_t front = nearbyWeights(directions, {1, 0, 0}).front().index;
  const EarResponse reference = earsOf(set, measurements[front], 1 / peak, fft)[0];
  for (size_t i = 0; i < measurements.size(); ++i) {
    if (uses[i].empty()) continue;
    const HeadCues cues = cuesOf(set, earsOf(set, measurements[i], 1 / peak, fft), reference, fft);
    for (const auto& [point, weight] : uses[i]) {
      HeadCues& mix = grid[point];
      for (size_t ear = 0; ear < 2; ++ear)
        addScaled(mix.magnitudes[ear].data(), cues.magnitudes[ear].data(), float(weight), bins);
      mix.interauralSeconds += weight * cues.interauralSeconds;
      mix.sharedSeconds += weight * cues.sharedSeconds;
    }
  }
  removeRigTiming(grid);
  return grid;
}

/// The inverse of the average over directions and ears, smoothed to a third of an octave.
Magnitudes diffuseFieldEqualiser(const std::vector<HeadCues>& grid, double binHz) {
  std::vector<double> power(grid.front().magnitudes[0].size());
  for (size_t i = 0; i < grid.size(); ++i) {
    for (const Magnitudes& ear : grid[i].magnitudes) {
      for (size_t bin = 0; bin < power.size(); ++bin) {
        power[bin] += hrtfGrid()[i].area / 2 * ear[bin] * ear[bin];
      }
    }
  }
  const double floor = 1e-4 * *std::max_element(power.begin(), power.end());
  const double highestBin = std::min(kEqualisedBelowHz / binHz, 0.9 * double(power.size()));
  Magnitudes gains;
  for (size_t bin = 0; bin < power.size(); ++bin) {
    const double centre = std::min(double(bin), highestBin);
    const auto first = size_t(std::lround(centre / std::exp2(1 / 6.0)));
    const size_t end = std::min(size_t(std::lround(centre * std::exp2(1 / 6.0))) + 1, power.size());
    const double mean =
        std::accumulate(power.data() + first, power.data() + end, 0.0) / double(end - first);
    gains.push_back(float(1 / std::sqrt(std::max(mean, floor))));
  }
  return gains;
}

std::vector<float> finishedFilter(Magnitudes magnitudes, const Magnitudes& equaliser,
                                  double sampleRateHz, Fft& fft) {
  const double binHz = sampleRateHz / double(fft.size());
  for (size_t bin = 0; bin < magnitudes.size(); ++bin) {
    magnitudes[bin] *= equaliser[bin];
    const double hz = double(bin) * binHz;
    if (hz >= kMeasuredAboveHz) continue;
    const double trust = std::max(0.0, hz - kFlatBelowHz) / (kMeasuredAboveHz - kFlatBelowHz);
    magnitudes[bin] = std::pow(magnitudes[bin], float(trust));
  }
  std::vector<float> taps = fft.samples(minimumPhase(magnitudes, fft));
  taps.resize(framesIn(kFilterSeconds, sampleRateHz));
  taper(taps);
  return taps;
}

bool seemsMirrored(const HrtfTable& table) {
  double leftward = 0;
  double all = 0;
  for (size_t i = 0; i < table.responses.size(); ++i) {
    const auto& [left, right] = table.responses[i].taps;
    const double leftEnergy = dotProduct(left.data(), left.data(), left.size());
    const double rightEnergy = dotProduct(right.data(), right.data(), right.size());
    leftward += hrtfGrid()[i].direction.y * (leftEnergy - rightEnergy);
    all += leftEnergy + rightEnergy;
  }
  return leftward < -0.02 * all;
}

/// Whether, somewhere, the ears differ by more than any head's do, or the far ear clearly leads.
bool hasImpossibleTiming(const HrtfTable& table) {
  constexpr double kClearLeadSeconds = 0.0002;
  for (size_t i = 0; i < table.responses.size(); ++i) {
    const double seconds = table.responses[i].interauralSeconds;
    const double leftward = hrtfGrid()[i].direction.y;
    const bool farEarLeads =
        std::abs(leftward) > 0.5 && seconds * std::copysign(1, leftward) < -kClearLeadSeconds;
    if (farEarLeads || std::abs(seconds) > kLongestInterauralSeconds) return true;
  }
  return false;
}

}  // namespace

HrtfTable prepareHrtf(const MeasuredHrtf& measured, std::vector<std::string>& warnings) {
  validate(measured);
  const double rateHz = measured.sampleRateHz;
  Fft fft(std::bit_ceil(framesIn(3 * kResponseWindowSeconds, rateHz)));
  const std::vector<size_t> measurements = farMeasurements(measured.positions, warnings);
  std::vector<Vec3> directions(measurements.size());
  for (size_t i = 0; i < directions.size(); ++i)
    directions[i] = normalised(measured.positions[measurements[i]]);
  const std::vector<HeadCues> grid = onGrid(measured, measurements, directions, fft);
  const Magnitudes equaliser = diffuseFieldEqualiser(grid, rateHz / double(fft.size()));

  HrtfTable table = {rateHz, {}};
  for (const auto& [magnitudes, interauralSeconds, sharedSeconds] : grid) {
    table.responses.push_back({{finishedFilter(magnitudes[0], equaliser, rateHz, fft),
                                finishedFilter(magnitudes[1], equaliser, rateHz, fft)},
                               interauralSeconds,
                               sharedSeconds});
  }
  constexpr size_t kFewestForDetail = 24;
  if (directions.size() < kFewestForDetail) {
    warnings.push_back("it has only " + std::to_string(directions.size()) +
                       " directions, so those between are blurred");
  }
  const std::optional<std::string> gap = horizonGap(directions);
  if (gap) warnings.push_back(*gap);
  if (double(measured.taps) > 5 * kResponseWindowSeconds * rateHz) {
    warnings.emplace_back("its responses are long enough to hold a room, which is left out");
  }
  if (rateHz < 2 * kEqualisedBelowHz) {
    warnings.push_back("it holds nothing above " + std::to_string(std::lround(rateHz / 2000)) +
                       " kHz");
  }
  if (seemsMirrored(table)) {
    warnings.emplace_back(
        "sounds on the left are louder in the right ear, so this set may be mirrored");
  } else if (!gap && hasImpossibleTiming(table)) {
    warnings.emplace_back(
        "in some directions the time between its ears is not one that a head can give, so sounds "
        "there may be heard from the wrong place");
  }
  return table;
}

PreparedHrtf prepareHrtf(const MeasuredHrtf& measured) {
  PreparedHrtf prepared;
  prepared.packed = packHrtf(prepareHrtf(measured, prepared.warnings));
  return prepared;
}

}  // namespace sweetspot
