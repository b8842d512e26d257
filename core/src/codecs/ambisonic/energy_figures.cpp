#include "codecs/ambisonic/energy_figures.hpp"

namespace sweetspot {
namespace {

/// The direction of a shorter energy vector counts for less. As one passes near zero it swings
/// round between two of the grid's directions, which would jolt the gains.
constexpr double kShortVector = 0.1;
/// The size of an error has a corner at zero. Its slope is rounded off over this many radians, and
/// over this share of the mean error, so that it matters little where the grid's directions fall.
constexpr double kCornerRadians = 0.003;
constexpr double kCornerShare = 0.3;
/// In a soft maximum, a value's weight grows by e to this power for each standard deviation.
constexpr double kSharpness = 4.5;
/// Values that vary by less than this have no distinct maximum.
constexpr double kLeastDeviation = 0.003;

using Sound = SoundGrid::Sound;
using PerForm = std::array<double, kForms>;

struct Ring {
  /// From −1 at the bottom of the coverage to 1 at its top.
  double height;
  double area;
  /// In steps of azimuth.
  double turn;
};

/// At the Gauss-Legendre heights, so that no axis of the layout is favoured. Turning about half of
/// the area by half a step doubles the number of azimuths.
std::vector<Ring> ringsOver(const Coverage& coverage) {
  constexpr Ring kInner = {0.2386191860831969, 0.2339569672863455, 0};
  constexpr Ring kMiddle = {0.6612093864662645, 0.1803807865240693, 0.5};
  constexpr Ring kOuter = {0.9324695142031521, 0.0856622461895852, 0.5};
  // On the horizon, those with the same turn coincide.
  if (shareOfSphere(coverage) == 0) {
    return {{0, 2 * kInner.area, kInner.turn}, {0, 1 - 2 * kInner.area, kOuter.turn}};
  }
  std::vector<Ring> rings;
  for (const Ring& ring : {kInner, kMiddle, kOuter}) {
    rings.insert(rings.end(), {ring, {-ring.height, ring.area, ring.turn}});
  }
  return rings;
}

void addProducts(SoundGrid& grid) {
  grid.products = Matrix(grid.sounds.size(), kProducts);
  grid.productPairs = Matrix(grid.sounds.size(), kProducts * kProducts);
  for (size_t i = 0; i < grid.sounds.size(); ++i) {
    const Vec3 velocity = kSqrt2 * grid.sounds[i].direction;
    const std::array<double, kFieldSignals> signals = {1, velocity.x, velocity.y, velocity.z};
    for (size_t p = 0; p < kProducts; ++p) {
      const auto [a, b] = kFactors[p];
      grid.products(i, p) = (a == b ? 1 : 2) * signals[a] * signals[b];
    }
    for (size_t pair = 0; pair < kProducts * kProducts; ++pair) {
      grid.productPairs(i, pair) =
          grid.products(i, pair / kProducts) * grid.products(i, pair % kProducts);
    }
  }
}

/// A measure of one sound, and its derivatives with respect to the values of the four forms.
struct Measure {
  double value;
  PerForm slope;
};

struct Heard {
  /// The log of the energy.
  Measure level;
  Measure length;
  /// The part of rE in the sound's own direction.
  Measure along;
  /// The angle by which rE misses, in radians, towards each of the sound's `across`.
  std::array<Measure, 2> miss;
  double errorRadians;
};

Heard heardFrom(const Sound& sound, const PerForm& forms) {
  const Vec3 u = sound.direction;
  // Speakers that all stand in one place leave some directions silent.
  const double perEnergy = 1 / (forms[0] + 1e-6);
  const Vec3 rE = perEnergy * Vec3{forms[1], forms[2], forms[3]};
  const auto ofRE = [&](double value, Vec3 slope) {
    slope = perEnergy * slope;
    return Measure{value, {-dot(slope, rE), slope.x, slope.y, slope.z}};
  };
  const double softLength = std::sqrt(dot(rE, rE) + kShortVector * kShortVector);
  const Vec3 heading = 1 / softLength * rE;
  // 3·sin θ / (2 + cos θ) is within 1% of θ up to 60°, and has no pole at 180°.
  const double perDivisor = 1 / (2 * softLength + dot(rE, u));
  const auto missTowards = [&](Vec3 across) {
    const double angle = 3 * perDivisor * dot(rE, across);
    return ofRE(angle, perDivisor * (3 * across - angle * (2 * heading + u)));
  };
  const Measure first = missTowards(sound.across[0]);
  const Measure second = missTowards(sound.across[1]);
  return {.level = {-std::log(perEnergy), {perEnergy, 0, 0, 0}},
          .length = ofRE(length(rE), heading),
          .along = ofRE(dot(rE, u), u),
          .miss = {first, second},
          .errorRadians = std::sqrt(first.value * first.value + second.value * second.value)};
}

std::vector<Heard> heardOver(const SoundGrid& grid, std::span<const double> coefficients) {
  std::vector<Heard> all;
  all.reserve(grid.sounds.size());
  for (size_t i = 0; i < grid.sounds.size(); ++i) {
    PerForm forms = {};
    for (size_t form = 0; form < kForms; ++form) {
      for (size_t p = 0; p < kProducts; ++p) {
        forms[form] += coefficients[form * kProducts + p] * grid.products(i, p);
      }
    }
    all.push_back(heardFrom(grid.sounds[i], forms));
  }
  return all;
}

struct SoftMaximum {
  double value = 0;
  /// Each sound's share in it.
  std::vector<double> weights;
  /// How fast the log of a weight grows with its sound's value.
  double steepness = 0;
};

/// Of `sign` times a measure. Unlike the greatest value on the grid, it has no corners, and hardly
/// changes as the layout turns.
SoftMaximum softMaximum(const SoundGrid& grid, const std::vector<Heard>& heard,
                        Measure Heard::* measure, double sign) {
  const auto valueAt = [&](size_t i) { return sign * (heard[i].*measure).value; };
  double mean = 0;
  for (size_t i = 0; i < heard.size(); ++i) mean += grid.sounds[i].area * valueAt(i);
  double variance = 0;
  for (size_t i = 0; i < heard.size(); ++i) {
    variance += grid.sounds[i].area * (valueAt(i) - mean) * (valueAt(i) - mean);
  }

  // A weighted mean falls short of a rounded peak by about this much.
  SoftMaximum result = {std::sqrt(variance) / (2 * kSharpness), std::vector<double>(heard.size()),
                        kSharpness / std::sqrt(variance + kLeastDeviation * kLeastDeviation)};
  double total = 0;
  for (size_t i = 0; i < heard.size(); ++i) {
    result.weights[i] = grid.sounds[i].area * std::exp(result.steepness * (valueAt(i) - mean));
    total += result.weights[i];
  }
  for (size_t i = 0; i < heard.size(); ++i) {
    result.weights[i] /= total;
    result.value += result.weights[i] * valueAt(i);
  }
  return result;
}

/// `bySound` has a column for each sound: the upper triangle of its curvature with respect to the
/// values of the forms, in the order of kFactors.
Matrix curvatureOf(const SoundGrid& grid, const Matrix& bySound) {
  const Matrix blocks = bySound * grid.productPairs;
  Matrix curvature(kCoefficients, kCoefficients);
  for (size_t block = 0; block < kProducts; ++block) {
    for (size_t pair = 0; pair < blocks.columns(); ++pair) {
      const size_t a = kFactors[block][0] * kProducts + pair / kProducts;
      const size_t b = kFactors[block][1] * kProducts + pair % kProducts;
      curvature(a, b) = curvature(b, a) = blocks(block, pair);
    }
  }
  return curvature;
}

/// `bySound` has a column for each sound, and a row for each form of each gradient.
Matrix gradientsOf(const SoundGrid& grid, const Matrix& bySound) {
  const Matrix byForm = bySound * grid.products;
  Matrix gradients(byForm.rows() / kForms, kCoefficients);
  std::ranges::copy(byForm.values(), gradients.values().begin());
  return gradients;
}

}  // namespace

SoundGrid soundGrid(const Layout& layout, const Coverage& coverage, double frontWeight) {
  constexpr size_t kAzimuths = 32;
  SoundGrid grid;
  double allPlaceable = 0;
  double allFavoured = 0;
  for (const Ring& ring : ringsOver(coverage)) {
    const double z = std::lerp(coverage.lowest, coverage.highest, (1 + ring.height) / 2);
    const double elevationDegrees = degrees(std::asin(z));
    for (size_t step = 0; step < kAzimuths; ++step) {
      const double azimuthDegrees = 360 * (double(step) + ring.turn) / kAzimuths;
      const Vec3 u = unitVector(azimuthDegrees, elevationDegrees);
      double nearest = -1;
      for (const LayoutSpeaker& each : layout) nearest = std::max(nearest, dot(u, each.direction));
      grid.furthestDegrees =
          std::max(grid.furthestDegrees, degrees(std::acos(std::min(nearest, 1.0))));

      const double area = ring.area / kAzimuths;
      const double placeable = area * smoothStep(nearest, cosDegrees(120), cosDegrees(70));
      const double favoured = placeable * (1 + u.x * (frontWeight - 1) / (frontWeight + 1));
      const Vec3 left = unitVector(azimuthDegrees + 90);
      const Vec3 up = unitVector(azimuthDegrees, elevationDegrees + 90);
      grid.sounds.push_back({u, {left, up}, area, placeable, favoured});
      allPlaceable += placeable;
      allFavoured += favoured;
    }
  }
  for (Sound& sound : grid.sounds) {
    sound.placeable /= allPlaceable;
    sound.favoured /= allFavoured;
  }
  addProducts(grid);
  return grid;
}

FigureModel modelOf(const SoundGrid& grid, std::span<const double> coefficients,
                    const PerFigure& prices) {
  const std::vector<Heard> heard = heardOver(grid, coefficients);
  const SoftMaximum shortest = softMaximum(grid, heard, &Heard::length, -1);
  const SoftMaximum loudest = softMaximum(grid, heard, &Heard::level, 1);
  const SoftMaximum quietest = softMaximum(grid, heard, &Heard::level, -1);
  PerFigure figures = {1, 1 + shortest.value, 0, loudest.value + quietest.value};
  for (size_t i = 0; i < heard.size(); ++i) {
    figures[kMeanBlur] -= grid.sounds[i].placeable * heard[i].length.value;
    figures[kMeanError] += grid.sounds[i].favoured * heard[i].errorRadians;
  }
  const double corner = std::hypot(kCornerRadians, kCornerShare * figures[kMeanError]);

  Matrix gradients((kStandingCost + 1) * kForms, heard.size());
  Matrix curvatures(kProducts, heard.size());
  for (size_t i = 0; i < heard.size(); ++i) {
    const auto addSlope = [&](size_t row, double weight, const Measure& measure) {
      for (size_t form = 0; form < kForms; ++form) {
        gradients(row * kForms + form, i) += weight * measure.slope[form];
      }
    };
    const auto addCurvature = [&](double weight, const Measure& measure) {
      for (size_t p = 0; p < kProducts; ++p) {
        curvatures(p, i) += weight * measure.slope[kFactors[p][0]] * measure.slope[kFactors[p][1]];
      }
    };
    const Sound& sound = grid.sounds[i];
    const auto& [level, rE, along, miss, errorRadians] = heard[i];

    addSlope(kMeanBlur, -sound.placeable, rE);
    addSlope(kWorstBlur, -shortest.weights[i], rE);
    addSlope(kStandingCost, -sound.favoured, along);
    addCurvature(sound.favoured + prices[kWorstBlur] * shortest.steepness * shortest.weights[i],
                 rE);

    const double perError =
        sound.favoured / std::sqrt(errorRadians * errorRadians + corner * corner);
    for (const Measure& part : miss) {
      addSlope(kMeanError, perError * part.value, part);
      addCurvature(prices[kMeanError] * perError, part);
    }

    const double inExtremes = loudest.weights[i] + quietest.weights[i];
    addSlope(kLevelSpread, loudest.weights[i] - quietest.weights[i], level);
    addSlope(kStandingCost, sound.area * level.value, level);
    addCurvature(sound.area + prices[kLevelSpread] * loudest.steepness * inExtremes, level);
  }
  return {figures, gradientsOf(grid, gradients), curvatureOf(grid, curvatures)};
}

}  // namespace sweetspot
