#include "codecs/stereo/sound_stage.hpp"

#include <algorithm>

namespace sweetspot {
namespace {

/// The solver needs distinct directions.
constexpr double kLeastGapDegrees = 1;

std::vector<size_t> namedSpeakers(const Layout& layout, const std::vector<std::string>& names) {
  std::vector<size_t> members;
  for (size_t i = 0; i < layout.size(); ++i) {
    if (std::count(names.begin(), names.end(), layout[i].name) > 0) members.push_back(i);
  }
  for (const std::string& name : names) {
    const auto hasName = [&](size_t i) { return layout[i].name == name; };
    if (std::none_of(members.begin(), members.end(), hasName)) {
      throw SceneError({.message = "the stage names \"" + name +
                                   "\", but no speaker other than a subwoofer has that name"});
    }
  }
  return members;
}

void requireSize(size_t speakers, size_t fewest, const char* where,
                 const std::string& uncounted = "") {
  const std::string count = std::to_string(speakers);
  if (speakers < fewest) {
    throw SceneError(
        {Problem::Subject::layout, "this decoder needs at least " + std::to_string(fewest) +
                                       (fewest == 1 ? " speaker " : " speakers ") + where +
                                       ", and the layout has " + count + uncounted});
  }
  if (speakers > kMaxStageSpeakers) {
    throw SceneError(
        {Problem::Subject::layout, "a stage has at most 9 speakers, and this one has " + count});
  }
}

/// The middle of the smallest sector that holds all the members.
double middleDegrees(const Layout& layout, const std::vector<size_t>& members) {
  std::vector<double> azimuths;
  azimuths.reserve(members.size());
  for (const size_t member : members) azimuths.push_back(layout[member].azimuthDegrees);
  std::sort(azimuths.begin(), azimuths.end());
  double widestGap = azimuths.front() + 360 - azimuths.back();
  double middle = (azimuths.front() + azimuths.back()) / 2;
  for (size_t i = 1; i < azimuths.size(); ++i) {
    if (azimuths[i] - azimuths[i - 1] <= widestGap) continue;
    widestGap = azimuths[i] - azimuths[i - 1];
    middle = (azimuths[i] + azimuths[i - 1]) / 2 + 180;
  }
  return wrapDegrees(middle);
}

/// Moves crowded directions apart, as little as it takes and without favouring a side.
std::vector<double> separated(const std::vector<double>& descending) {
  std::vector<double> rightwards = descending;
  std::vector<double> leftwards = descending;
  const size_t last = descending.size() - 1;
  for (size_t i = 1; i <= last; ++i) {
    rightwards[i] = std::min(rightwards[i], rightwards[i - 1] - kLeastGapDegrees);
    leftwards[last - i] = std::max(leftwards[last - i], leftwards[last - i + 1] + kLeastGapDegrees);
  }
  for (size_t i = 0; i <= last; ++i) rightwards[i] = (rightwards[i] + leftwards[i]) / 2;
  return rightwards;
}

SoundStage stageOf(const Request& request, std::vector<size_t> members) {
  const Layout& layout = request.layout;
  const double middle = middleDegrees(layout, members);
  // Behind the listener, the left end of a stage is still the one on their left.
  const double sense = std::abs(middle) > 90.001 ? -1 : 1;
  const auto leftwardDegrees = [&](size_t i) {
    return sense * wrapDegrees(layout[i].azimuthDegrees - middle);
  };
  std::stable_sort(members.begin(), members.end(),
                   [&](size_t a, size_t b) { return leftwardDegrees(a) > leftwardDegrees(b); });

  std::vector<double> azimuths;
  for (size_t i = 0; i < members.size(); ++i) {
    azimuths.push_back(leftwardDegrees(members[i]));
    if (i == 0 || azimuths[i - 1] - azimuths[i] >= kLeastGapDegrees) continue;
    request.notes.push_back({Problem::Subject::layout,
                             "speakers " + layout[members[i - 1]].name + " and " +
                                 layout[members[i]].name +
                                 " are in the same direction, so they are fed as if 1° apart",
                             layout[members[i]].sceneIndex});
  }
  return {separated(azimuths), Matrix::selection(members, layout.size()).transposed()};
}

}  // namespace

Parameter stageParameter() {
  return {.id = "stage",
          .label = "Stage",
          .help =
              "The speakers to feed, by name. By default, those near ear height within 85° of the "
              "front.",
          .defaultValue = std::vector<std::string>{},
          .expert = true};
}

SoundStage frontStage(const Request& request, size_t fewest) {
  const std::vector<size_t> members = frontSpeakers(request.layout);
  requireSize(members.size(), fewest, "within 85° of the front", outsideMainLayer(request.layout));
  return stageOf(request, members);
}

SoundStage soundStage(const Request& request, size_t fewest) {
  const auto& names = request.parameters.get<std::vector<std::string>>("stage");
  if (names.empty()) return frontStage(request, fewest);
  const std::vector<size_t> members = namedSpeakers(request.layout, names);
  requireSize(members.size(), fewest, "on its stage");
  return stageOf(request, members);
}

}  // namespace sweetspot
