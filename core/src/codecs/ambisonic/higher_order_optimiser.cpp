#include "codecs/ambisonic/higher_order_optimiser.hpp"

#include <algorithm>
#include <array>

#include "math/descent.hpp"

namespace sweetspot {
namespace {

// The cost is in units of a worthwhile lead over AllRAD. It follows whichever lead is the smaller,
// that in length or that in direction, so that neither is bought with the other.
constexpr double kLeastLengthLead = 0.005;
constexpr double kWorthwhileLength = 0.015;
double worthwhileError(double rivalRadians) {
  return std::max({0.38 * rivalRadians, std::min(radians(1.3), 0.6 * rivalRadians), radians(0.6)});
}
/// How sharply it turns from one lead to the other.
constexpr double kSharpness = 3;
/// Rounds off the corner that an angle has at zero.
constexpr double kRoundingRadians = radians(0.4);
/// Of the squared log of the energy. Beyond the tolerance, which is 0.15 dB, it grows faster.
constexpr double kLevelPrice = 45;
constexpr double kLevelTolerance = 0.035;
/// Of the squared distance from the vector to where it should end. This looks after the worst
/// directions, for which a mean cares too little.
constexpr double kMissPrice = 2;
/// Of the squared change from AllRAD's gains. It settles those that the figures leave open, so that
/// the result follows the layout smoothly.
constexpr double kChangePrice = 0.3;

// A sound beyond the layout's reach should keep its azimuth, and fall gently towards the pole.
constexpr double kBeyondPrice = 2;
constexpr double kSidewaysPrice = 8;
constexpr double kBeyondLength = 0.8;
constexpr double kLogEnergyAtPole = -0.5;

/// In multiplications, so that the largest problem takes well under a second.
constexpr double kMostWork = 9e8;
/// More gain almost nothing, and magnify rounding until two builds disagree by more than −100 dB.
constexpr double kMostEvaluations = 80;

struct Sound {
  Vec3 direction;
  /// Its weights in the means of length and error, and in that of level.
  double placed = 0;
  double levelled = 0;
  /// Its weight as a sound beyond the reach, and how far beyond it is, from 0 to 1.
  double beyond = 0;
  double depth = 0;
};

std::vector<Sound> soundsFor(const Layout& layout, size_t order, double frontWeight) {
  const Reach reach = reachOf(layout);
  const double stepDegrees = std::min(11.25, 48 / double(order + 1));
  const bool isRing = reach.highestDegrees - reach.lowestDegrees < stepDegrees;
  std::vector<Sound> sounds;
  double allPlaced = 0;
  for (const SpherePoint& point : gridWithin(reach, isRing ? stepDegrees / 3 : stepDegrees)) {
    const Vec3 u = point.direction();
    double nearest = -1;
    for (const LayoutSpeaker& speaker : layout)
      nearest = std::max(nearest, dot(speaker.direction, u));
    const double placeable = 1e-3 + smoothStep(nearest, cosDegrees(120), cosDegrees(70));
    const double favour = 1 + u.x * (frontWeight - 1) / (frontWeight + 1);
    sounds.push_back({u, point.area * placeable * favour, point.area * (isRing ? 3 : 1)});
    allPlaced += sounds.back().placed;
  }
  for (Sound& sound : sounds) sound.placed /= allPlaced;

  for (const auto& [edge, pole] :
       {std::pair(reach.lowestDegrees, -90.0), {reach.highestDegrees, 90.0}}) {
    if (edge == pole) continue;
    std::vector<SpherePoint> rim;
    if (!isRing) addRing(rim, edge, stepDegrees, stepDegrees / 180);
    for (const SpherePoint& point : rim)
      sounds.push_back({.direction = point.direction(), .levelled = point.area});
    for (const SpherePoint& point :
         sphereGrid(1.5 * stepDegrees, std::min(edge, pole), std::max(edge, pole))) {
      sounds.push_back({.direction = point.direction(),
                        .beyond = point.area,
                        .depth = std::abs(point.elevationDegrees - edge) / 90});
    }
  }
  return sounds;
}

/// Four rows of `b` at a time, which for full matrices is twice as fast as the usual product.
Matrix denseProduct(const Matrix& a, const Matrix& b) {
  const size_t columns = b.columns();
  Matrix result(a.rows(), columns);
  for (size_t r = 0; r < a.rows(); ++r) {
    double* __restrict sums = &result(r, 0);
    for (size_t k = 0; k < a.columns(); k += 4) {
      std::array<double, 4> scales = {};
      std::array<const double*, 4> rows = {};
      for (size_t i = 0; i < 4; ++i) {
        scales[i] = k + i < a.columns() ? a(r, k + i) : 0;
        rows[i] = &b.values()[std::min(k + i, a.columns() - 1) * columns];
      }
      for (size_t c = 0; c < columns; ++c) {
        sums[c] += (scales[0] * rows[0][c] + scales[1] * rows[1][c]) +
                   (scales[2] * rows[2][c] + scales[3] * rows[3][c]);
      }
    }
  }
  return result;
}

/// The cost of gains from N3D, in which every channel matters about as much as any other.
class Judge {
 public:
  Judge(const Layout& layout, std::vector<Sound> sounds, const Matrix& toN3d, const Matrix& rival)
      : speakers_(directionsOf(layout)), sounds_(std::move(sounds)) {
    std::vector<Vec3> directions;
    for (const Sound& sound : sounds_) directions.push_back(sound.direction);
    signals_ = harmonics(orderOfChannel(toN3d.rows() - 1), directions) * toN3d;
    signalsByChannel_ = signals_.transposed();
    rival_ = meansOf(imagesOf(denseProduct(rival, signalsByChannel_)));
  }

