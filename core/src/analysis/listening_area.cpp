#include <algorithm>

#include "analysis/heard_sound.hpp"
#include "analysis/localisation.hpp"
#include "scene/limits.hpp"

namespace sweetspot {
namespace {

double cellMetresOf(const ListeningMap& map) { return 2 * map.radiusMetres / double(map.size); }

/// The x of a row's middle, or the y of a column's.
double middleOf(const ListeningMap& map, size_t index) {
  return map.radiusMetres - (double(index) + 0.5) * cellMetresOf(map);
}

/// A part of the way from one cell's middle, at 0, to the next one's, at 1.
struct Stretch {
  double from;
  double to;

  /// Keeps the part where a value that runs straight between the two is under a limit.
  void keepUnder(double limit, double first, double second) {
    if (first == second) {
      if (first >= limit) to = from;
      return;
    }
    const double crossing = (limit - first) / (second - first);
    if (second > first) {
      to = std::min(to, crossing);
    } else {
      from = std::max(from, crossing);
    }
  }
};

/// Measured along each row between the cells, so that a strip narrower than they are still counts.
double areaUnder(const ListeningMap& map, double limitDegrees) {
  const double cellMetres = cellMetresOf(map);
  double cells = 0;
  for (size_t row = 0; row < map.size; ++row) {
    const double halfChord =
        std::sqrt(std::pow(map.radiusMetres, 2) - std::pow(middleOf(map, row), 2));
    for (size_t column = 0; column + 1 < map.size; ++column) {
      const size_t cell = row * map.size + column;
      if (std::isnan(map.shiftDegrees[cell] + map.shiftDegrees[cell + 1])) continue;
      Stretch good = {column == 0 ? -0.5 : 0, column + 2 == map.size ? 1.5 : 1};
      for (const std::vector<float>* shifts : {&map.leftwardDegrees, &map.rightwardDegrees})
        good.keepUnder(limitDegrees, (*shifts)[cell], (*shifts)[cell + 1]);
      for (const double side : {1, -1})
        good.keepUnder(halfChord, side * middleOf(map, column), side * middleOf(map, column + 1));
      cells += std::max(0.0, good.to - good.from);
    }
  }
  return cells * cellMetres * cellMetres;
}

void addShifts(ListeningMap& map, const std::vector<HeardSound>& sounds, Vec3 seat) {
  double leftward = NAN;
  double rightward = NAN;
  for (const HeardSound& sound : sounds) {
    const double shift = sound.leftwardDegreesAt(seat);
    // From +180° to −180° the shift would seem to pass through zero, so a large one counts both
    // ways.
    const bool isReversed = std::abs(shift) > 90;
    leftward = std::fmax(leftward, isReversed ? std::abs(shift) : shift);
    rightward = std::fmax(rightward, isReversed ? std::abs(shift) : -shift);
  }
  map.leftwardDegrees.push_back(float(leftward));
  map.rightwardDegrees.push_back(float(rightward));
  map.shiftDegrees.push_back(float(std::max(leftward, rightward)));
}

SoundField toneOf(const SceneModel& model, const Sound& sound, double frequencyHz) {
  std::vector<Complex> feeds = model.feeds(model.placed(sound.placement), frequencyHz);
  for (size_t i = 0; i < sound.speakerEnergies.size(); ++i)
    feeds[i] = std::sqrt(sound.speakerEnergies[i]);
  return {model, feeds, frequencyHz};
}

}  // namespace

ListeningMap heardMap(const Scene& scene, const std::vector<Sound>& sounds, const Hearing& hearing,
                      size_t size) {
  const SceneModel model(scene);
  requireInRange(double(size), {2, 512}, "the map's size");
  std::vector<HeardSound> heard;
  std::vector<SoundField> tones;
  double centreEnergy = 0;
  for (const Sound& sound : sounds) {
    // A source that no speaker plays has no image to shift.
    heard.emplace_back(model, model.placed(sound.placement), hearing, sound.speakerEnergies);
    if (heard.back().isSilent()) heard.pop_back();
    const SoundField tone = toneOf(model, sound, hearing.frequencyHz);
    const double energy = std::pow(10, tone.energyAt({}).levelDb / 10);
    if (energy > 1e-12) tones.push_back(tone);
    centreEnergy += energy;
  }

  ListeningMap map = {model.meanDistanceMetres(), size};
  for (size_t cell = 0; cell < size * size; ++cell) {
    const Vec3 seat = {middleOf(map, cell / size), middleOf(map, cell % size), 0};
    addShifts(map, heard, seat);
    double rE = NAN;
    double energy = 0;
    for (const SoundField& tone : tones) {
      const Localisation here = tone.energyAt(seat);
      rE = std::fmin(rE, length(here.energy));
      energy += std::pow(10, here.levelDb / 10);
    }
    map.rE.push_back(float(rE));
    map.levelDb.push_back(float(10 * std::log10(energy / centreEnergy)));
  }
  for (const double limit : kShiftLimitsDegrees)
    map.contours.push_back({limit, areaUnder(map, limit)});
  map.stageWidthDegrees = std::abs(HeardStage(model, hearing).widthDegreesAt({}));
  return map;
}

ListeningMap listeningMap(const Scene& scene, const std::vector<Placement>& sources,
                          double frequencyHz, size_t size) {
  std::vector<Sound> sounds;
  for (const Placement& source : sources) sounds.push_back({source});
  return heardMap(scene, sounds, {HearingModel::gerzon, frequencyHz}, size);
}

}  // namespace sweetspot
