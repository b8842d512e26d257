#include "codecs/bands.hpp"

#include <utility>

namespace sweetspot {
namespace {

/// A speaker r metres away lifts the velocity below c/2πr. Gerzon rounds c/2π to 53.
constexpr double kNearFieldHzMetres = 53;

LinearMap withNearField(const LinearMap& map, const Request& request) {
  const Matrix field = toBSignals(request.input);
  const Matrix velocity =
      fromBSignals(request.input) * Matrix::diagonal({0, 1, 1, 1, 0, 0}) * field;
  LinearMap result = LinearMap(Matrix::identity(map.inputs()) - velocity).then(map);
  for (const auto& [filter, gains] : map.terms()) {
    const Matrix fromVelocity = gains * velocity;
    for (size_t speaker = 0; speaker < map.outputs(); ++speaker) {
      const double cornerHz = kNearFieldHzMetres / request.layout[speaker].distanceMetres;
      Filter both = filter;
      both.push_back(firstOrderHighPass(cornerHz, request.sampleRateHz));
      const Matrix row = Matrix::selection({speaker}, map.outputs());
      result.add(row.transposed() * (row * fromVelocity), std::move(both));
    }
  }
  return result;
}

}  // namespace

Decoding flatDecoding(const Matrix& gains) {
  return {.stages = {LinearMap(gains)},
          .bands = {{bandLabel({}, 0), gains}},
          .matrices = TwoBandMatrices{gains, gains}};
}

Decoding twoBandDecoding(const TwoBandMatrices& matrices, const Request& request) {
  const auto& [low, high, cornerHz, form, nearField] = matrices;
  Decoding result = flatDecoding(low);
  result.matrices = matrices;
  LinearMap map(low);
  if (low != high) {
    map = crossover(form, cornerHz, request.sampleRateHz, low, high);
    result.bands = {{bandLabel({cornerHz}, 0), low}, {bandLabel({cornerHz}, 1), high}};
  }
  result.stages = {nearField && !request.isOnlyChecked ? withNearField(map, request) : map};
  return result;
}

std::string bandLabel(const std::vector<double>& cornersHz, size_t index) {
  if (cornersHz.empty()) return "All frequencies";
  if (index == 0) return "Below " + frequencyLabel(cornersHz.front());
  if (index == cornersHz.size()) return "Above " + frequencyLabel(cornersHz.back());
  return frequencyLabel(cornersHz[index - 1]) + " to " + frequencyLabel(cornersHz[index]);
}

Parameter crossoverParameter(double defaultHz, std::string help) {
  return {.id = "crossover",
          .label = "Crossover",
          .help = std::move(help),
          .defaultValue = defaultHz,
          .range = {20, 20000, 10, "Hz"},
          .expert = true};
}

}  // namespace sweetspot
