#pragma once

#include "dsp/convolver.hpp"
#include "math/direction.hpp"
#include "sweetspot/hrtf.hpp"

namespace sweetspot {

/// The two ears' responses to one direction, with their delays taken out. Responses that start
/// together can be interpolated without comb filtering.
struct Hrir {
  EarResponses taps;
  /// How much later the right ear hears it than the left.
  double interauralSeconds = 0;
  /// The mean of the two ears' delays, against that of other directions. No single source reveals
  /// it, but it decides how two speakers interfere.
  double sharedSeconds = 0;
};

/// The most by which any head's ears differ in time.
constexpr double kLongestInterauralSeconds = 0.0012;

/// The most by which the mean of the ears' delays strays from its average over all directions.
constexpr double kLongestSharedSeconds = 0.0003;

class Hrtf {
 public:
  /// Throws SceneError for a rate out of range.
  explicit Hrtf(double sampleRateHz);
  virtual ~Hrtf() = default;

  [[nodiscard]] double sampleRateHz() const { return sampleRateHz_; }

  /// For a unit direction, as seen from the head.
  [[nodiscard]] Hrir response(Vec3 direction) const;

  /// Each ear's gain in a diffuse field.
  [[nodiscard]] double diffuseGain() const { return gain_; }

 protected:
  /// Sets the level that all heads share. A subclass's constructor ends by calling it.
  void calibrate();

 private:
  /// With a diffuse-field gain of about 1.
  [[nodiscard]] virtual Hrir unscaled(Vec3 direction) const = 0;

  double sampleRateHz_;
  double gain_ = 1;
};

}  // namespace sweetspot
