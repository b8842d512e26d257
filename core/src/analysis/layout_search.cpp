#include "sweetspot/unstable/layout_search.hpp"

#include <algorithm>
#include <tuple>

#include "analysis/localisation.hpp"
#include "dsp/noise.hpp"

namespace sweetspot {
namespace {

constexpr double kFrequencyHz = 1000;
constexpr double kStageChangeWeight = 1 / 3.0;
constexpr size_t kStartsPerDecoder = 4;
constexpr size_t kMostTrialsPerRound = 500;
/// From a speaker to a seat, and to another speaker.
constexpr double kSeatClearanceMetres = 0.7;
constexpr double kSpeakerClearanceMetres = 0.3;
/// An added speaker must give this share of the energy of at least one sound.
constexpr double kLeastEnergyShare = 0.05;
/// Undoing a move or an addition must raise the cost by this much, or it was made for nothing.
constexpr double kLeastGainDegrees = 0.1;
/// The one setting that trades stability for width and still keeps every sound's level.
constexpr const char* kTunedDecoder = "gerzon-improve";
constexpr double kLeastPhiDegrees = 20;
constexpr double kMostPhiDegrees = 55;

/// The middle comes first.
std::vector<Placement> testSources(const Scene& scene) {
  const double halfWidth = formatById(scene.input).halfWidthDegrees();
  const int steps = halfWidth == 180 ? 6 : 3;
  std::vector<Placement> sources = {{0}};
  for (int step = 1; step <= steps; ++step) {
    sources.push_back({halfWidth * step / steps});
    if (step < steps || halfWidth < 180) sources.push_back({-halfWidth * step / steps});
  }
  return sources;
}

std::vector<SoundField> fieldsOf(const SceneModel& model) {
  std::vector<SoundField> fields;
  for (const Placement& source : testSources(model.scene()))
    fields.push_back(model.field(source, kFrequencyHz));
  return fields;
}

Proposal assess(const Scene& scene, const std::vector<SoundField>& fields,
                const std::vector<Vec3>& seats, const std::vector<SoundField>& today) {
  const auto count = double(fields.size());
  Proposal result = {scene};
  double squaredShift = 0;
  for (const Vec3 seat : seats) {
    SeatShift summary = {fields.front().shiftDegrees(seat)};
    for (const SoundField& field : fields) {
      const double shift = field.shiftDegrees(seat);
      summary.meanDegrees += shift / count;
      summary.worstDegrees = std::max(summary.worstDegrees, shift);
      squaredShift += shift * shift / count;
    }
    squaredShift += summary.centreDegrees * summary.centreDegrees;
    result.seats.push_back(summary);
  }
  double squaredChange = 0;
  for (size_t i = 0; i < fields.size(); ++i) {
    squaredChange += std::pow(degreesBetween(fields[i].image(), today[i].image()), 2) / count;
  }
  result.stageChangeDegrees = std::sqrt(squaredChange);
  // The middle, where the voice is, counts as much as the whole stage does.
  result.cost = std::hypot(std::sqrt(squaredShift / 2 / double(seats.size())),
                           kStageChangeWeight * result.stageChangeDegrees);
  return result;
}

/// Today's decoder, then any other that might do better for the source.
std::vector<StageChoice> candidateDecoders(const Scene& today) {
  const Format& format = *buildChain(today, 48000).decoderInput;
  std::vector<const char*> others = {"hierarchy"};
  if (format.kind != Format::Kind::feeds) others = {"ambisonic-optimised"};
  if (format.kind == Format::Kind::feeds && format.rear.empty())
    others = {kTunedDecoder, "gerzon-preserve", "direct"};
  std::vector<StageChoice> decoders = {today.decoder};
  for (const char* id : others) {
    if (id != today.decoder.id) decoders.push_back({id});
  }
  return decoders;
}

void validate(const SearchRequest& request) {
  requireInRange(double(request.seats.size()), {1, 64}, "the number of seats");
  requireInRange(double(request.zones.size()), {0, 12}, "the number of speakers to place");
  for (const Zone& zone : request.zones) {
    const bool exists = !zone.speaker || *zone.speaker < request.today.speakers.size();
    if (exists && zone.minX <= zone.maxX && zone.minY <= zone.maxY) continue;
    throw SceneError({.message = "a speaker's zone is inside out, or its speaker is gone"});
  }
}

/// Turns a point of the unit cube into a scene: x and y for each zone, and then φ.
class SearchSpace {
 public:
  SearchSpace(const SearchRequest& request, StageChoice decoder)
      : request_(request), base_(request.today) {
    base_.decoder = std::move(decoder);
    if (tunesPhi())
      std::erase_if(base_.decoder.parameters,
                    [](const auto& each) { return each.first == "phiLow"; });
  }

