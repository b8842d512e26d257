// Two-channel UHJ (Gerzon, "Ambisonics in Multichannel Broadcasting and Video", JAES 33, 1985).
#pragma once

#include "math/matrix.hpp"

namespace sweetspot {

/// Gains in which j is a 90° lead at every frequency.
struct ComplexGains {
  Matrix real;
  Matrix imaginary;
};

/// From W X Y, in Gerzon's scale, to L R.
inline ComplexGains uhjEncoding() {
  const Matrix fromSumDifference = {{0.5, 0.5}, {0.5, -0.5}};
  return {fromSumDifference * Matrix{{0.9396926, 0.1855740, 0}, {0, 0, 0.6554516}},
          fromSumDifference * Matrix{{0, 0, 0}, {-0.3420201, 0.5098604, 0}}};
}

/// From L R to W X Y. Two channels cannot hold three, so this is not the inverse.
inline ComplexGains uhjDecoding() {
  const Matrix toSumDifference = {{1, 1}, {1, -1}};
  return {Matrix{{0.981530, 0}, {0.418504, 0}, {0, 0.762956}} * toSumDifference,
          Matrix{{0, 0.163585}, {0, -0.828347}, {0.384230, 0}} * toSumDifference};
}

}  // namespace sweetspot
