#include <algorithm>

#include "codecs/bands.hpp"
#include "formats/vbap.hpp"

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

/// A channel's own speaker is near it, in the same layer, and nearer to no other channel.
std::optional<size_t> ownSpeaker(const std::vector<Vec3>& speakers,
                                 const std::vector<Vec3>& channels, size_t channel) {
  constexpr double kFurthestDegrees = 35;
  constexpr double kLowestHeightDegrees = 20;
  const auto isHigh = [](Vec3 each) { return each.z > sinDegrees(kLowestHeightDegrees); };
  const auto nearest = [&](const std::vector<Vec3>& all, Vec3 to) {
    const auto miss = [&](Vec3 each) {
      // A tie goes to the one further out to the side.
      const double outward = 1e-6 * std::abs(azimuthDegreesOf(each));
      return isHigh(each) == isHigh(to) ? degreesBetween(each, to) - outward : HUGE_VAL;
    };
    const auto best = std::ranges::min_element(all, {}, miss);
    return miss(*best) < kFurthestDegrees ? size_t(best - all.begin()) : all.size();
  };
  const size_t speaker = nearest(speakers, channels[channel]);
  if (speaker == speakers.size() || nearest(channels, speakers[speaker]) != channel) return {};
  // A centre between two speakers belongs to neither.
  if (channels[channel].y == 0 && std::abs(speakers[speaker].y) > sinDegrees(10)) return {};
  return speaker;
}

Matrix gainsWithHeight(const Request& request) {
  const std::vector<Vec3> speakers = directionsOf(request.layout);
  const std::vector<Vec3> channels = feedDirections(request.input);
  const Vbap panner(speakers);
  Matrix gains(speakers.size(), channels.size());
  std::string panned;
  for (size_t channel = 0; channel < channels.size(); ++channel) {
    if (const auto own = ownSpeaker(speakers, channels, channel)) {
      gains(*own, channel) = 1;
      continue;
    }
    const std::vector<double> each = panner.constantPowerGains(channels[channel]);
    for (size_t speaker = 0; speaker < each.size(); ++speaker)
      gains(speaker, channel) = each[speaker];
    panned.append(" ").append(request.input.channels[channel].name);
  }
  if (!panned.empty()) {
    request.notes.push_back(
        {Problem::Subject::layout,
         "these channels have no speaker of their own, so they are panned:" + panned});
  }
  return gains;
}

Decoding build(const Request& request) {
  const Format& input = request.input;
  if (!input.earLevel.empty()) return flatDecoding(gainsWithHeight(request));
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
           .advice = "To hear the recording as it is.",
           .source = "Common practice",
           .inputs = inputs,
           .needs = "any speakers",
           .layout = "stereo",
           .role = CatalogueEntry::Role::plain},
          build};
}

}  // namespace sweetspot