  [[nodiscard]] double work() const {
    return 2 * double(signals_.values().size() * speakers_.size());
  }

  CostAndSlope operator()(const Matrix& gains) const {
    Matrix feeds = denseProduct(gains, signalsByChannel_);
    const std::vector<Image> images = imagesOf(feeds);
    const auto [meanLength, meanError] = meansOf(images);
    const double lengthLag = (rival_.length + kLeastLengthLead - meanLength) / kWorthwhileLength;
    const double errorLag = (meanError - rival_.error) / worthwhileError(rival_.error);
    const double odds = std::exp(-kSharpness * std::abs(lengthLag - errorLag));
    const double lengthShare = (lengthLag > errorLag ? 1 : odds) / (1 + odds);
    const Means prices = {-lengthShare / kWorthwhileLength,
                          (1 - lengthShare) / worthwhileError(rival_.error)};

    double cost = std::max(lengthLag, errorLag) + std::log1p(odds) / kSharpness;
    std::vector<Slope> slopes;
    slopes.reserve(images.size());
    for (size_t k = 0; k < images.size(); ++k)
      slopes.push_back(slopeOf(sounds_[k], images[k], prices, cost));
    for (size_t i = 0; i < speakers_.size(); ++i) {
      for (size_t k = 0; k < slopes.size(); ++k)
        feeds(i, k) *= slopes[k].common + dot(slopes[k].towards, speakers_[i]);
    }
    return {cost, denseProduct(feeds, signals_)};
  }

 private:
  struct Image {
    double energy = 1e-12;
    Vec3 vector;
    double length = 0;
    double error = 0;
  };

  struct Means {
    double length = 0;
    double error = 0;
  };

  /// The cost's slope against a feed is that feed times (common + towards · its direction).
  struct Slope {
    double common;
    Vec3 towards;
  };

  [[nodiscard]] std::vector<Image> imagesOf(const Matrix& feeds) const {
    std::vector<Image> images(sounds_.size());
    for (size_t i = 0; i < speakers_.size(); ++i) {
      for (size_t k = 0; k < images.size(); ++k) {
        const double energy = feeds(i, k) * feeds(i, k);
        images[k].energy += energy;
        images[k].vector += energy * speakers_[i];
      }
    }
    for (size_t k = 0; k < images.size(); ++k) {
      Image& image = images[k];
      image.vector = 1 / image.energy * image.vector;
      image.length = std::sqrt(dot(image.vector, image.vector) + 1e-9);
      const double cosine = dot(image.vector, sounds_[k].direction) / image.length;
      image.error = std::sqrt(2 - 2 * cosine + kRoundingRadians * kRoundingRadians);
    }
    return images;
  }

  [[nodiscard]] Means meansOf(const std::vector<Image>& images) const {
    Means means;
    for (size_t k = 0; k < images.size(); ++k) {
      means.length += sounds_[k].placed * images[k].length;
      means.error += sounds_[k].placed * images[k].error;
    }
    return means;
  }

