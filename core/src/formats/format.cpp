#include "formats/format.hpp"

#include <algorithm>
#include <array>

#include "formats/harmonics.hpp"
#include "sweetspot/scene.hpp"

namespace sweetspot {
namespace {

/// Front formats stand at Gerzon's reference angles, surround formats at those of ITU-R BS.775.
Format feeds(std::string id, std::string name, size_t front, size_t rear, bool rare) {
  static const std::array<std::vector<std::string>, 5> kFrontNames = {
      {{"C"}, {"L", "R"}, {"L", "R", "C"}, {"L", "R", "Lc", "Rc"}, {"L", "R", "C", "Lc", "Rc"}}};
  static const std::array<std::vector<size_t>, 5> kLeftToRight = {
      {{0}, {0, 1}, {0, 2, 1}, {0, 2, 3, 1}, {0, 3, 2, 4, 1}}};

  Format format{.id = std::move(id), .name = std::move(name), .rare = rare};
  format.front = kLeftToRight[front - 1];
  format.channels.resize(front);
  const double halfWidth = rear > 0 && front <= 3 ? 30 : referenceHalfWidthDegrees(front);
  for (size_t place = 0; place < front; ++place) {
    const size_t index = format.front[place];
    const double across = front == 1 ? 0.5 : double(place) / double(front - 1);
    format.channels[index] = {kFrontNames[front - 1][index], halfWidth * (1 - 2 * across)};
  }

  const auto add = [&](std::initializer_list<Channel> channels, std::vector<size_t> order) {
    format.channels.insert(format.channels.end(), channels);
    for (size_t& index : order) index += front;
    format.rear = std::move(order);
  };
  if (rear == 1) add({{"S", 180}}, {0});
  if (rear == 2) add({{"Ls", 110}, {"Rs", -110}}, {0, 1});
  if (rear == 4) add({{"Lb", 150}, {"Rb", -150}, {"Ls", 90}, {"Rs", -90}}, {2, 0, 1, 3});
  return format;
}

Format withLfe(Format format) {
  format.lfeIndex = 3;
  return format;
}

Format field(std::string id, std::string name, std::initializer_list<const char*> channels,
             bool rare, Format::Kind kind = Format::Kind::bFormat) {
  Format format{.id = std::move(id), .name = std::move(name), .kind = kind, .rare = rare};
  for (const char* channel : channels) format.channels.push_back({channel});
  return format;
}

/// With four more feeds overhead, where homes usually have them.
Format withHeight(Format format) {
  format.earLevel = format.id;
  format.id = format.name = format.id + ".4";
  format.channels.insert(format.channels.end(),
                         {{"Ltf", 45, 45}, {"Rtf", -45, 45}, {"Ltr", 135, 45}, {"Rtr", -135, 45}});
  return format;
}

/// Furse and Malham's letters for the channels of AmbiX.
constexpr std::string_view kLetters = "WYZXVTRSUQOMKLNP";

/// The first order has the bare id.
Format ambisonic(const std::string& id, const std::string& name, size_t order, bool rare) {
  const std::string number = std::to_string(order);
  return {.id = order > 1 ? id + number : id,
          .name = "Ambisonics (" + name + (order > 1 ? ", order " + number + ")" : ")"),
          .kind = Format::Kind::bFormat,
          .rare = rare,
          .order = order};
}

Format inAcnOrder(size_t order, bool isN3d) {
  Format format =
      isN3d ? ambisonic("n3d", "N3D", order, true) : ambisonic("ambix", "AmbiX", order, false);
  for (size_t acn = 0; acn < channelsOfOrder(order); ++acn) {
    format.channels.push_back(
        {acn < 4 ? std::string(1, kLetters[acn]) : "A" + std::to_string(acn)});
    format.harmonics.push_back({acn, isN3d ? std::sqrt(double(2 * orderOfChannel(acn) + 1)) : 1});
  }
  return format;
}

/// Each channel but W peaks at 1.
Format furseMalham(size_t order) {
  constexpr std::string_view kInFile = "WXYZRSTUVKLMNOPQ";
  constexpr std::array kPowers = {0.5,     1.0,     1.0,     1.0, 1.0,       4.0 / 3,
                                  4.0 / 3, 4.0 / 3, 4.0 / 3, 1.0, 45.0 / 32, 45.0 / 32,
                                  1.8,     1.8,     1.6,     1.6};
  Format format = ambisonic("fuma", "FuMa", order, order > 1);
  for (size_t i = 0; i < channelsOfOrder(order); ++i) {
    format.channels.push_back({std::string(1, kInFile[i])});
    format.harmonics.push_back({kLetters.find(kInFile[i]), std::sqrt(kPowers[i])});
  }
  return format;
}

std::vector<Format> makeFormats() {
  std::vector<Format> all = {
      feeds("mono", "Mono", 1, 0, false),
      feeds("stereo", "Stereo", 2, 0, false),
      feeds("3/0", "Three across the front", 3, 0, false),
      feeds("4/0", "Four across the front", 4, 0, true),
      feeds("5/0", "Five across the front", 5, 0, false),
  };
  for (size_t rear = 1; rear <= 2; ++rear) {
    for (size_t front = 2; front <= 5; ++front) {
      const std::string inFront = std::to_string(front);
      const std::string behind = std::to_string(rear);
      all.push_back(feeds(std::string(inFront).append("/").append(behind),
                          std::string(inFront).append(" front, ").append(behind).append(" rear"),
                          front, rear, front != 3 || rear != 2));
    }
  }
  all.insert(all.end(), {
                            withLfe(feeds("5.1", "5.1", 3, 2, false)),
                            withLfe(feeds("7.1", "7.1", 3, 4, false)),
                            withHeight(withLfe(feeds("5.1", "5.1", 3, 2, false))),
                            withHeight(withLfe(feeds("7.1", "7.1", 3, 4, false))),
                        });
  for (size_t order = 1; order <= kHighestOrder; ++order) all.push_back(inAcnOrder(order, false));
  for (size_t order = 1; order <= 3; ++order) all.push_back(furseMalham(order));
  for (size_t order = 1; order <= kHighestOrder; ++order) all.push_back(inAcnOrder(order, true));
  all.insert(all.end(),
             {
                 field("uhj", "Two-channel UHJ", {"L", "R"}, false, Format::Kind::uhj),
                 field("be", "BE-format", {"W", "X", "Y", "E"}, true),
                 field("bf", "BF-format", {"W", "X", "Y", "F"}, true),
                 field("bef", "BEF-format", {"W", "X", "Y", "E", "F"}, true),
                 field("be-depleted", "Depleted BE-format", {"W", "X", "Y", "E"}, true),
                 field("bef-depleted", "Depleted BEF-format", {"W", "X", "Y", "E", "F"}, true),
             });
  return all;
}

}  // namespace

double Format::halfWidthDegrees() const {
  if (kind != Kind::feeds || !rear.empty()) return 180;
  // Stereo is placed by pan angle.
  return front.size() == 2 ? 45 : referenceHalfWidthDegrees(front.size());
}

const std::vector<Format>& formats() {
  static const std::vector<Format> kFormats = makeFormats();
  return kFormats;
}

SourceFormat sourceFormatOf(const Format& format) {
  std::vector<Channel> channels = format.channels;
  if (format.lfeIndex)
    channels.insert(channels.begin() + std::ptrdiff_t(*format.lfeIndex), {"LFE"});
  const auto kind =
      format.kind == Format::Kind::feeds ? SourceFormat::Kind::feeds : SourceFormat::Kind::field;
  return {format.id,    format.name,
          channels,     kind,
          format.rare,  format.halfWidthDegrees(),
          format.order, format.order > 0 || !format.earLevel.empty()};
}

const Format& formatById(std::string_view id) {
  for (const Format& format : formats()) {
    if (format.id == id) return format;
  }
  throw SceneError({.message = "unknown format \"" + std::string(id) + "\""});
}

const Format* formatWithFeeds(size_t front, size_t rear) {
  for (const Format& format : formats()) {
    const bool matches = format.front.size() == front && format.rear.size() == rear;
    if (matches && format.kind == Format::Kind::feeds) return &format;
  }
  return nullptr;
}

std::vector<std::string> formatIdsWhere(bool (*isWanted)(const Format&)) {
  std::vector<std::string> ids;
  for (const Format& format : formats()) {
    if (isWanted(format)) ids.push_back(format.id);
  }
  return ids;
}

std::vector<Vec3> feedDirections(const Format& format) {
  std::vector<Vec3> directions;
  directions.reserve(format.size());
  for (const Channel& channel : format.channels)
    directions.push_back(unitVector(channel.azimuthDegrees.value_or(0), channel.elevationDegrees));
  return directions;
}

Matrix toAmbix(const Format& format) {
  Matrix result(format.size(), format.size());
  for (size_t i = 0; i < format.size(); ++i)
    result(format.harmonics[i].acn, i) = 1 / format.harmonics[i].gain;
  return result;
}

Matrix fromAmbix(const Format& format) {
  Matrix result(format.size(), format.size());
  for (size_t i = 0; i < format.size(); ++i)
    result(i, format.harmonics[i].acn) = format.harmonics[i].gain;
  return result;
}

Matrix frontFeeds(const Format& format) { return Matrix::selection(format.front, format.size()); }

Matrix toBSignals(const Format& format) {
  if (format.order > 0) {
    const Matrix fromAcn = {{1, 0, 0, 0}, {0, 0, 0, kSqrt2}, {0, kSqrt2, 0, 0}, {0, 0, kSqrt2, 0}};
    return fromAcn.resized(kBSignalCount, format.size()) * toAmbix(format);
  }
  Matrix result(kBSignalCount, format.size());
  for (size_t channel = 0; channel < format.size(); ++channel) {
    const size_t signal = std::string_view("WXYZEF").find(format.channels[channel].name);
    result(signal, channel) = 1;
    if (signal == kE && format.id.ends_with("-depleted")) {
      result(kW, channel) = 1;
      result(kX, channel) = kSqrt2;
    }
  }
  return result;
}

Matrix fromBSignals(const Format& format) {
  const Matrix forward = toBSignals(format);
  return solvePositiveDefinite(forward.transposed() * forward, forward.transposed());
}

}  // namespace sweetspot
