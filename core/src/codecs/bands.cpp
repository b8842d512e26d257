#include "codecs/bands.hpp"

#include <utility>

#include "codecs/near_field.hpp"

namespace sweetspot {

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
