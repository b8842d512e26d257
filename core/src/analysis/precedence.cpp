#include "analysis/precedence.hpp"

#include <algorithm>
#include <array>

#include "sweetspot/unstable/scene_keys.hpp"

namespace sweetspot {
namespace {

/// How many nepers of weight an arrival loses if all the sound's energy has come before it.
constexpr float kSuddenSuppression = 3.8F;
/// The lead at which an earlier arrival has its whole effect.
constexpr float kFullLeadSeconds = 0.00095F;

constexpr auto kMostArrivals = size_t(kLimits.speakers.max);

/// The amplitude to the power 1.5, which is between the velocity vector's 1 and the energy
/// vector's 2.
double strengthOf(double energy) { return std::sqrt(energy * std::sqrt(energy)); }

}  // namespace

Vec3 fusedDirection(std::span<const Arrival> arrivals, HearingModel model) {
  Vec3 sum;
  if (model == HearingModel::gerzon) {
    double total = 0;
    for (const Arrival& arrival : arrivals) {
      sum += arrival.energy * arrival.direction;
      total += arrival.energy;
    }
    return (1 / total) * sum;
  }

  std::array<float, kMostArrivals> energies;
  std::array<float, kMostArrivals> times;
  float total = 0;
  for (size_t i = 0; i < arrivals.size(); ++i) {
    energies[i] = float(arrivals[i].energy);
    times[i] = float(arrivals[i].seconds - arrivals[0].seconds) / kFullLeadSeconds;
    total += energies[i];
  }
  const float suppression = kSuddenSuppression / (model == HearingModel::steady ? 2 : 1);
  for (size_t i = 0; i < arrivals.size(); ++i) {
    float earlier = 0;
    for (size_t j = 0; j < arrivals.size(); ++j) {
      const float lead = std::clamp(times[i] - times[j], 0.0F, 1.0F);
      earlier += energies[j] * lead * (2 - lead);
    }
    sum += strengthOf(arrivals[i].energy) * std::exp(-suppression * earlier / total) *
           arrivals[i].direction;
  }
  return (1 / strengthOf(total)) * sum;
}

}  // namespace sweetspot
