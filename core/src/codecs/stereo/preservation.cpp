#include "codecs/stereo/preservation.hpp"

#include <algorithm>

#include "formats/hierarchy.hpp"
#include "math/least_squares.hpp"

namespace sweetspot {
namespace {

/// θV − θE for each test signal, as a function of the matrix. A step is a small rotation of the
/// outputs, one angle for each pair of them, so the columns stay orthonormal.
class PreservationProblem {
 public:
  explicit PreservationProblem(const std::vector<double>& azimuthsDegrees) {
    for (const double azimuth : azimuthsDegrees) directions_.push_back(unitVector(azimuth));
    for (size_t b = 1; b < directions_.size(); ++b) {
      for (size_t a = 0; a < b; ++a) pairs_.emplace_back(a, b);
    }
  }

  [[nodiscard]] double cost(const Matrix& gains) const {
    double sum = 0;
    for (const auto& [a, b] : pairs_) sum += std::pow(imageOf(feeds(gains, a, b - 1)).error(), 2);
    return sum;
  }

  [[nodiscard]] LeastSquaresProblem::NormalEquations linearise(const Matrix& gains) const {
    Matrix jacobian(pairs_.size(), pairs_.size());
    Matrix errors(pairs_.size(), 1);
    for (size_t signal = 0; signal < pairs_.size(); ++signal) {
      const std::vector<double> g = feeds(gains, pairs_[signal].first, pairs_[signal].second - 1);
      const Image image = imageOf(g);
      errors(signal, 0) = image.error();
      std::vector<double> slopes(g.size());
      for (size_t i = 0; i < g.size(); ++i) {
        slopes[i] =
            turn(image.velocity, directions_[i]) - 2 * g[i] * turn(image.energy, directions_[i]);
      }
      for (size_t angle = 0; angle < pairs_.size(); ++angle) {
        const auto [a, b] = pairs_[angle];
        jacobian(signal, angle) = slopes[a] * g[b] - slopes[b] * g[a];
      }
    }
    const Matrix transposed = jacobian.transposed();
    return {transposed * jacobian, transposed * errors};
  }

  [[nodiscard]] Matrix advance(Matrix gains, const Matrix& step) const {
    for (size_t angle = 0; angle < pairs_.size(); ++angle) {
      const auto [a, b] = pairs_[angle];
      const double c = std::cos(step(angle, 0));
      const double s = std::sin(step(angle, 0));
      for (size_t input = 0; input < gains.columns(); ++input) {
        const double first = gains(a, input);
        gains(a, input) = c * first + s * gains(b, input);
        gains(b, input) = c * gains(b, input) - s * first;
      }
    }
    return gains;
  }

  [[nodiscard]] bool keepsOrder(const Matrix& gains) const {
    double previousDegrees = 180;
    for (size_t input = 0; input < gains.columns(); ++input) {
      const double azimuth = azimuthDegreesOf(imageOf(feeds(gains, input, input)).energy);
      if (azimuth >= previousDegrees) return false;
      previousDegrees = azimuth;
    }
    return true;
  }

 private:
  struct Image {
    Vec3 velocity;
    Vec3 energy;

    /// In radians.
    [[nodiscard]] double error() const {
      return std::atan2(energy.x * velocity.y - energy.y * velocity.x, dot(energy, velocity));
    }
  };

  /// How fast a vector's azimuth changes as `added` is added to it.
  static double turn(Vec3 vector, Vec3 added) {
    return (vector.x * added.y - vector.y * added.x) / dot(vector, vector);
  }

  /// For two inputs at equal gain, or one if they are the same.
  static std::vector<double> feeds(const Matrix& gains, size_t first, size_t second) {
    std::vector<double> result(gains.rows());
    for (size_t i = 0; i < result.size(); ++i) result[i] = gains(i, first) + gains(i, second);
    return result;
  }

