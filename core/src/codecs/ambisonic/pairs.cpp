// Gerzon's decoder for diametrically opposite pairs (US patent 4,414,430, equations 20 and 38).
#include "codecs/ambisonic/ambisonics.hpp"

namespace sweetspot {
namespace {

constexpr double kToleranceDegrees = 2;
/// The least mean square of the pairs' directions along any axis. A rectangle reaches it at ±5.7°,
/// where the velocity across it takes 17 dB more gain than in a square.
constexpr double kLeastSpread = 0.01;

struct Pair {
  size_t plus;
  size_t minus;
};

[[noreturn]] void refuse(const std::string& message, const LayoutSpeaker& speaker) {
  throw SceneError({Problem::Subject::layout, message + ", or use ambisonic-optimised",
                    speaker.sceneIndex, "ambisonic-optimised"});
}

std::string wholeDegrees(double angle) { return std::to_string(std::lround(angle)) + "°"; }

[[noreturn]] void refuseUnpaired(const Layout& layout, const LayoutSpeaker& speaker) {
  const std::string cause = "speaker " + speaker.name + " has no speaker opposite it";
  if (auto open = openSide(layout); open && !open->alternative.empty()) {
    throw SceneError({Problem::Subject::layout,
                      cause + ", as none is behind the listener; use " + open->alternative +
                          " or ambisonic-optimised",
                      speaker.sceneIndex, open->alternative});
  }
  std::string place = wholeDegrees(wrapDegrees(speaker.azimuthDegrees + 180));
  if (!isHorizontal({speaker})) {
    place += " and an elevation of " + wholeDegrees(-elevationDegreesOf(speaker.direction));
  }
  refuse(cause + "; put one at " + place, speaker);
}

std::vector<Pair> pairsOf(const Layout& layout) {
  std::vector<Pair> pairs;
  std::vector<bool> isTaken(layout.size());
  for (size_t plus = 0; plus < layout.size(); ++plus) {
    if (isTaken[plus]) continue;
    size_t minus = plus;
    double leastDegrees = kToleranceDegrees + 1e-9;
    for (size_t other = plus + 1; other < layout.size(); ++other) {
      const double offDegrees =
          180 - degreesBetween(layout[plus].direction, layout[other].direction);
      if (isTaken[other] || offDegrees >= leastDegrees) continue;
      minus = other;
      leastDegrees = offDegrees;
    }
    if (minus == plus) refuseUnpaired(layout, layout[plus]);
    isTaken[minus] = true;
    pairs.push_back({plus, minus});
  }
  return pairs;
}

/// A row for each pair: its direction, without z on a horizontal layout.
Matrix axesOf(const Layout& layout, const std::vector<Pair>& pairs) {
  Matrix axes(pairs.size(), 3);
  for (size_t i = 0; i < pairs.size(); ++i) {
    const Vec3 u = normalised(layout[pairs[i].plus].direction - layout[pairs[i].minus].direction);
    axes(i, 0) = u.x;
    axes(i, 1) = u.y;
    axes(i, 2) = u.z;
  }
  return axes.resized(pairs.size(), isHorizontal(layout) ? 2 : 3);
}

void requireSpread(const Layout& layout, const std::vector<Pair>& pairs, const Matrix& axes) {
  if (pairs.size() < 2) {
    refuse("speakers " + layout[0].name + " and " + layout[1].name +
               " are the only pair; add another across it",
           layout[0]);
  }
  const Eigensystem spread = eigensystem(axes.transposed() * axes);
  if (spread.values[0] >= kLeastSpread * double(pairs.size())) return;

  const bool isFlat = axes.columns() == 2;
  const bool isNearlyLevel = !isFlat && std::abs(spread.vectors(2, 0)) > cosDegrees(15);
  // The speaker that reaches furthest in the missing direction is the one to move.
  const Matrix reach =
      axes * (isNearlyLevel ? Matrix::columnOf({0, 0, 1}) : spread.vectors.column(0));
  size_t furthest = 0;
  for (size_t i = 1; i < pairs.size(); ++i) {
    if (std::abs(reach(i, 0)) > std::abs(reach(furthest, 0)) + 1e-9) furthest = i;
  }
  const LayoutSpeaker& speaker = layout[pairs[furthest].plus];
  refuse(std::string("the pairs lie almost in one ") + (isFlat ? "line" : "plane") +
             ", which would take extreme gains; move speaker " + speaker.name +
             " and its opposite " + (isNearlyLevel ? "to ear height or " : "") +
             "further out of it",
         speaker);
}

/// As S⁻ = 2W′ − S⁺, a pair's second speaker can hang between its first one's amplifier and one
/// that all the pairs share.
Band::Table amplifierFeeds(const Layout& layout, const std::vector<Pair>& pairs,
                           const Matrix& gains) {
  Band::Table table = {"Feeds for " + std::to_string(pairs.size() + 1) + " amplifiers"};
  Matrix fromSpeakers(pairs.size() + 1, layout.size());
  for (size_t i = 0; i < pairs.size(); ++i) {
    const std::string& name = layout[pairs[i].plus].name;
    table.rowNames.push_back(name + " (" + layout[pairs[i].minus].name + " = 2W′ − " + name + ")");
    fromSpeakers(i, pairs[i].plus) = 1;
  }
  table.rowNames.emplace_back("2W′");
  fromSpeakers(pairs.size(), pairs[0].plus) = fromSpeakers(pairs.size(), pairs[0].minus) = 1;
  table.gains = fromSpeakers * gains;
  return table;
}

Decoding build(const Request& request) {
  const Layout& layout = request.layout;
  const std::vector<Pair> pairs = pairsOf(layout);
  const Matrix axes = axesOf(layout, pairs);
  requireSpread(layout, pairs, axes);

  const Matrix velocity = double(pairs.size()) / kSqrt2 * axes * inverse(axes.transposed() * axes);
  Matrix gains(layout.size(), kFieldSignals);
  for (size_t i = 0; i < pairs.size(); ++i) {
    const auto [plus, minus] = pairs[i];
    gains(plus, kW) = gains(minus, kW) = 1;
    for (size_t axis = 0; axis < velocity.columns(); ++axis) {
      gains(plus, kX + axis) = velocity(i, axis);
      gains(minus, kX + axis) = -velocity(i, axis);
    }
  }
  Decoding result = surroundDecoding(withShelves(gains, isHorizontal(layout)), request);
  for (Band& band : result.bands) band.extra = amplifierFeeds(layout, pairs, band.gains);
  return result;
}

}  // namespace

Decoder ambisonicPairsDecoder() {
  return {{.id = "ambisonic-pairs",
           .name = "Ambisonic pairs",
           .summary = "Every sound in its true direction, at every frequency, on any layout in "
                      "which each speaker faces another.",
           .advice = "For layouts where each speaker faces another.",
           .source = kIrregularArraysPatent,
           .inputs = ambisonicInputs(),
           .needs = "2 or more pairs of opposite speakers, or 3 with height",
           .layout = "hexagon",
           .needsOppositePairs = true,
           .parameters = surroundParameters()},
          build};
}

}  // namespace sweetspot
