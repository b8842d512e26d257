#include "engine/plan_format.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "stages/delay.hpp"
#include "stages/filter_network.hpp"

namespace sweetspot {

extern const ProcessorKind kNoisyLink, kSteeredMatrix, kActiveEncoder, kBandSteerer;

/// Every kind of processor. A plan names one by its place here.
constexpr std::array kProcessorKinds = {&kLinearProcessor, &kDelayProcessor, &kNoisyLink,
                                        &kSteeredMatrix,   &kActiveEncoder,  &kBandSteerer,
                                        &kAddedLatency};

static void pack(std::vector<double>& numbers, const ProcessorKind* kind) {
  pack(numbers,
       std::find(kProcessorKinds.begin(), kProcessorKinds.end(), kind) - kProcessorKinds.begin());
}

static void unpack(PackedReader& reader, const ProcessorKind*& kind) {
  kind = kProcessorKinds.at(size_t(reader.read()));
}

Plan flatten(PlanContents contents) {
  Plan plan;
  pack(plan.numbers, contents);
  if (contents.binaural) plan.spectra = std::move(contents.binaural->filters.spectra);
  return plan;
}

PlanContents unflatten(Plan plan) {
  auto contents = unpacked<PlanContents>(plan.numbers);
  if (!contents.binaural) return contents;
  ConvolverFilters& filters = contents.binaural->filters;
  if (plan.spectra.size() < filters.floats()) throw std::out_of_range("the plan is cut short");
  filters.spectra = std::move(plan.spectra);
  return contents;
}

}  // namespace sweetspot
