#include "sweetspot/unstable/layout_search.hpp"

#include <algorithm>
#include <tuple>

#include "analysis/layout_judge.hpp"
#include "dsp/noise.hpp"
#include "scene/limits.hpp"

namespace sweetspot {
namespace {

constexpr size_t kStartsPerDecoder = 4;
constexpr size_t kMostTrialsPerRound = 600;
/// Undoing any one change must raise the cost by this much, or it was made for nothing.
constexpr double kLeastGainDegrees = 0.3;
/// The one setting that trades stability for width and still keeps every sound's level.
constexpr const char* kTunedDecoder = "gerzon-improve";
constexpr Limit kPhiDegrees = {20, 70};
constexpr Limit kToeInDegrees = {0, 30};
/// How long before the outer front speakers those between them are heard at the centre.
constexpr Limit kInnerLeadMs = {-1, 1};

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

/// A layout, and what is to be done with its speakers once they stand there.
struct Candidate {
  Scene scene;
  /// Without these, the speakers keep today's aims and delays.
  std::optional<double> toeInDegrees;
  std::optional<double> innerLeadMs;
};

void toeIn(Scene& scene, const Layout& layout, double toeInDegrees) {
  constexpr double kCentralDegrees = 10;
  for (const size_t index : frontSpeakers(layout)) {
    const double azimuth = layout[index].azimuthDegrees;
    scene.speakers[layout[index].sceneIndex].aimDegrees =
        std::abs(azimuth) < kCentralDegrees ? 0 : std::copysign(std::round(toeInDegrees), azimuth);
  }
}

/// Gives each speaker the whole of its delay, which is what its owner has to type in.
void setDelays(Scene& scene, const Layout& layout, double innerLeadMs) {
  constexpr double kStepMs = 0.01;
  std::vector<double> earlyMs;
  for (const Speaker& speaker : scene.speakers)
    earlyMs.push_back(-1000 * speaker.distanceMetres / kSpeedOfSoundMetresPerSecond);
  const std::vector<size_t> front = frontSpeakers(layout);
  for (size_t i = 1; i + 1 < front.size(); ++i) earlyMs[layout[front[i]].sceneIndex] -= innerLeadMs;
  const double latestMs = *std::min_element(earlyMs.begin(), earlyMs.end());
  for (size_t i = 0; i < earlyMs.size(); ++i)
    scene.speakers[i].delayMs = std::round((earlyMs[i] - latestMs) / kStepMs) / (1 / kStepMs);
  scene.compensation = Compensation::none;
}

Scene sceneOf(const Candidate& candidate) {
  Scene scene = candidate.scene;
  const Layout layout = layoutOf(scene.speakers);
  if (candidate.toeInDegrees) toeIn(scene, layout, *candidate.toeInDegrees);
  if (candidate.innerLeadMs) setDelays(scene, layout, *candidate.innerLeadMs);
  return scene;
}

/// Turns a point of the unit cube into a candidate: x and y for each zone, and then whichever apply
/// of φ, the toe-in and the inner speakers' lead.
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
    return 2 * request_.zones.size() + size_t(tunesPhi()) + size_t(mayTurn()) +
           size_t(request_.mayDelay);
  }

  [[nodiscard]] Candidate at(const std::vector<double>& point) const {
    auto coordinate = point.begin();
    const auto next = [&](Limit limit) { return std::lerp(limit.min, limit.max, *coordinate++); };
    Candidate candidate = {base_};
    Scene& scene = candidate.scene;
    for (const Zone& zone : request_.zones) {
      if (!zone.speaker) scene.speakers.push_back({.channel = nextChannel(scene)});
      Speaker& speaker = scene.speakers[zone.speaker.value_or(scene.speakers.size() - 1)];
      const Vec3 position = {next({zone.minX, zone.maxX}), next({zone.minY, zone.maxY}),
                             positionOf(speaker).z};
      speaker.azimuthDegrees = azimuthDegreesOf(position);
      speaker.elevationDegrees = elevationDegreesOf(position);
      speaker.distanceMetres = length(position);
    }
    if (tunesPhi()) scene.decoder.parameters.emplace_back("phiLow", next(kPhiDegrees));
    if (mayTurn()) candidate.toeInDegrees = next(kToeInDegrees);
    if (request_.mayDelay) candidate.innerLeadMs = next(kInnerLeadMs);
    return candidate;
  }

