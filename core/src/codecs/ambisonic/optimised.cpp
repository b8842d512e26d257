#include <algorithm>

#include "codecs/ambisonic/ambisonics.hpp"
#include "codecs/ambisonic/energy_figures.hpp"
#include "codecs/ambisonic/energy_optimiser.hpp"
#include "codecs/ambisonic/higher_order_optimiser.hpp"

namespace sweetspot {
namespace {

/// Along an axis on which the speakers' directions vary by less than this, exact velocity would
/// take extreme gains, so it fades out.
constexpr double kLeastVariance = 0.05;

/// A speaker 30° above the horizon, or below it, opens that whole half of the sphere. Lower ones
/// open less, so nothing jumps as a speaker leaves the horizontal plane.
Coverage coverageOf(const Layout& layout) {
  const auto reach = [&](double sign) {
    double furthest = 0;
    for (const LayoutSpeaker& speaker : layout) {
      furthest = std::max(furthest, sign * speaker.direction.z);
    }
    return sign * smoothStep(furthest, 0, sinDegrees(30));
  };
  return {reach(-1), reach(1)};
}

/// The least gains that give the pressure exactly, and the velocity as far as the layout allows.
Matrix velocityGains(const Layout& layout) {
  const double share = 1 / double(layout.size());
  Vec3 mean;
  for (const LayoutSpeaker& speaker : layout) mean += share * speaker.direction;
  Matrix offsets(layout.size(), 3);
  for (size_t i = 0; i < layout.size(); ++i) {
    const Vec3 offset = layout[i].direction - mean;
    offsets(i, 0) = offset.x;
    offsets(i, 1) = offset.y;
    offsets(i, 2) = offset.z;
  }
  auto [variances, axes] = eigensystem(share * offsets.transposed() * offsets);
  for (double& each : variances) each /= std::pow(std::max(each, kLeastVariance), 2);

  // Equal feeds give the mean direction. The offsets, which sum to nothing, supply the rest.
  const Matrix rest = {
      {-mean.x, kSqrtHalf, 0, 0}, {-mean.y, 0, kSqrtHalf, 0}, {-mean.z, 0, 0, kSqrtHalf}};
  Matrix gains = offsets * axes * Matrix::diagonal(variances) * axes.transposed() * rest;
  for (size_t i = 0; i < layout.size(); ++i) gains(i, kW) += 1;
  return gains;
}

/// The usual high band: the low band, with the weights that give the longest rE on a regular
/// layout.
Matrix withMaxREWeights(const Matrix& low, const Coverage& coverage) {
  const double dimensions = 2 + std::min(1.0, 2 * shareOfSphere(coverage));
  const double weight = 1 / std::sqrt(dimensions);
  return atUnitEnergy(low * Matrix::diagonal({1, weight, weight, weight}), coverage);
}

/// One band serves: the velocity vector that a second would put right holds only at the centre.
Decoding buildHigherOrder(const Request& request) {
  noteWhatLayoutLacks(request);
  const size_t order = request.input.order;
  if (!request.isOnlyChecked) {
    const double frontWeight = request.parameters.number("frontWeight");
    return harmonicDecoding(optimisedGains(request.layout, order, frontWeight), request);
  }
  const Matrix feedsAll = Matrix::columnOf(std::vector<double>(request.layout.size(), 1));
  return harmonicDecoding(feedsAll.resized(feedsAll.rows(), channelsOfOrder(order)), request);
}

Decoding build(const Request& request) {
  const Layout& layout = request.layout;
  requireThreeSpeakers(layout);
  if (request.input.order > 1) return buildHigherOrder(request);
  if (const auto problem = openSide(layout)) request.notes.push_back(*problem);

  const Coverage coverage = coverageOf(layout);
  // Gerzon's shelves give both bands the same mean energy on a regular layout, and so does this.
  const Matrix low = atUnitEnergy(velocityGains(layout), coverage);
  const Matrix high = request.parameters.isOn("shelf") && !request.isOnlyChecked
                          ? optimisedForEnergy(layout, coverage, withMaxREWeights(low, coverage),
                                               request.parameters.number("frontWeight"))
                          : low;
  return surroundDecoding({low, high, coverage}, request);
}

}  // namespace

Decoder ambisonicOptimisedDecoder() {
  std::vector<Parameter> parameters = surroundParameters();
  for (Parameter& each : parameters) {
    if (each.id == "shelf" || each.id == "crossover") each.inputs = ambisonicInputs();
  }
  parameters.insert(parameters.begin(),
                    {.id = "frontWeight",
                     .label = "Favour the front",
                     .help = "How many times more a sound in front counts than one behind.",
                     .defaultValue = 1.0,
                     .range = {0, 10, 0.1}});
  return {{.id = "ambisonic-optimised",
           .name = "Ambisonic optimised",
           .summary = "For any layout, with or without height: solved for sharp images, true "
                      "directions and an even level as you move the speakers.",
           .advice = "For any layout. Start here.",
           .source = "Sweetspot's own, on Michael Gerzon's velocity and energy vectors",
           .inputs = withHigherOrders(ambisonicInputs()),
           .needs = "3 or more speakers round the listener",
           .layout = "5.0",
           .parameters = parameters},
          build};
}

}  // namespace sweetspot
