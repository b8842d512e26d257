#include "scene/directivity.hpp"

#include <algorithm>

#include "math/direction.hpp"

namespace sweetspot {
namespace {

/// H(s) = (G·s² + √(2G)·s + 1) / (s² + √2·s + 1), where G is the treble's gain. Its power is
/// (1 + G²x⁴) / (1 + x⁴), where x is the frequency over the corner's.
struct Shelf {
  double cornerHz = 1;
  /// The power to which the cardioid is raised.
  double order = 0;
  /// The treble's gain straight behind the speaker.
  double floor = 1;

  [[nodiscard]] double trebleGain(double cosine) const {
    if (floor == 1) return 1;
    return floor + (1 - floor) * std::pow(std::clamp((1 + cosine) / 2, 0.0, 1.0), order);
  }

  [[nodiscard]] double trebleShare(double frequencyHz) const {
    return 1 - 1 / (1 + std::pow(frequencyHz / cornerHz, 4));
  }
};

using Shelves = std::array<Shelf, 2>;

const Shelves& shelvesOf(Directivity directivity) {
  static constexpr std::array<Shelves, 3> kAll = {{
      {},
      // The cabinet shades the middle frequencies, and the tweeter beams the top octaves.
      {{{600, 1.5, 0.25}, {6000, 3, 0.25}}},
      // This order puts 45° at −6 dB.
      {{{320, 4.75, 0.056}}},
  }};
  return kAll.at(size_t(directivity));
}

}  // namespace

Vec3 axisOf(const Speaker& speaker) {
  return -1 * unitVector(speaker.azimuthDegrees + speaker.aimDegrees, speaker.elevationDegrees);
}

Complex directivityGain(Directivity directivity, double cosine, double frequencyHz) {
  Complex gain = 1;
  for (const Shelf& shelf : shelvesOf(directivity)) {
    const double treble = shelf.trebleGain(cosine);
    if (treble == 1) continue;
    const Complex s(0, frequencyHz / shelf.cornerHz);
    gain *= (treble * s * s + std::sqrt(2 * treble) * s + 1.0) / (s * s + kSqrt2 * s + 1.0);
  }
  return gain;
}

Filter directivityFilter(Directivity directivity, double cosine, double sampleRateHz) {
  Filter filter;
  for (const Shelf& shelf : shelvesOf(directivity)) {
    const double treble = shelf.trebleGain(cosine);
    if (treble > 1 - 1e-9) continue;
    const double k = prewarped(shelf.cornerHz, sampleRateHz);
    const double middle = std::sqrt(2 * treble) * k;
    const double scale = 1 / (1 + kSqrt2 * k + k * k);
    filter.push_back({(treble + middle + k * k) * scale, 2 * (k * k - treble) * scale,
                      (treble - middle + k * k) * scale, 2 * (k * k - 1) * scale,
                      (1 - kSqrt2 * k + k * k) * scale});
  }
  return filter;
}

void RadiatedEnergy::add(double energy, double frequencyHz) {
  const auto& [first, second] = shelvesOf(directivity_);
  const double a = first.trebleShare(frequencyHz);
  const double b = second.trebleShare(frequencyHz);
  const std::array shares = {(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b};
  for (size_t i = 0; i < shares.size(); ++i) parts_[i] += energy * shares[i];
}

double RadiatedEnergy::towards(double cosine) const {
  const auto& [first, second] = shelvesOf(directivity_);
  const double a = first.trebleGain(cosine);
  const double b = second.trebleGain(cosine);
  return parts_[0] + a * a * parts_[1] + b * b * (parts_[2] + a * a * parts_[3]);
}

double RadiatedEnergy::meanOverSphere() const {
  // Equal steps in the cosine cut the sphere into equal areas.
  constexpr int kSteps = 32;
  double sum = 0;
  for (int step = 0; step < kSteps; ++step) sum += towards((2 * step + 1.0) / kSteps - 1);
  return sum / kSteps;
}

}  // namespace sweetspot
