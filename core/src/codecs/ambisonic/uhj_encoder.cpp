#include "formats/uhj.hpp"

#include "stages/entry.hpp"
#include "stages/quadrature.hpp"

namespace sweetspot {
namespace {

Encoding build(const Request& request) {
  const Matrix toWxy = toBSignals(request.input).resized(3, request.input.size());
  const auto [real, imaginary] = uhjEncoding();
  return {&formatById("uhj"), {complexMap(real * toWxy, imaginary * toWxy)}};
}

}  // namespace

Encoder uhjEncoder() {
  return {{.id = "uhj",
           .name = "UHJ",
           .summary = "The horizontal part of an Ambisonic scene in two channels, which also play "
                      "as stereo.",
           .source = "Michael Gerzon, “Ambisonics in Multichannel Broadcasting and Video”, "
                     "JAES 33, 1985",
           .inputs = {"ambix", "fuma", "n3d"},
           .output = "uhj"},
          build};
}

}  // namespace sweetspot
