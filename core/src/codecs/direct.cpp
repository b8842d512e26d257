#include "codecs/bands.hpp"

namespace sweetspot {
namespace {

/// One speaker of the main layer, unless the channel is on neither side and several are equally
/// near it.
std::vector<size_t> nearestSpeakers(const Layout& layout, double azimuthDegrees) {
  const bool hasSide = std::fmod(azimuthDegrees, 180) != 0;
  const auto miss = [&](const LayoutSpeaker& speaker) {
    // A tie goes to the speaker further out on the channel's own side.
    const double side = hasSide ? std::copysign(1e-6, azimuthDegrees) : 0;
    return degreesBetween(speaker.direction, unitVector(azimuthDegrees)) -
           side * speaker.direction.y;
  };
  std::vector<size_t> nearest;
  for (const size_t i : mainLayer(layout)) {
    const double excess = nearest.empty() ? -1 : miss(layout[i]) - miss(layout[nearest.front()]);
    if (excess < -1e-9) {
      nearest = {i};
    } else if (excess < 1e-9 && !hasSide) {
      nearest.push_back(i);
    }
  }
  return nearest;
}

Decoding build(const Request& request) {
  const Format& input = request.input;
  const Format& feeds = input.kind == Format::Kind::uhj ? formatById("stereo") : input;
  Matrix gains(request.layout.size(), feeds.size());
  for (size_t channel = 0; channel < feeds.size(); ++channel) {
    const double azimuth = feeds.channels[channel].azimuthDegrees.value_or(0);
    const std::vector<size_t> speakers = nearestSpeakers(request.layout, azimuth);
    for (const size_t speaker : speakers) {
      gains(speaker, channel) = 1 / std::sqrt(double(speakers.size()));
    }
  }
  return flatDecoding(gains);
}

}  // namespace

Decoder directDecoder() {
  std::vector<std::string> inputs = {"stereo"};
  for (const Format& format : formats()) {
    if (format.kind != Format::Kind::bFormat && format.id != "stereo") inputs.push_back(format.id);
  }
  return {{.id = "direct",
           .name = "Direct",
           .summary = "No decoding: each channel goes to the speaker nearest its standard "
                      "direction. From two channels, this is plain stereo.",
           .source = "Common practice",
           .inputs = inputs,
           .needs = "any speakers",
           .layout = "stereo",
           .role = CatalogueEntry::Role::plain},
          build};
}

}  // namespace sweetspot
