// Brown and Duda, "A Structural Model for Binaural Sound Synthesis" (IEEE TSAP 6, 1998): one pole
// and one zero for the head's shadow, and Woodworth's formula for the way round it.
#include <algorithm>

#include "binaural/hrtf.hpp"
#include "dsp/filter.hpp"
#include "scene/limits.hpp"

namespace sweetspot {
namespace {

class SphericalHead final : public Hrtf {
 public:
  SphericalHead(double radiusMetres, double sampleRateHz)
      : Hrtf(sampleRateHz), radiusSeconds_(radiusMetres / kSpeedOfSoundMetresPerSecond) {
    calibrate();
  }

 private:
  [[nodiscard]] std::vector<float> shadow(double degreesFromEar) const {
    // The paper's αmin and θmin.
    constexpr double kDeepestGain = 0.1;
    constexpr double kDeepestDegrees = 150;
    const double trebleGain =
        1 + kDeepestGain / 2 +
        (1 - kDeepestGain / 2) * cosDegrees(degreesFromEar * 180 / kDeepestDegrees);
    const double cornerHz = 1 / (kPi * radiusSeconds_);
    const Section low = firstOrderLowPass(cornerHz, sampleRateHz());
    const Section high = firstOrderHighPass(cornerHz, sampleRateHz());
    const Filter shelf = {
        {.b0 = low.b0 + trebleGain * high.b0, .b1 = low.b1 + trebleGain * high.b1, .a1 = low.a1}};
    std::vector<float> taps(ringFrames(shelf));
    taps[0] = 1;
    applyFilter(shelf, taps);
    return taps;
  }

  [[nodiscard]] Hrir unscaled(Vec3 direction) const override {
    const double lateral = std::asin(std::clamp(direction.y, -1.0, 1.0));
    // The near ear is early by the straight way, and the far ear late by the way round.
    return {{shadow(90 - degrees(lateral)), shadow(90 + degrees(lateral))},
            radiusSeconds_ * (lateral + direction.y),
            radiusSeconds_ * std::abs(lateral - direction.y) / 2};
  }

  double radiusSeconds_;
};

}  // namespace

std::shared_ptr<const Hrtf> sphericalHead(double radiusMetres, double sampleRateHz) {
  requireInRange(radiusMetres, kLimits.headRadius, "the head's radius");
  return std::make_shared<SphericalHead>(radiusMetres, sampleRateHz);
}

}  // namespace sweetspot
