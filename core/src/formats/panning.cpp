#include "formats/panning.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "formats/harmonics.hpp"
#include "formats/vbap.hpp"

namespace sweetspot {
namespace {

/// The same as the azimuth across the front, then squeezed so that 110° is a surround.
double panDegreesFor(double azimuthDegrees) {
  const double side = std::abs(azimuthDegrees);
  if (side <= 45) return azimuthDegrees;
  const double pan = side <= 110 ? std::lerp(45, 67.5, (side - 45) / (110 - 45))
                                 : std::lerp(67.5, 90, (side - 110) / (180 - 110));
  return std::copysign(pan, azimuthDegrees);
}

/// At constant power, between the feeds on either side.
Matrix pairwisePan(const Format& format, double azimuthDegrees) {
  const double azimuth =
      std::clamp(azimuthDegrees, -format.halfWidthDegrees(), format.halfWidthDegrees());
  size_t left = 0;
  size_t right = 0;
  double toLeft = 360;
  double toRight = 360;
  for (size_t i = 0; i < format.size(); ++i) {
    const double gap =
        std::fmod(format.channels[i].azimuthDegrees.value_or(0) - azimuth + 720, 360);
    if (gap < toLeft) std::tie(left, toLeft) = std::pair(i, gap);
    if (360 - gap < toRight) std::tie(right, toRight) = std::pair(i, 360 - gap);
  }
  const double towardsRight = 90 * toLeft / (toLeft + toRight);
  Matrix gains(format.size(), 1);
  gains(right, 0) = sinDegrees(towardsRight);
  gains(left, 0) += cosDegrees(towardsRight);
  return gains;
}

/// Made once, since a map pans thousands of sounds.
const Vbap& pannerOf(const Format& withHeight) {
  static const Vbap kFive(feedDirections(formatById("5.1.4")));
  static const Vbap kSeven(feedDirections(formatById("7.1.4")));
  return withHeight.earLevel == "5.1" ? kFive : kSeven;
}

/// W X Y Z E F, with the patent's preferred constants (US 5,594,800, columns 59 and 63).
Matrix fieldPan(double azimuthDegrees, double elevationDegrees) {
  constexpr double kStageHalfWidthDegrees = 65;
  constexpr double kGainG = 3.25;
  constexpr double kGainF = 0.5;
  const Vec3 u = unitVector(azimuthDegrees, elevationDegrees);
  const bool inFront = std::abs(azimuthDegrees) <= kStageHalfWidthDegrees;
  const bool behind = std::abs(azimuthDegrees) >= 180 - kStageHalfWidthDegrees;
  const double e = inFront ? 1 - kGainG * (1 - cosDegrees(azimuthDegrees)) : 0;
  const double f = kGainF * kSqrt2 * u.y * (double(inFront) - double(behind));
  return Matrix::columnOf({1, kSqrt2 * u.x, kSqrt2 * u.y, kSqrt2 * u.z, e, f});
}

}  // namespace

Matrix stereoPan(double panDegrees) {
  return Matrix::columnOf({cosDegrees(45 - panDegrees), cosDegrees(45 + panDegrees)});
}

ComplexGains panned(const Format& format, const Placement& placement) {
  const double azimuth = wrapDegrees(placement.azimuthDegrees);
  const Matrix none(format.size(), 1);
  if (format.id == "stereo") return {stereoPan(panDegreesFor(azimuth)), none};
  const Vec3 direction = unitVector(azimuth, placement.elevationDegrees);
  if (format.order > 1)
    return {fromAmbix(format) * harmonics(format.order, {direction}).transposed(), none};
  if (!format.earLevel.empty())
    return {Matrix::columnOf(pannerOf(format).constantPowerGains(direction)), none};
  if (format.kind == Format::Kind::feeds) return {pairwisePan(format, azimuth), none};

  const Matrix field = fieldPan(azimuth, placement.elevationDegrees);
  if (format.kind == Format::Kind::bFormat) return {fromBSignals(format) * field, none};
  const ComplexGains uhj = uhjEncoding();
  const Matrix wxy = field.resized(3, 1);
  return {uhj.real * wxy, uhj.imaginary * wxy};
}

}  // namespace sweetspot