  [[nodiscard]] size_t dimensions() const {
    return 2 * request_.zones.size() + (tunesPhi() ? 1 : 0);
  }

  [[nodiscard]] Scene sceneAt(const std::vector<double>& point) const {
    Scene scene = base_;
    for (size_t i = 0; i < request_.zones.size(); ++i) {
      const Zone& zone = request_.zones[i];
      if (!zone.speaker) scene.speakers.push_back({.channel = nextChannel(scene)});
      Speaker& speaker = scene.speakers[indexOf(i)];
      const Vec3 position = {std::lerp(zone.minX, zone.maxX, point[2 * i]),
                             std::lerp(zone.minY, zone.maxY, point[2 * i + 1]),
                             positionOf(speaker).z};
      speaker.azimuthDegrees = azimuthDegreesOf(position);
      speaker.elevationDegrees = elevationDegreesOf(position);
      speaker.distanceMetres = length(position);
    }
    if (tunesPhi())
      scene.decoder.parameters.emplace_back(
          "phiLow", std::lerp(kLeastPhiDegrees, kMostPhiDegrees, point.back()));
    return scene;
  }

 private:
  [[nodiscard]] bool tunesPhi() const { return base_.decoder.id == kTunedDecoder; }

  [[nodiscard]] size_t indexOf(size_t zone) const {
    const Zone* zones = request_.zones.data();
    const size_t addedBefore =
        std::count_if(zones, zones + zone, [](const Zone& each) { return !each.speaker; });
    return zones[zone].speaker.value_or(base_.speakers.size() + addedBefore);
  }

  /// None, unless today's speakers have taken the channel that the next would get by default.
  static std::optional<size_t> nextChannel(const Scene& scene) {
    const std::vector<size_t> channels = outputChannels(scene.speakers);
    const size_t used = *std::max_element(channels.begin(), channels.end()) + 1;
    return used > channels.size() ? std::optional(used + 1) : std::nullopt;
  }

  const SearchRequest& request_;
  Scene base_;
};

/// Scores scenes against today's. In each, any added speakers come after today's.
class Judge {
 public:
  explicit Judge(const SearchRequest& request)
      : request_(request), today_(request.today), todaysFields_(fieldsOf(today_)) {}

  [[nodiscard]] Proposal assessed(const Scene& scene) const {
    return assess(scene, fieldsOf(SceneModel(scene)), request_.seats, todaysFields_);
  }

  /// With a penalty for crowding. Infinite for a scene that cannot play or that wastes a speaker.
  [[nodiscard]] double cost(const Scene& scene) const {
    constexpr double kCostPerMetreOfCrowding = 1000;
    try {
      const SceneModel model(scene);
      const std::vector<SoundField> fields = fieldsOf(model);
      const double cost = assess(scene, fields, request_.seats, todaysFields_).cost;
      if (std::isnan(cost) || wastesSpeaker(model, fields)) return HUGE_VAL;
      return cost + kCostPerMetreOfCrowding * crowdingMetres(scene);
    } catch (const SceneError&) {
      return HUGE_VAL;
    }
  }