  [[nodiscard]] Image imageOf(const std::vector<double>& g) const {
    Image image;
    for (size_t i = 0; i < g.size(); ++i) {
      image.velocity += g[i] * directions_[i];
      image.energy += g[i] * g[i] * directions_[i];
    }
    return image;
  }

  std::vector<Vec3> directions_;
  /// Outputs a < b. Read as inputs a ≤ b − 1, they list the test signals too.
  std::vector<std::pair<size_t, size_t>> pairs_;
};

/// From `points` evenly spaced values to `count`, by linear interpolation.
Matrix interpolation(size_t count, size_t points) {
  Matrix result(count, points);
  for (size_t row = 0; row < count; ++row) {
    const double position = double(row * (points - 1)) / double(count - 1);
    for (size_t column = 0; column < points; ++column) {
      result(row, column) = std::max(0.0, 1 - std::abs(position - double(column)));
    }
  }
  return result;
}

/// The stage as it would be with fewer speakers, about its middle.
std::vector<double> intermediateStage(const std::vector<double>& azimuths, size_t speakers) {
  const double middle = (azimuths.front() + azimuths.back()) / 2;
  const double scale =
      referenceHalfWidthDegrees(speakers) / referenceHalfWidthDegrees(azimuths.size());
  const Matrix resampled = interpolation(speakers, azimuths.size()) * Matrix::columnOf(azimuths);
  std::vector<double> result;
  for (const double azimuth : resampled.values()) result.push_back(scale * (azimuth - middle));
  return result;
}

std::optional<std::vector<Matrix>> solvedSteps(size_t inputs, const std::vector<double>& azimuths) {
  // From the top, since that step is the likeliest to fail.
  std::vector<Matrix> steps;
  for (size_t speakers = azimuths.size(); speakers > inputs; --speakers) {
    const std::optional<Matrix> step = preservationStep(intermediateStage(azimuths, speakers));
    if (!step) return std::nullopt;
    steps.insert(steps.begin(), *step);
  }
  return steps;
}

/// Narrowed to the given half-width, and blended towards even spacing.
std::vector<double> tamed(std::vector<double> azimuths, double halfWidthDegrees, double evenness) {
  const double middle = (azimuths.front() + azimuths.back()) / 2;
  const double extent = azimuths.front() - middle;
  for (size_t i = 0; i < azimuths.size(); ++i) {
    const double even = 1 - 2 * double(i) / double(azimuths.size() - 1);
    azimuths[i] = halfWidthDegrees * std::lerp((azimuths[i] - middle) / extent, even, evenness);
  }
  return azimuths;
}

bool leansRight(const std::vector<double>& azimuthsDegrees) {
  const double middle = (azimuthsDegrees.front() + azimuthsDegrees.back()) / 2;
  double sum = 0;
  for (const double azimuth : azimuthsDegrees) sum += azimuth - middle;
  return sum < -1e-6;
}

std::optional<Matrix> solvedStep(const std::vector<double>& azimuthsDegrees) {
  const PreservationProblem problem(azimuthsDegrees);
  const size_t speakers = azimuthsDegrees.size();
  const double widthRadians = radians(azimuthsDegrees.front() - azimuthsDegrees.back());
  const double solvedCost = std::pow(1e-8 * widthRadians, 2);
  Matrix gains = minimise(
      {[&](const Matrix& point) { return problem.cost(point); },
       [&](const Matrix& point) { return problem.linearise(point); },
       [&](const Matrix& point, const Matrix& step) { return problem.advance(point, step); }},
      orthonormalised(interpolation(speakers, speakers - 1)),
      {.maxIterations = 100, .smallCost = solvedCost, .smallImprovement = 1e-4});
  if (problem.cost(gains) <= solvedCost && problem.keepsOrder(gains)) return gains;
  return std::nullopt;
}

}  // namespace

// An uneven stage can have several solutions, and the solver's path is not symmetric. So that a
// stage and its mirror image get the same one, only those that lean left are solved.
std::optional<Matrix> preservationStep(const std::vector<double>& azimuthsDegrees) {
  if (!leansRight(azimuthsDegrees)) return solvedStep(azimuthsDegrees);
  std::vector<double> mirrored(azimuthsDegrees.rbegin(), azimuthsDegrees.rend());
  for (double& azimuth : mirrored) azimuth = -azimuth;
  std::optional<Matrix> gains = solvedStep(mirrored);
  // This reverses both the rows and the columns.
  if (gains) std::ranges::reverse(gains->values());
  return gains;
}

std::vector<Matrix> preservationSteps(size_t inputs, const std::vector<double>& azimuthsDegrees,
                                      std::vector<Problem>& notes) {
  constexpr double kWidestDegrees = 85;
  const double halfWidth = (azimuthsDegrees.front() - azimuthsDegrees.back()) / 2;
  // From ±90° on, the solutions that exist leave the middle empty or exchange left and right.
  if (halfWidth < 90 || inputs == azimuthsDegrees.size()) {
    if (auto steps = solvedSteps(inputs, azimuthsDegrees)) return *steps;
  }

  for (const double evenness : {0.0, 0.25, 0.5, 1.0}) {
    for (const double limit : {kWidestDegrees, 70.0}) {
      const double narrowed = std::min(halfWidth, limit);
      const auto steps = solvedSteps(inputs, tamed(azimuthsDegrees, narrowed, evenness));
      if (!steps) continue;
      notes.push_back(
          {Problem::Subject::layout,
           narrowed < halfWidth
               ? "the stage is too wide to solve at ±" + shortNumber(halfWidth) +
                     "°, so it is fed as if it were ±" + shortNumber(narrowed) + "°"
               : "the stage is too uneven to solve, so it is fed as if it were more even"});
      return *steps;
    }
  }
  throw SceneError({Problem::Subject::layout, "no matrix keeps the image on this stage"});
}

Matrix preservationChain(size_t inputs, const std::vector<double>& azimuthsDegrees,
                         std::vector<Problem>& notes) {
  if (azimuthsDegrees.size() < inputs) {
    const Format& from = *formatWithFeeds(inputs, 0);
    const Format& to = *formatWithFeeds(azimuthsDegrees.size(), 0);
    return frontFeeds(to) * conversion(from, to) * frontFeeds(from).transposed();
  }
  Matrix chain = Matrix::identity(inputs);
  for (const Matrix& step : preservationSteps(inputs, azimuthsDegrees, notes)) chain = step * chain;
  return chain;
}

Matrix threeByTwo(double phiDegrees) {
  const double outer = sinDegrees(phiDegrees) / 2;
  const double centre = kSqrtHalf * cosDegrees(phiDegrees);
  return {{outer + 0.5, outer - 0.5}, {centre, centre}, {outer - 0.5, outer + 0.5}};
}

std::vector<BandAngle> paperAngles(const Matrix& gains) {
  const auto angle = [](double sine, double cosine) { return degrees(std::atan2(sine, cosine)); };
  const size_t last = gains.columns() - 1;
  // What a row and its mirror image take, together, from the outer inputs' sum or difference.
  const auto outer = [&](size_t row, double sign) {
    const size_t twin = gains.rows() - 1 - row;
    return gains(row, 0) + gains(twin, last) + sign * (gains(row, last) + gains(twin, 0));
  };
  if (gains.rows() == 3 && gains.columns() == 2) {
    return {{"φ", angle(outer(0, 1), kSqrtHalf * outer(1, 1))}};
  }
  if (gains.rows() != 4 || gains.columns() > 3) return {};
  const BandAngle phiD = {"φD", angle(outer(1, -1), outer(0, -1))};
  if (gains.columns() == 2) return {{"φ42", angle(outer(0, 1), outer(1, 1))}, phiD};
  return {{"φ3", angle(outer(1, 1), outer(0, 1))}, phiD};
}

}  // namespace sweetspot
