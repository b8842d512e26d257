#include "codecs/stereo/bass_steering.hpp"

#include "math/direction.hpp"

namespace sweetspot {
namespace {

Matrix sumAndDifference() { return {{kSqrtHalf, kSqrtHalf}, {kSqrtHalf, -kSqrtHalf}}; }

Matrix unit(const Matrix& column) { return (1 / column.norm()) * column; }

/// A speaker and its mirror image, in the same or in opposite polarity.
Matrix mirroredPair(size_t speakers, size_t left, double sign) {
  Matrix column(speakers, 1);
  column(left, 0) += 1;
  column(speakers - 1 - left, 0) += sign;
  return unit(column);
}

/// The reflection that exchanges two unit columns.
Matrix reflection(const Matrix& from, const Matrix& to) {
  if ((from - to).norm() < 1e-7) return Matrix::identity(from.rows());
  const Matrix normal = unit(from - to);
  return Matrix::identity(from.rows()) - 2 * normal * normal.transposed();
}

/// One after the other, these turn `gains` into `bass`.
struct Reflections {
  Matrix forSum;
  Matrix forDifference;
};

Reflections reflectionsOf(const Matrix& gains, const Matrix& bass) {
  const Matrix from = gains * sumAndDifference();
  const Matrix to = bass * sumAndDifference();
  const Matrix forSum = reflection(unit(from.column(0)), to.column(0));
  return {forSum, reflection(forSum * from.column(1), to.column(1))};
}

}  // namespace

Matrix bassGains(std::string_view bass, const Matrix& gains) {
  const size_t speakers = gains.rows();
  Matrix sum = mirroredPair(speakers, 0, 1);
  Matrix difference = mirroredPair(speakers, 0, -1);
  if (bass == "centre") {
    sum = mirroredPair(speakers, (speakers - 1) / 2, 1);
    difference = mirroredPair(speakers, speakers / 2 - 1, -1);
  } else if (bass == "shared") {
    sum = unit(Matrix::columnOf(std::vector<double>(speakers, 1)));
    difference = (gains * sumAndDifference()).column(1);
    difference = unit(difference - sum * (sum.transposed() * difference));
  }
  return sum * sumAndDifference().row(0) + difference * sumAndDifference().row(1);
}

Matrix bassTurn(const Matrix& gains, const Matrix& bass) {
  const auto [forSum, forDifference] = reflectionsOf(gains, bass);
  return forDifference * forSum;
}

LinearMap bassSteering(const Matrix& gains, const Matrix& bass, CrossoverForm form, double cornerHz,
                       double sampleRateHz) {
  const auto [forSum, forDifference] = reflectionsOf(gains, bass);
  const auto inBass = [&](const Matrix& turn) {
    return crossover(form, cornerHz, sampleRateHz, turn, Matrix::identity(gains.rows()));
  };
  // A first-order crossover from a reflection to the identity is an all-pass along its normal.
  if (form == CrossoverForm::firstOrder) return inBass(forSum).then(inBass(forDifference));
  return inBass(forDifference * forSum);
}

}  // namespace sweetspot
