// The older method that US patent 4,414,430 improves on.
#include "codecs/ambisonic/ambisonics.hpp"

namespace sweetspot {
namespace {

Decoding build(const Request& request) {
  const Layout& layout = request.layout;
  if (const auto problem = openSide(layout)) request.notes.push_back(*problem);
  const bool horizontal = isHorizontal(layout);
  Matrix gains(layout.size(), kFieldSignals);
  for (size_t i = 0; i < layout.size(); ++i) {
    const Vec3 velocity = (horizontal ? kSqrt2 : 3 / kSqrt2) * layout[i].direction;
    gains(i, kW) = 1;
    gains(i, kX) = velocity.x;
    gains(i, kY) = velocity.y;
    gains(i, kZ) = horizontal ? 0 : velocity.z;
  }
  return surroundDecoding(withShelves(gains, horizontal), request);
}

}  // namespace

Decoder ambisonicSamplingDecoder() {
  return {{.id = "ambisonic-sampling",
           .name = "Ambisonic sampling",
           .summary = "Each speaker plays a microphone aimed its way. Right on a regular layout; "
                      "on any other it bends sounds towards where the speakers crowd.",
           .source = std::string("The earlier method in ") + kIrregularArraysPatent,
           .inputs = ambisonicInputs(),
           .needs = "speakers all round the listener",
           .layout = "hexagon",
           .parameters = surroundParameters()},
          build};
}

}  // namespace sweetspot
