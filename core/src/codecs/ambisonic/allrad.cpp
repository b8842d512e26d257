// Decodes to some thousands of evenly spread virtual speakers, and pans each onto the real ones.
#include "codecs/ambisonic/higher_order.hpp"
#include "formats/vbap.hpp"

namespace sweetspot {

Matrix allRadGains(const Layout& layout, size_t order) {
  constexpr double kStepDegrees = 4;
  const std::vector<SpherePoint> grid = sphereGrid(kStepDegrees);
  const std::vector<Vec3> directions = directionsOf(grid);
  const Vbap panner(directionsOf(layout));
  Matrix panning(layout.size(), grid.size());
  for (size_t point = 0; point < grid.size(); ++point) {
    const std::vector<double> gains = panner.gains(directions[point]);
    for (size_t i = 0; i < gains.size(); ++i) panning(i, point) = grid[point].area * gains[i];
  }
  std::vector<double> weights = maxREWeights(order);
  for (size_t n = 0; n <= order; ++n) weights[n] *= double(2 * n + 1);
  return atUnitEnergy(panning * harmonics(order, directions) * byOrder(weights), layout);
}

namespace {

Decoding build(const Request& request) {
  requireThreeSpeakers(request.layout);
  noteWhatLayoutLacks(request);
  return harmonicDecoding(allRadGains(request.layout, request.input.order), request);
}

}  // namespace

Decoder ambisonicAllRadDecoder() {
  std::vector<Parameter> parameters = fieldParameters();
  std::erase_if(parameters, [](const Parameter& each) { return each.id == "bias"; });
  return {{.id = "ambisonic-allrad",
           .name = "Ambisonic AllRAD",
           .summary = "The usual decoder for domes and higher orders, and so the one to compare "
                      "others with. Its level and directions are a little uneven.",
           .advice = "For domes, and as the usual one to beat.",
           .source = "Franz Zotter and Matthias Frank, “All-Round Ambisonic Panning and Decoding”, "
                     "JAES 60, 2012",
           .inputs = withHigherOrders({"ambix", "fuma", "n3d"}),
           .needs = "3 or more speakers round the listener",
           .layout = "dome",
           .parameters = parameters},
          build};
}

}  // namespace sweetspot