  /// By how much the speakers that were moved or added crowd the seats and the other speakers.
  [[nodiscard]] double crowdingMetres(const Scene& scene) const {
    double total = 0;
    for (size_t i = 0; i < scene.speakers.size(); ++i) {
      if (i < todaysCount() && !hasMoved(scene, i)) continue;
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

  /// Puts back the speakers whose moves gain nothing. It tries them in twos as well as alone,
  /// because half of a symmetrical move is worse than all or none of it.
  [[nodiscard]] Scene withoutIdleMoves(Scene scene) const {
    double limit = cost(scene) + kLeastGainDegrees;
    for (bool hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (size_t first = 0; first < todaysCount(); ++first) {
        for (size_t second = first; second < todaysCount(); ++second) {
          if (!hasMoved(scene, first) || !hasMoved(scene, second)) continue;
          Scene trial = scene;
          for (const size_t i : {first, second}) trial.speakers[i] = request_.today.speakers[i];
          const double trialCost = cost(trial);
          if (trialCost >= limit) continue;
          scene = trial;
          limit = trialCost + kLeastGainDegrees;
          hasChanged = true;
        }
      }
    }
    return scene;
  }

  /// Whether the scene would do as well without one of its added speakers.
  [[nodiscard]] bool hasIdleAddition(const Scene& scene) const {
    const double limit = cost(scene) + kLeastGainDegrees;
    for (size_t i = todaysCount(); i < scene.speakers.size(); ++i) {
      Scene trial = scene;
      trial.speakers.erase(trial.speakers.begin() + std::ptrdiff_t(i));
      if (cost(trial) < limit) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] size_t todaysCount() const { return request_.today.speakers.size(); }

  [[nodiscard]] bool hasMoved(const Scene& scene, size_t i) const {
    return length(positionOf(scene.speakers[i]) - positionOf(request_.today.speakers[i])) > 0;
  }

  /// Whether an added speaker is hardly heard, or one that plays today has fallen silent.
  [[nodiscard]] bool wastesSpeaker(const SceneModel& model,
                                   const std::vector<SoundField>& fields) const {
    for (size_t i = 0; i < model.scene().speakers.size(); ++i) {
      const auto isHeard = [&](const SoundField& field) {
        return field.energyShare(i) >= kLeastEnergyShare;
      };
      const bool isWasted = i < todaysCount() ? today_.plays(i) && !model.plays(i)
                                              : std::none_of(fields.begin(), fields.end(), isHeard);
      if (isWasted) return true;
    }
    return false;
  }

  const SearchRequest& request_;
  SceneModel today_;
  std::vector<SoundField> todaysFields_;
};

/// Tries a step each way along each axis, and halves the step when none helps.
template <typename Cost>
std::vector<double> compassSearch(std::vector<double> point, Cost costAt) {
  double best = costAt(point);
  size_t trials = 0;
  for (double step = 0.25; step > 0.002 && trials < kMostTrialsPerRound;) {
    const double before = best;
    for (size_t move = 0; move < 2 * point.size(); ++move, ++trials) {
      std::vector<double> trial = point;
      trial[move / 2] = std::clamp(trial[move / 2] + (move % 2 == 0 ? step : -step), 0.0, 1.0);
      const double cost = trial == point ? best : costAt(trial);
      if (cost < best - 1e-9) std::tie(point, best) = std::pair(trial, cost);
    }
    if (best == before) step /= 2;
  }
  return point;
}

}  // namespace

SearchStart beginSearch(const SearchRequest& request) {
  validate(request);
  const Proposal today = Judge(request).assessed(request.today);
  if (std::isfinite(today.cost))
    return {today, kStartsPerDecoder * candidateDecoders(request.today).size()};
  throw SceneError(
      {Problem::Subject::layout, "some sounds reach no speaker, so there is no image to improve"});
}

std::optional<Proposal> searchRound(const SearchRequest& request, size_t round) {
  validate(request);
  const SearchSpace space(request, candidateDecoders(request.today).at(round / kStartsPerDecoder));
  const Judge judge(request);
  const auto costAt = [&](const std::vector<double>& point) {
    return judge.cost(space.sceneAt(point));
  };

  // Each decoder starts once from the middle of every zone, and then from scattered points.
  std::vector<double> start(space.dimensions(), 0.5);
  WhiteNoise scatter(round);
  for (double& value : start) {
    if (round % kStartsPerDecoder > 0) value = std::clamp(value + 0.3 * scatter.next(), 0.0, 1.0);
  }
  const Scene best = judge.withoutIdleMoves(space.sceneAt(compassSearch(start, costAt)));
  if (std::isinf(judge.cost(best)) || judge.crowdingMetres(best) > 0.01 ||
      judge.hasIdleAddition(best))
    return std::nullopt;
  return judge.assessed(best);
}

}  // namespace sweetspot
