// Where the improvement decoder sends the bass (US patent 5,594,800, figures 5 and 17).
#pragma once

#include <string_view>

#include "stages/crossover.hpp"

namespace sweetspot {

/// The gains from L and R to a stage for `bass`: "outer", "centre" or "shared". `gains`, with
/// orthonormal columns, are those just above the bass.
Matrix bassGains(std::string_view bass, const Matrix& gains);

/// What `bassSteering` does well below its corner.
Matrix bassTurn(const Matrix& gains, const Matrix& bass);

/// A map on the stage's feeds that turns `gains` into `bass` below the corner, and leaves the
/// rest alone. In the first-order form it is lossless at every frequency, which a second crossover
/// between two matrices would not be.
LinearMap bassSteering(const Matrix& gains, const Matrix& bass, CrossoverForm form, double cornerHz,
                       double sampleRateHz);

}  // namespace sweetspot
