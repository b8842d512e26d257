#pragma once

#include "stages/entry.hpp"

namespace sweetspot {

/// The same gains at every frequency.
Decoding flatDecoding(const Matrix& gains);

/// It has one band if the two matrices are equal.
Decoding twoBandDecoding(const TwoBandMatrices& matrices, const Request& request);

/// "Below …", "… to …" or "Above …", for the band that has this index among ascending corners.
std::string bandLabel(const std::vector<double>& cornersHz, size_t index);

/// The frequency parameter `crossover`.
Parameter crossoverParameter(double defaultHz, std::string help);

}  // namespace sweetspot
