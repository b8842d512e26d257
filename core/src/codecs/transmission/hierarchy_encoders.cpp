#include "formats/hierarchy.hpp"

#include <algorithm>

#include "formats/harmonics.hpp"
#include "stages/entry.hpp"

namespace sweetspot {
namespace {

/// With this much T, negative below the corner and positive above it, the fixed 3×3 decoder acts
/// as the improvement decoder: φ = 45° ∓ 9.74° (US patent 5,594,800, figure 8).
constexpr double kEnhancementDegrees = 9.74;
constexpr double kEnhancementCornerHz = 5000;

void noteLosses(const Format& from, const Format& to, std::vector<Problem>& notes) {
  const size_t order = std::max<size_t>(to.order, 1);
  if (from.order > order) {
    notes.push_back({Problem::Subject::input,
                     "converting to " + to.id + " keeps only order " + std::to_string(order) +
                         ", which is " + std::to_string(channelsOfOrder(order)) + " of the " +
                         std::to_string(from.size()) + " channels"});
  }
  if (!from.earLevel.empty() && to.earLevel.empty() && to.order == 0) {
    notes.push_back({Problem::Subject::input,
                     "converting to " + to.id + " brings the height channels down to ear level"});
  }
}

Encoding build(const Request& request) {
  const Format& target = formatById(request.parameters.choice("to"));
  const Matrix plain = conversion(request.input, target);
  noteLosses(request.input, target, request.notes);
  if (request.input.isBeyondHierarchy() || target.isBeyondHierarchy())
    return {&target, {LinearMap(plain)}};

  const Transmission from = transmissionOf(request.input);
  const Transmission to = transmissionOf(target);
  const auto t = std::find(to.signals.begin(), to.signals.end(), TransmissionSignal::t);
  const bool lacksT =
      std::count(from.signals.begin(), from.signals.end(), TransmissionSignal::t) == 0;
  if (!request.parameters.isOn("enhance") || !lacksT || t == to.signals.end()) {
    return {&target, {LinearMap(plain)}};
  }
  const Matrix synthesised = std::tan(radians(kEnhancementDegrees)) *
                             inverse(to.encode).column(t - to.signals.begin()) *
                             from.encode.row(size_t(TransmissionSignal::m));
  return {&target,
          {crossover(CrossoverForm::firstOrder, kEnhancementCornerHz, request.sampleRateHz,
                     plain - synthesised, plain + synthesised)}};
}

}  // namespace

Encoder hierarchyEncoder() {
  const std::vector<std::string> ids =
      formatIdsWhere([](const Format& each) { return each.id != "uhj"; });
  std::vector<Parameter::Choice> targets;
  targets.reserve(ids.size());
  for (const std::string& id : ids) targets.push_back({id, formatById(id).name});
  return {{.id = "hierarchy",
           .name = "Convert",
           .summary = "To another format, losing only the signals that it lacks.",
           .source = kHierarchyPaper,
           .inputs = ids,
           .role = CatalogueEntry::Role::converter,
           .parameters = {{.id = "to",
                           .label = "To",
                           .help = "The format to convert to.",
                           .defaultValue = std::string("stereo"),
                           .choices = targets},
                          {.id = "enhance",
                           .label = "Synthesise the third channel",
                           .symbol = "T",
                           .help = "Where the source has no T and the target has, makes one that "
                                   "gives the improvement decoder's steadier centre.",
                           .defaultValue = false}}},
          build};
}

}  // namespace sweetspot
