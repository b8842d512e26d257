#include "analysis/scene_model.hpp"

#include <algorithm>

#include "chain/feeds.hpp"
#include "formats/panning.hpp"
#include "scene/directivity.hpp"
#include "scene/limits.hpp"

namespace sweetspot {
namespace {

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

/// For each output of a map, the delay of the input that gives it most in the middle frequencies.
std::vector<double> delaysThrough(const LinearMap& map, const std::vector<double>& before) {
  std::vector<double> after(map.outputs());
  std::vector<double> strongest(map.outputs());
  for (size_t input = 0; input < map.inputs(); ++input) {
    std::vector<Complex> tone(map.inputs());
    tone[input] = 1;
    tone = map.respond(tone, 1000, kUsualRateHz);
    for (size_t output = 0; output < after.size(); ++output) {
      if (std::abs(tone[output]) <= strongest[output]) continue;
      strongest[output] = std::abs(tone[output]);
      after[output] = before[input];
    }
  }
  return after;
}

/// What the stages themselves delay each speaker's feed by, as a decoder does to its surrounds.
std::vector<double> stageDelayFrames(const std::vector<Stage>& stages) {
  std::vector<double> frames;
  for (const Stage& stage : stages) {
    const auto* map = std::get_if<LinearMap>(&stage);
    if (const auto* delay = std::get_if<Delay>(&stage)) {
      frames.resize(delay->frames.size());
      for (size_t i = 0; i < frames.size(); ++i) frames[i] += delay->frames[i];
    } else if (map != nullptr && !frames.empty()) {
      frames = delaysThrough(*map, frames);
    } else {
      frames.clear();
    }
  }
  frames.resize(outputsOf(stages.back()));
  return frames;
}

std::vector<Radiator> radiatorsOf(const Scene& scene, const Chain& chain) {
  const std::vector<double> frames = stageDelayFrames(chain.stages);
  std::vector<Radiator> radiators;
  for (size_t i = 0; i < frames.size(); ++i) {
    radiators.push_back({positionOf(scene.speakers[i]), axisOf(scene.speakers[i]),
                         chain.delaySeconds[i] + frames[i] / kUsualRateHz});
  }
  return radiators;
}

}  // namespace

SceneModel::SceneModel(const Scene& scene)
    : scene_(scene),
      chain_(buildChain(scene, kUsualRateHz)),
      radiators_(radiatorsOf(scene, chain_)),
      plays_(playingSpeakers(scene, chain_)),
      meanDistanceMetres_(meanDistanceOf(chain_.layout, plays_)) {}

PannedSound SceneModel::placed(const Placement& placement) const {
  return {placement.azimuthDegrees, panned(formatById(scene_.input), placement)};
}

std::vector<PannedSound> SceneModel::sweep() const {
  const bool reachesRear =
      sweepsPan() && !chain_.decoding.surroundOutputs.empty() && scene_.via.empty();
  const int halfWidth = reachesRear ? 90 : int(formatById(scene_.input).halfWidthDegrees());
  std::vector<PannedSound> sounds;
  for (int whole = halfWidth == 180 ? -179 : -halfWidth; whole <= halfWidth; ++whole) {
    const double position = whole;
    sounds.push_back(sweepsPan() ? PannedSound{position, {stereoPan(position), Matrix(2, 1)}}
                                 : placed({position}));
  }
  return sounds;
}

std::array<PannedSound, 2> SceneModel::stageEdges() const {
  const Format& format = formatById(scene_.input);
  double edge = 90;
  if (format.kind == Format::Kind::feeds) {
    edge = format.rear.empty() ? format.halfWidthDegrees()
                               : format.channels[format.front.front()].azimuthDegrees.value_or(0);
  }
  return {placed({edge}), placed({-edge})};
}

std::vector<Complex> SceneModel::feeds(const PannedSound& sound, double frequencyHz) const {
  requireInRange(frequencyHz, {1, 20000}, "the frequency");
  std::vector<Complex> input;
  for (size_t i = 0; i < sound.gains.real.rows(); ++i)
    input.emplace_back(sound.gains.real(i, 0), sound.gains.imaginary(i, 0));
  if (const auto lfe = formatById(scene_.input).lfeIndex)
    input.insert(input.begin() + std::ptrdiff_t(*lfe), 0);

  std::vector<Complex> feeds = steadyState(chain_.stages, input, frequencyHz, kUsualRateHz);
  for (size_t i = 0; i < feeds.size(); ++i) {
    const FractionalDelay delay = fractionalDelay(chain_.delaySeconds[i] * kUsualRateHz);
    feeds[i] *= delayed(double(delay.wholeFrames) / kUsualRateHz, frequencyHz) *
                response(delay.remainder, frequencyHz, kUsualRateHz);
  }
  return feeds;
}

}  // namespace sweetspot
