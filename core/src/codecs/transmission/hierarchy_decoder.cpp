#include "formats/hierarchy.hpp"

#include "codecs/bands.hpp"

namespace sweetspot {
namespace {

Decoding build(const Request& request) {
  const std::vector<size_t> front = frontSpeakers(request.layout);
  const std::vector<size_t> rear = rearSpeakers(request.layout);
  const Format* target = formatWithFeeds(front.size(), rear.size());
  if (target == nullptr) {
    throw SceneError({Problem::Subject::layout,
                      "the hierarchy has no format for " + std::to_string(front.size()) +
                          " speakers in front and " + std::to_string(rear.size()) + " behind" +
                          outsideMainLayer(request.layout) +
                          "; it takes 2 to 5 in front with up to 2 behind, 3 with 4, or 1 alone"});
  }
  Matrix toLayout(request.layout.size(), target->size());
  for (size_t i = 0; i < front.size(); ++i) toLayout(front[i], target->front[i]) = 1;
  for (size_t i = 0; i < rear.size(); ++i) toLayout(rear[i], target->rear[i]) = 1;
  return flatDecoding(toLayout * conversion(request.input, *target));
}

}  // namespace

Decoder hierarchyDecoder() {
  return {{.id = "hierarchy",
           .name = "Gerzon hierarchy",
           .summary = "Any format to any standard set of speakers, up or down, by fixed matrices "
                      "that lose only what the speakers cannot carry.",
           .advice = "For a mix made for another number of speakers.",
           .source = kHierarchyPaper,
           .inputs = formatIdsWhere(
               [](const Format& each) { return each.id != "uhj" && !each.isBeyondHierarchy(); }),
           .needs = "2 to 5 speakers in front and up to 2 behind, or a 7.0 layout, or one speaker",
           .layout = "5.0"},
          build};
}

}  // namespace sweetspot
