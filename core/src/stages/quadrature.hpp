// The wide-band 90° network: two chains of all-passes, of which Q lags I by 90° within 0.06° from
// 20 Hz to 20 kHz at 48 kHz. The band scales with the sample rate.
#pragma once

#include <array>

#include "stages/linear_map.hpp"

namespace sweetspot {

/// Each is the a of y[n] = a·(x[n] + y[n−2]) − x[n−2]. Q has one more sample of delay.
constexpr std::array<double, 6> kInPhaseCoefficients = {0.08352406, 0.50779864, 0.81515177,
                                                        0.93983417, 0.98156099, 0.99522500};
constexpr std::array<double, 6> kQuadratureCoefficients = {0.28457415, 0.68983058, 0.89348043,
                                                           0.96646304, 0.99015366, 0.99857840};

Filter inPhaseFilter();
Filter quadratureFilter();

/// Gains in which j is a 90° lead. Every path, the real ones too, gains the phase of I.
LinearMap complexMap(const Matrix& real, const Matrix& imaginary);

}  // namespace sweetspot