  /// It also adds to `cost` what this sound pays on its own.
  static Slope slopeOf(const Sound& sound, const Image& image, const Means& prices, double& cost) {
    const Vec3 u = sound.direction;
    const Vec3 along = 1 / image.length * image.vector;
    const Vec3 turning = -1 / (image.error * image.length) * (u - dot(along, u) * along);
    const Vec3 miss = image.vector - u;
    Vec3 byVector =
        sound.placed * (prices.length * along + prices.error * turning + 2 * kMissPrice * miss);
    cost += sound.placed * kMissPrice * dot(miss, miss);

    const double level = std::log(image.energy);
    const double excess = std::sqrt(1 + std::pow(level / kLevelTolerance, 2));
    double byLevel = sound.levelled * kLevelPrice * level * (3 * excess - 1 / excess);
    cost += sound.levelled * kLevelPrice * level * level * excess;

    if (sound.beyond > 0) {
      const Vec3 astray = {image.vector.x - kBeyondLength * u.x,
                           image.vector.y - kBeyondLength * u.y, 0};
      const double fall = level - kLogEnergyAtPole * sound.depth;
      cost += sound.beyond * kBeyondPrice * (dot(astray, astray) + fall * fall);
      const Vec3 left = {-u.y, u.x, 0};
      const double sideways = dot(image.vector, left);
      cost += sound.beyond * kSidewaysPrice * sideways * sideways;
      byVector += 2 * sound.beyond * (kBeyondPrice * astray + kSidewaysPrice * sideways * left);
      byLevel += 2 * sound.beyond * kBeyondPrice * fall;
    }
    const double scale = 2 / image.energy;
    return {scale * (byLevel - dot(byVector, image.vector)), scale * byVector};
  }

  std::vector<Vec3> speakers_;
  std::vector<Sound> sounds_;
  /// A row for each sound.
  Matrix signals_;
  Matrix signalsByChannel_;
  Means rival_;
};

/// A reflection that maps a layout onto itself.
struct Mirror {
  /// Each speaker's image, and what the reflection does to each channel: 1 or −1.
  std::vector<size_t> twins;
  std::vector<double> signs;

  [[nodiscard]] Matrix symmetricPart(const Matrix& gains) const {
    Matrix result = gains;
    for (size_t i = 0; i < twins.size(); ++i) {
      for (size_t c = 0; c < signs.size(); ++c)
        result(i, c) = (gains(i, c) + signs[c] * gains(twins[i], c)) / 2;
    }
    return result;
  }
};

std::optional<Mirror> mirrorAcross(Vec3 axis, const std::vector<Vec3>& speakers, size_t order) {
  const auto reflected = [&](Vec3 v) { return v - 2 * dot(v, axis) * axis; };
  Mirror mirror;
  for (const Vec3 speaker : speakers) {
    const auto isTwin = [&](Vec3 other) { return length(other - reflected(speaker)) < 1e-6; };
    if (std::ranges::count_if(speakers, isTwin) != 1) return std::nullopt;
    mirror.twins.push_back(size_t(std::ranges::find_if(speakers, isTwin) - speakers.begin()));
  }
  const Vec3 anywhere = unitVector(11, 7);
  const Matrix both = harmonics(order, {anywhere, reflected(anywhere)});
  for (size_t c = 0; c < both.columns(); ++c)
    mirror.signs.push_back(std::round(both(1, c) / both(0, c)));
  return mirror;
}

Matrix solve(const Layout& layout, size_t order, double frontWeight) {
  std::vector<double> scales;
  for (size_t n = 0; n <= order; ++n) scales.push_back(std::sqrt(double(2 * n + 1)));
  const Matrix toN3d = byOrder(scales);
  const Matrix start = allRadGains(layout, order) * inverse(toN3d);
  const Judge judge(layout, soundsFor(layout, order, frontWeight), toN3d, start);
  const auto evaluations = int(std::min(kMostEvaluations, kMostWork / judge.work()));

  // The cost has the layout's symmetries, but a descent would magnify its rounding errors.
  std::vector<Mirror> mirrors;
  for (const Vec3 axis : {Vec3{0, 1, 0}, Vec3{0, 0, 1}, Vec3{1, 0, 0}}) {
    const auto mirror = mirrorAcross(axis, directionsOf(layout), order);
    if (mirror && (axis.x == 0 || frontWeight == 1)) mirrors.push_back(*mirror);
  }
  const auto evaluate = [&](const Matrix& gains) {
    CostAndSlope result = judge(gains);
    const Matrix change = gains - start;
    result.cost += kChangePrice * std::pow(change.norm(), 2);
    result.gradient = result.gradient + 2 * kChangePrice * change;
    for (const Mirror& mirror : mirrors) result.gradient = mirror.symmetricPart(result.gradient);
    return result;
  };
  return descend(evaluate, start, evaluations) * toN3d;
}

}  // namespace

Matrix optimisedGains(const Layout& layout, size_t order, double frontWeight) {
  thread_local std::vector<double> lastProblem;
  thread_local Matrix lastGains;
  std::vector<double> problem = {double(order), frontWeight};
  for (const auto [x, y, z] : directionsOf(layout)) problem.insert(problem.end(), {x, y, z});
  if (problem != lastProblem) {
    lastGains = solve(layout, order, frontWeight);
    lastProblem = problem;
  }
  return lastGains;
}

}  // namespace sweetspot