 private:
  [[nodiscard]] bool tunesPhi() const { return base_.decoder.id == kTunedDecoder; }
  [[nodiscard]] bool mayTurn() const { return base_.directivity != Directivity::omni; }

  /// None, unless today's speakers have taken the channel that the next would get by default.
  static std::optional<size_t> nextChannel(const Scene& scene) {
    const std::vector<size_t> channels = outputChannels(scene.speakers);
    const size_t used = *std::max_element(channels.begin(), channels.end()) + 1;
    return used > channels.size() ? std::optional(used + 1) : std::nullopt;
  }

  const SearchRequest& request_;
  Scene base_;
};

/// The candidate with each of its changes undone in turn. Moves are also undone in twos, because
/// half of a symmetrical move is worse than all or none of it.
std::vector<Candidate> withOneChangeUndone(const Candidate& candidate, const Scene& today,
                                           const LayoutJudge& judge) {
  std::vector<Candidate> all;
  for (size_t first = 0; first < today.speakers.size(); ++first) {
    for (size_t second = first; second < today.speakers.size(); ++second) {
      if (!judge.hasMoved(candidate.scene, first) || !judge.hasMoved(candidate.scene, second))
        continue;
      all.push_back(candidate);
      for (const size_t i : {first, second}) all.back().scene.speakers[i] = today.speakers[i];
    }
  }
  const auto& [scene, toeInDegrees, innerLeadMs] = candidate;
  if (toeInDegrees) all.push_back({scene, std::nullopt, innerLeadMs});
  if (innerLeadMs) all.push_back({scene, toeInDegrees, std::nullopt});
  if (innerLeadMs.value_or(0) != 0) all.push_back({scene, toeInDegrees, 0});
  return all;
}

Candidate withoutIdleChanges(Candidate candidate, const Scene& today, const LayoutJudge& judge) {
  for (;;) {
    const double limit = judge.cost(sceneOf(candidate)) + kLeastGainDegrees;
    const std::vector<Candidate> simpler = withOneChangeUndone(candidate, today, judge);
    const auto asGood = std::find_if(simpler.begin(), simpler.end(), [&](const Candidate& each) {
      return judge.cost(sceneOf(each)) < limit;
    });
    if (asGood == simpler.end()) return candidate;
    candidate = *asGood;
  }
}

/// Whether the candidate would do as well without one of its added speakers.
bool hasIdleAddition(const Candidate& candidate, const Scene& today, const LayoutJudge& judge) {
  const double limit = judge.cost(sceneOf(candidate)) + kLeastGainDegrees;
  for (size_t i = today.speakers.size(); i < candidate.scene.speakers.size(); ++i) {
    Candidate trial = candidate;
    trial.scene.speakers.erase(trial.scene.speakers.begin() + std::ptrdiff_t(i));
    if (judge.cost(sceneOf(trial)) < limit) return true;
  }
  return false;
}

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
  const Proposal today = LayoutJudge(request).assessed(request.today);
  if (std::isfinite(today.cost))
    return {today, kStartsPerDecoder * candidateDecoders(request.today).size()};
  throw SceneError(
      {Problem::Subject::layout, "some sounds reach no speaker, so there is no image to improve"});
}

std::optional<Proposal> searchRound(const SearchRequest& request, size_t round) {
  validate(request);
  const SearchSpace space(request, candidateDecoders(request.today).at(round / kStartsPerDecoder));
  const LayoutJudge judge(request);
  const auto costAt = [&](const std::vector<double>& point) {
    return judge.cost(sceneOf(space.at(point)));
  };

  // Each decoder starts once from the middle of every zone, and then from scattered points.
  std::vector<double> start(space.dimensions(), 0.5);
  WhiteNoise scatter(round);
  for (double& value : start) {
    if (round % kStartsPerDecoder > 0) value = std::clamp(value + 0.3 * scatter.next(), 0.0, 1.0);
  }
  const Candidate found =
      withoutIdleChanges(space.at(compassSearch(start, costAt)), request.today, judge);
  const Scene best = sceneOf(found);
  if (!judge.allows(best) || hasIdleAddition(found, request.today, judge)) return std::nullopt;
  return judge.assessed(best);
}

}  // namespace sweetspot
