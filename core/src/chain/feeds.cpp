#include "chain/feeds.hpp"

#include <algorithm>

#include "dsp/block.hpp"
#include "scene/limits.hpp"
#include "stages/crossover.hpp"

namespace sweetspot {
namespace {

/// A column that shares a signal among the chosen speakers. Bass adds in pressure, so the gains
/// sum to 1. All zeros if none is chosen.
template <typename Predicate>
Matrix sharedAmong(const std::vector<Speaker>& speakers, Predicate isChosen) {
  const auto count = double(std::count_if(speakers.begin(), speakers.end(), isChosen));
  Matrix gains(speakers.size(), 1);
  for (size_t i = 0; i < speakers.size(); ++i) gains(i, 0) = isChosen(speakers[i]) ? 1 / count : 0;
  return gains;
}

double farthestMetres(const std::vector<Speaker>& speakers) {
  double farthest = 0;
  for (const Speaker& speaker : speakers) farthest = std::max(farthest, speaker.distanceMetres);
  return farthest;
}

}  // namespace

LinearMap routeBass(const Scene& scene, const Layout& layout, const std::vector<double>* lfeGains,
                    double sampleRateHz, std::vector<Problem>& notes) {
  const std::vector<Speaker>& speakers = scene.speakers;
  const size_t inputs = layout.size() + (lfeGains ? 1 : 0);
  const bool hasSubwoofer = layout.size() < speakers.size();
  const Matrix toBassSpeakers = sharedAmong(speakers, [&](const Speaker& speaker) {
    return hasSubwoofer ? speaker.subwoofer : !speaker.small;
  });

  Matrix high(speakers.size(), inputs);
  Matrix low(speakers.size(), inputs);
  Matrix fromSmall(1, inputs);
  for (size_t i = 0; i < layout.size(); ++i) {
    const size_t speaker = layout[i].sceneIndex;
    high(speaker, i) = 1;
    (speakers[speaker].small ? fromSmall(0, i) : low(speaker, i)) = 1;
  }
  const bool hasSmall = fromSmall.norm() > 0;
  const bool isManaged = hasSmall && toBassSpeakers.norm() > 0;
  if (hasSmall && !isManaged) {
    notes.push_back({Problem::Subject::layout,
                     "every speaker is small and there is no subwoofer, so each keeps its bass"});
  }
  // The large speakers go through the crossover too, so that all stay in phase.
  LinearMap map = isManaged ? crossover(CrossoverForm::linkwitzRiley, scene.bassCrossoverHz,
                                        sampleRateHz, low + toBassSpeakers * fromSmall, high)
                            : LinearMap(high);
  if (lfeGains == nullptr) return map;

  const Matrix lfe = Matrix::selection({layout.size()}, inputs);
  if (!lfeGains->empty()) return map.add(Matrix::columnOf(*lfeGains) * lfe);
  if (hasSubwoofer) return map.add(toBassSpeakers * lfe);
  notes.push_back(
      {Problem::Subject::layout, "there is no subwoofer, so the LFE channel is left out"});
  return map;
}

std::vector<double> feedGains(const Scene& scene) {
  const std::vector<Speaker>& speakers = scene.speakers;
  const bool anySolo =
      std::any_of(speakers.begin(), speakers.end(), [](const Speaker& each) { return each.solo; });
  const double farthest = farthestMetres(speakers);
  std::vector<double> gains;
  for (const Speaker& speaker : speakers) {
    const bool plays = anySolo ? speaker.solo : !speaker.mute;
    double gain = plays ? gainFromDb(speaker.trimDb) : 0;
    if (scene.compensation == Compensation::delayAndGain) gain *= speaker.distanceMetres / farthest;
    gains.push_back(speaker.inverted ? -gain : gain);
  }
  return gains;
}

std::vector<double> feedDelaySeconds(const Scene& scene) {
  const double farthest = farthestMetres(scene.speakers);
  std::vector<double> delays;
  for (const Speaker& speaker : scene.speakers) {
    const double metres =
        scene.compensation == Compensation::none ? 0 : farthest - speaker.distanceMetres;
    delays.push_back(speaker.delayMs / 1000 + metres / kSpeedOfSoundMetresPerSecond);
  }
  return delays;
}

std::vector<double> loudnessWeights(const Scene& scene) {
  checkLimits(scene);
  const std::vector<size_t> channels = outputChannels(scene.speakers);
  std::vector<double> weights(*std::max_element(channels.begin(), channels.end()) + 1);
  for (size_t i = 0; i < channels.size(); ++i) {
    const Speaker& speaker = scene.speakers[i];
    const double side = std::abs(wrapDegrees(speaker.azimuthDegrees));
    const bool isAtSide = side >= 60 && side <= 120 && std::abs(speaker.elevationDegrees) < 30;
    if (!speaker.subwoofer) weights[channels[i]] = isAtSide ? 1.41 : 1;
  }
  return weights;
}

}  // namespace sweetspot
