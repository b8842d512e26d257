// The older method that US patent 4,414,430 improves on.
#include "codecs/ambisonic/higher_order.hpp"

namespace sweetspot {
namespace {

/// Microphones that are narrower than the gaps between the speakers would leave holes there, so it
/// leaves out the orders that the layout cannot use.
Decoding buildHigherOrder(const Request& request) {
  const Layout& layout = request.layout;
  const size_t order = std::min(request.input.order, usableOrder(layout));
  if (order < request.input.order) {
    request.notes.push_back({Problem::Subject::layout,
                             std::to_string(layout.size()) + " speakers can use only order " +
                                 std::to_string(order) + " here, so the higher ones are left out"});
  }
  const bool isRing = isHorizontal(layout);
  const Matrix onHorizon = harmonics(order, {unitVector(0)});
  std::vector<double> scales(channelsOfOrder(order));
  for (size_t acn = 0; acn < scales.size(); ++acn) {
    const size_t n = orderOfChannel(acn);
    const double ringScale = n == 0 ? 1 : 2 / std::pow(onHorizon(0, channelsOfOrder(n) - 1), 2);
    scales[acn] = !isRing ? double(2 * n + 1) : isSectoral(acn) ? ringScale : 0;
  }
  const Matrix basic = harmonics(order, directionsOf(layout)) * Matrix::diagonal(scales);
  const auto finished = [&](const Matrix& gains) {
    return atUnitEnergy(gains, layout).resized(layout.size(), request.input.size());
  };
  const bool hasShelf = request.parameters.isOn("shelf");
  return harmonicDecoding(
      {finished(basic), finished(hasShelf ? basic * byOrder(maxREWeights(order, isRing)) : basic),
       request.parameters.number("crossover"), CrossoverForm::phaseMatched},
      request);
}

Decoding build(const Request& request) {
  const Layout& layout = request.layout;
  if (const auto problem = openSide(layout)) request.notes.push_back(*problem);
  if (request.input.order > 1) return buildHigherOrder(request);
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
           .advice = "For a regular ring, or to see why others are needed.",
           .source = std::string("The earlier method in ") + kIrregularArraysPatent,
           .inputs = withHigherOrders(ambisonicInputs()),
           .needs = "speakers all round the listener",
           .layout = "hexagon",
           .parameters = surroundParameters()},
          build};
}

}  // namespace sweetspot
