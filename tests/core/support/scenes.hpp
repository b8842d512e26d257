// Making scenes, and reading what they do to a tone.
#pragma once

#include <string>
#include <vector>

#include "dsp/filter.hpp"
#include "math/direction.hpp"
#include "math/matrix.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot::test {

constexpr double kRateHz = 48000;

/// With level speakers at 2 m, named "1", "2" and so on.
Scene sceneOf(const StageChoice& decoder, const std::vector<double>& azimuthsDegrees,
              const std::string& input = "stereo");

/// The speakers' feeds, before delay compensation, for a tone with these gains on the inputs.
std::vector<Complex> feedsOf(const Scene& scene, const std::vector<Complex>& input,
                             double frequencyHz = 1000, double sampleRateHz = kRateHz);

/// The real parts of a linear scene's gains. 0 Hz and half the rate give the two bands exactly.
Matrix gainsOf(const Scene& scene, double frequencyHz = 0);

/// The same, with the columns from left to right, front and then rear, as the papers print them.
Matrix gainsInPaperOrder(const Scene& scene, double frequencyHz = 0);

double largestDifference(const Matrix& a, const Matrix& b);

/// Gerzon's vectors at the centre, written out plainly so that they can check the core's.
struct Vectors {
  Vec3 velocity;
  Vec3 energy;
  double phasiness;
  double levelDb;
};

Vectors vectorsOf(const Scene& scene, const std::vector<Complex>& feeds);

/// The problem with which a scene is refused. Throws if it is not.
Problem refusalOf(const Scene& scene);

std::shared_ptr<const Hrtf> kemar(double sampleRateHz = kRateHz);

}  // namespace sweetspot::test
