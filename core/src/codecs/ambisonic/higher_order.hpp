// What the Ambisonic decoders of any order share. Gains here have a row for each speaker, and a
// column for each channel of AmbiX.
#pragma once

#include "codecs/ambisonic/ambisonics.hpp"
#include "formats/harmonics.hpp"

namespace sweetspot {

/// The band of elevations in which a layout can place sounds. It always holds the horizon.
struct Reach {
  double lowestDegrees = 0;
  double highestDegrees = 0;
};

/// It follows the lowest and the highest speakers, averaged over the four sides, until at 30° they
/// open that whole half of the sphere.
Reach reachOf(const Layout& layout);

/// Directions within the reach, about `stepDegrees` apart, with areas that add up to 1.
std::vector<SpherePoint> gridWithin(const Reach& reach, double stepDegrees);

/// The highest order for which there are enough speakers, were they evenly spread.
size_t usableOrder(const Layout& layout);

/// Tells the user of an open side, and of orders that add little.
void noteWhatLayoutLacks(const Request& request);

/// Scaled to a mean energy of 1 within the layout's reach.
Matrix atUnitEnergy(const Matrix& gains, const Layout& layout);

/// All-round Ambisonic decoding (Zotter and Frank, JAES 60, 2012), at unit energy.
Matrix allRadGains(const Layout& layout, size_t order);

/// Puts the input's format, `dominance` and the rotation before one band or two.
Decoding harmonicDecoding(const TwoBandMatrices& matrices, const Request& request);

inline Decoding harmonicDecoding(const Matrix& gains, const Request& request) {
  return harmonicDecoding(TwoBandMatrices{gains, gains}, request);
}

/// `first`, and then the formats of the second order and above.
std::vector<std::string> withHigherOrders(std::vector<std::string> first);

}  // namespace sweetspot
