// What the first-order Ambisonic decoders share. Gains here have a row for each speaker and the
// columns W X Y Z, in Gerzon's scale.
#pragma once

#include <vector>

#include "stages/entry.hpp"

namespace sweetspot {

constexpr size_t kFieldSignals = 4;

constexpr const char* kIrregularArraysPatent =
    "Michael Gerzon, “Decoders for Feeding Irregular Loudspeaker Arrays”, US patent 4,414,430";

/// The directions that a layout covers: every azimuth, between two sines of elevation.
struct Coverage {
  double lowest = 0;
  double highest = 0;
};

/// A decoder for all round the listener, at any scale.
struct FieldDecoder {
  Matrix low;
  Matrix high;
  Coverage coverage;
};

/// What `dominance` and the rotation do to W X Y Z. Dominance comes last, so that it favours the
/// listener's front however the scene is turned.
Matrix sceneTransform(const Parameters& parameters);

/// Throws SceneError for fewer.
void requireThreeSpeakers(const Layout& layout);

/// Whether every speaker is within 2° of the horizontal plane.
bool isHorizontal(const Layout& layout);

/// Gerzon's shelves, for a horizontal layout or one with height, round the low band's gains.
FieldDecoder withShelves(const Matrix& low, bool horizontal);

/// The mean, over the covered directions, of the sum of the squared feeds.
double meanEnergy(const Matrix& gains, const Coverage& coverage);

/// Puts the input's format, `dominance`, the rotation and `bias` before the two matrices.
Decoding fieldDecoding(const TwoBandMatrices& matrices, const Request& request);

/// The same with `shelf`, `crossover` and `nearField`, and a mean level of 0 dB in the high band.
Decoding surroundDecoding(const FieldDecoder& decoder, const Request& request);

/// The parameters that each of those two reads.
std::vector<Parameter> fieldParameters();
std::vector<Parameter> surroundParameters();

inline std::vector<std::string> ambisonicInputs() { return {"ambix", "fuma", "uhj", "n3d"}; }

/// What to tell the user if the speakers leave about half of the circle empty.
std::optional<Problem> openSide(const Layout& layout);

}  // namespace sweetspot
