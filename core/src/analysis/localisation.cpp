#include "analysis/localisation.hpp"

#include <algorithm>
#include <utility>

#include "chain/feeds.hpp"
#include "formats/panning.hpp"

namespace sweetspot {
namespace {

Complex delayed(double seconds, double frequencyHz) {
  return std::polar(1.0, -2 * kPi * frequencyHz * seconds);
}

std::vector<bool> playingSpeakers(const Scene& scene, const Chain& chain) {
  std::vector<bool> plays = chain.report.speakerIsFed;
  const std::vector<double> gains = feedGains(scene);
  for (size_t i = 0; i < plays.size(); ++i) plays[i] = plays[i] && gains[i] != 0;
  return plays;
}

double meanDistanceOf(const Layout& layout, const std::vector<bool>& plays) {
  const auto isPlaying = [&](const LayoutSpeaker& speaker) { return plays[speaker.sceneIndex]; };
  const bool anyPlays = std::any_of(layout.begin(), layout.end(), isPlaying);
  double sum = 0;
  double count = 0;
  for (const LayoutSpeaker& speaker : layout) {
    if (anyPlays && !isPlaying(speaker)) continue;
    sum += speaker.distanceMetres;
    ++count;
  }
  return sum / count;
}

}  // namespace

SoundField::SoundField(const std::vector<Speaker>& speakers, std::vector<Complex> feeds,
                       double frequencyHz, double imageDistanceMetres)
    : feeds_(std::move(feeds)), frequencyHz_(frequencyHz) {
  for (const Speaker& speaker : speakers) positions_.push_back(positionOf(speaker));
  image_ = imageDistanceMetres * unitVector(azimuthDegreesOf(energyAt({}).energy));
}

double SoundField::energyShare(size_t speaker) const {
  const double energy = std::norm(feeds_[speaker] * spreadingGain(length(positions_[speaker])));
  return energy / std::pow(10, energyAt({}).levelDb / 10);
}

Localisation SoundField::energyAt(Vec3 seat) const {
  double total = 0;
  Vec3 flow;
  for (size_t i = 0; i < feeds_.size(); ++i) {
    const Vec3 offset = positions_[i] - seat;
    const double gain = spreadingGain(length(offset));
    const double energy = std::norm(feeds_[i]) * gain * gain;
    total += energy;
    flow += energy * normalised(offset);
  }
  return {.energy = (1 / total) * flow, .levelDb = 10 * std::log10(total)};
}

Localisation SoundField::at(Vec3 seat) const {
  std::vector<Complex> arrivals;
  Complex pressure = 0;
  double largest = 0;
  for (size_t i = 0; i < feeds_.size(); ++i) {
    const double metres = length(positions_[i] - seat);
    arrivals.push_back(feeds_[i] * spreadingGain(metres) *
                       delayed(metres / kSpeedOfSoundMetresPerSecond, frequencyHz_));
    pressure += arrivals.back();
    largest = std::max(largest, std::abs(arrivals.back()));
  }
  const bool cancels = std::abs(pressure) <= 1e-6 * largest;

  Localisation result = energyAt(seat);
  Vec3 imaginary;
  for (size_t i = 0; i < feeds_.size(); ++i) {
    const Complex share = cancels ? Complex(NAN, NAN) : arrivals[i] / pressure;
    result.velocity += share.real() * normalised(positions_[i] - seat);
    imaginary += share.imag() * normalised(positions_[i] - seat);
  }
  result.phasiness = length(imaginary);
  return result;
}

double SoundField::shiftDegrees(Vec3 seat) const {
  return std::abs(
      wrapDegrees(azimuthDegreesOf(energyAt(seat).energy) - azimuthDegreesOf(image_ - seat)));
}

SceneModel::SceneModel(const Scene& scene)
    : scene_(scene),
      chain_(buildChain(scene, kUsualRateHz)),
      plays_(playingSpeakers(scene, chain_)),
      meanDistanceMetres_(meanDistanceOf(chain_.layout, plays_)) {}

SoundField SceneModel::field(const Placement& placement, double frequencyHz) const {
  return fieldOf(panned(formatById(scene_.input), placement), frequencyHz);
}

std::vector<double> SceneModel::sweep() const {
  const bool reachesRear =
      sweepsPan() && !chain_.decoding.surroundOutputs.empty() && scene_.via.empty();
  const int halfWidth = reachesRear ? 90 : int(formatById(scene_.input).halfWidthDegrees());
  std::vector<double> positions;
  for (int position = halfWidth == 180 ? -179 : -halfWidth; position <= halfWidth; ++position) {
    positions.push_back(position);
  }
  return positions;
}

SoundField SceneModel::fieldAlongSweep(double positionDegrees, double frequencyHz) const {
  if (sweepsPan()) return fieldOf({stereoPan(positionDegrees), Matrix(2, 1)}, frequencyHz);
  return field({positionDegrees}, frequencyHz);
}

SoundField SceneModel::fieldOf(const ComplexGains& gains, double frequencyHz) const {
  requireInRange(frequencyHz, {1, 20000}, "the frequency");
  std::vector<Complex> input;
  for (size_t i = 0; i < gains.real.rows(); ++i)
    input.emplace_back(gains.real(i, 0), gains.imaginary(i, 0));
  if (const auto lfe = formatById(scene_.input).lfeIndex)
    input.insert(input.begin() + std::ptrdiff_t(*lfe), 0);

  std::vector<Complex> feeds = steadyState(chain_.stages, input, frequencyHz, kUsualRateHz);
  for (size_t i = 0; i < feeds.size(); ++i) {
    const FractionalDelay delay = fractionalDelay(chain_.delaySeconds[i] * kUsualRateHz);
    feeds[i] *= delayed(double(delay.wholeFrames) / kUsualRateHz, frequencyHz) *
                response(delay.remainder, frequencyHz, kUsualRateHz);
  }
  return {scene_.speakers, feeds, frequencyHz, meanDistanceMetres_};
}

}  // namespace sweetspot
