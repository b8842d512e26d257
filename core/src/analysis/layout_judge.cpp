#include "analysis/layout_judge.hpp"

#include <algorithm>

namespace sweetspot {
namespace {

constexpr double kStageChangeWeight = 1 / 3.0;
/// No proposal may leave the stage narrower than this share of what it should be.
constexpr double kLeastWidthShare = 0.8;
/// From a speaker to a seat, and to another speaker.
constexpr double kSeatClearanceMetres = 0.7;
constexpr double kSpeakerClearanceMetres = 0.3;
/// An added speaker must give this share of the energy of at least one sound.
constexpr double kLeastEnergyShare = 0.05;

/// Across the source's stage. The middle comes first.
std::vector<HeardSound> testSounds(const SceneModel& model) {
  const double halfWidth = formatById(model.scene().input).halfWidthDegrees();
  const int steps = halfWidth == 180 ? 6 : 3;
  std::vector<HeardSound> sounds;
  const auto add = [&](double azimuth) {
    sounds.emplace_back(model, model.placed({azimuth}), Hearing{});
  };
  add(0);
  for (int step = 1; step <= steps; ++step) {
    add(halfWidth * step / steps);
    if (step < steps || halfWidth < 180) add(-halfWidth * step / steps);
  }
  return sounds;
}

}  // namespace

LayoutJudge::LayoutJudge(const SearchRequest& request) : request_(request), today_(request.today) {
  Scene together = request.today;
  if (together.compensation == Compensation::none) together.compensation = Compensation::delay;
  for (Speaker& speaker : together.speakers) speaker.delayMs = speaker.aimDegrees = 0;
  const SceneModel model(together);
  for (const HeardSound& sound : testSounds(model)) places_.push_back(sound.image());
  widthDegrees_ = HeardStage(model, {}).widthDegreesAt({});
}

Proposal LayoutJudge::assess(const SceneModel& model, const std::vector<HeardSound>& sounds) const {
  const auto count = double(sounds.size());
  const HeardStage stage(model, {});
  Proposal result = {model.scene()};
  double squaredShift = 0;
  for (const Vec3 seat : request_.seats) {
    SeatShift summary = {.centreDegrees = std::abs(sounds.front().leftwardDegreesAt(seat)),
                         .widthDegrees = std::abs(stage.widthDegreesAt(seat))};
    for (const HeardSound& sound : sounds) {
      const double shift = std::abs(sound.leftwardDegreesAt(seat));
      summary.meanDegrees += shift / count;
      summary.worstDegrees = std::max(summary.worstDegrees, shift);
      squaredShift += shift * shift / count;
    }
    // The middle, where the voice is, counts as much as the whole stage does.
    squaredShift += summary.centreDegrees * summary.centreDegrees;
    result.seats.push_back(summary);
  }
  double squaredChange = 0;
  for (size_t i = 0; i < sounds.size(); ++i)
    squaredChange += std::pow(degreesBetween(sounds[i].image(), places_[i]), 2) / count;
  result.stageChangeDegrees = std::sqrt(squaredChange);

  // A stage half as wide shifts about half as far, which is no gain. Nor is a voice that stays put
  // because it has fallen into one speaker.
  const double narrowing = std::max(1.0, widthDegrees_ / std::max(stage.widthDegreesAt({}), 1.0));
  result.cost = length({narrowing * std::sqrt(squaredShift / 2 / double(request_.seats.size())),
                        kStageChangeWeight * result.stageChangeDegrees,
                        degreesBetween(sounds.front().image(), places_.front())});
  return result;
}

Proposal LayoutJudge::assessed(const Scene& scene) const {
  const SceneModel model(scene);
  return assess(model, testSounds(model));
}

double LayoutJudge::cost(const Scene& scene) const {
  constexpr double kCostPerMetreOfCrowding = 1000;
  constexpr double kCostPerMissingDegree = 10;
  try {
    const SceneModel model(scene);
    const std::vector<HeardSound> sounds = testSounds(model);
    const double cost = assess(model, sounds).cost;
    if (std::isnan(cost) || wastesSpeaker(model, sounds)) return HUGE_VAL;
    return cost + kCostPerMetreOfCrowding * crowdingMetres(scene) +
           kCostPerMissingDegree * missingWidthDegrees(model);
  } catch (const SceneError&) {
    return HUGE_VAL;
  }
}

bool LayoutJudge::allows(const Scene& scene) const {
  return std::isfinite(cost(scene)) && crowdingMetres(scene) < 0.01 &&
         missingWidthDegrees(SceneModel(scene)) < 0.2;
}

double LayoutJudge::missingWidthDegrees(const SceneModel& model) const {
  return std::max(0.0, kLeastWidthShare * widthDegrees_ - HeardStage(model, {}).widthDegreesAt({}));
}

double LayoutJudge::crowdingMetres(const Scene& scene) const {
  double total = 0;
  for (size_t i = 0; i < scene.speakers.size(); ++i) {
    if (i < request_.today.speakers.size() && !hasMoved(scene, i)) continue;
    const Vec3 position = positionOf(scene.speakers[i]);
    for (const Vec3 seat : request_.seats)
      total += std::max(0.0, kSeatClearanceMetres - length(position - seat));
    for (size_t other = 0; other < scene.speakers.size(); ++other) {
      if (other == i) continue;
      total += std::max(
          0.0, kSpeakerClearanceMetres - length(position - positionOf(scene.speakers[other])));
    }
  }
  return total;
}

bool LayoutJudge::hasMoved(const Scene& scene, size_t speaker) const {
  return length(positionOf(scene.speakers[speaker]) -
                positionOf(request_.today.speakers[speaker])) > 0;
}

/// Whether an added speaker is hardly heard, or one that plays today has fallen silent.
bool LayoutJudge::wastesSpeaker(const SceneModel& model,
                                const std::vector<HeardSound>& sounds) const {
  for (size_t i = 0; i < model.scene().speakers.size(); ++i) {
    const auto isHeard = [&](const HeardSound& sound) {
      return sound.energyShare(i) >= kLeastEnergyShare;
    };
    const bool isWasted = i < request_.today.speakers.size()
                              ? today_.plays(i) && !model.plays(i)
                              : std::none_of(sounds.begin(), sounds.end(), isHeard);
    if (isWasted) return true;
  }
  return false;
}

}  // namespace sweetspot
