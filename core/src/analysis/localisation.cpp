#include "analysis/localisation.hpp"

#include <algorithm>
#include <utility>

#include "scene/directivity.hpp"

namespace sweetspot {

SoundField::SoundField(const SceneModel& model, std::vector<Complex> feeds, double frequencyHz)
    : model_(&model), feeds_(std::move(feeds)), frequencyHz_(frequencyHz) {}

Complex SoundField::reaching(size_t speaker, Vec3 seat) const {
  const Radiator& radiator = model_->radiators()[speaker];
  const Vec3 way = seat - radiator.position;
  const Complex spread = feeds_[speaker] * spreadingGain(length(way));
  const Directivity directivity = model_->scene().directivity;
  if (directivity == Directivity::omni) return spread;
  return spread * directivityGain(directivity, dot(radiator.axis, normalised(way)), frequencyHz_);
}

Localisation SoundField::energyAt(Vec3 seat) const {
  double total = 0;
  Vec3 flow;
  for (size_t i = 0; i < feeds_.size(); ++i) {
    const double energy = std::norm(reaching(i, seat));
    total += energy;
    flow += energy * normalised(model_->radiators()[i].position - seat);
  }
  return {.energy = (1 / total) * flow, .levelDb = 10 * std::log10(total)};
}

std::vector<double> SoundField::energySharesAt(Vec3 seat) const {
  std::vector<double> shares;
  double total = 0;
  for (size_t i = 0; i < feeds_.size(); ++i) {
    shares.push_back(std::norm(reaching(i, seat)));
    total += shares.back();
  }
  for (double& share : shares) share /= total;
  return shares;
}

std::vector<Complex> SoundField::pressureSharesAt(Vec3 seat) const {
  const std::vector<Radiator>& radiators = model_->radiators();
  std::vector<Complex> arrivals;
  Complex pressure = 0;
  double largest = 0;
  for (size_t i = 0; i < feeds_.size(); ++i) {
    const double seconds = length(radiators[i].position - seat) / kSpeedOfSoundMetresPerSecond;
    arrivals.push_back(reaching(i, seat) * delayed(seconds, frequencyHz_));
    pressure += arrivals.back();
    largest = std::max(largest, std::abs(arrivals.back()));
  }
  const bool cancels = std::abs(pressure) <= 1e-6 * largest;
  for (Complex& arrival : arrivals) arrival = cancels ? Complex(NAN, NAN) : arrival / pressure;
  return arrivals;
}

Localisation SoundField::at(Vec3 seat) const {
  const std::vector<Complex> shares = pressureSharesAt(seat);
  Localisation result = energyAt(seat);
  Vec3 imaginary;
  for (size_t i = 0; i < shares.size(); ++i) {
    const Vec3 direction = normalised(model_->radiators()[i].position - seat);
    result.velocity += shares[i].real() * direction;
    imaginary += shares[i].imag() * direction;
  }
  result.phasiness = length(imaginary);
  return result;
}

}  // namespace sweetspot
