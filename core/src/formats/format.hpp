#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "math/direction.hpp"
#include "math/matrix.hpp"
#include "scene/presets.hpp"

namespace sweetspot {

/// A source's format as the decoders see it, which is without its LFE.
struct Format {
  enum class Kind { feeds, bFormat, uhj };

  std::string id;
  std::string name;
  Kind kind = Kind::feeds;
  bool rare = false;
  /// In file order, without the LFE, which bypasses every matrix.
  std::vector<Channel> channels;
  /// For feeds: indices into `channels`, each from left to right.
  std::vector<size_t> front;
  std::vector<size_t> rear;
  /// The LFE's place in a file.
  std::optional<size_t> lfeIndex;
  /// For feeds with height: the format of the channels at ear level, which come first.
  std::string earLevel;

  /// One channel of an Ambisonic format, as `gain` times a channel of AmbiX.
  struct Harmonic {
    size_t acn;
    double gain;
  };
  /// One for each channel, if they are a whole set of spherical harmonics. Then `order` is theirs.
  std::vector<Harmonic> harmonics;
  size_t order = 0;

  [[nodiscard]] size_t size() const { return channels.size(); }
  [[nodiscard]] size_t fileSize() const { return size() + (lfeIndex ? 1 : 0); }
  /// Whether Gerzon's hierarchy has no place for all its channels.
  [[nodiscard]] bool isBeyondHierarchy() const { return order > 1 || !earLevel.empty(); }
  /// How far to either side the format can place a sound.
  [[nodiscard]] double halfWidthDegrees() const;
};

const std::vector<Format>& formats();

/// As the catalogue lists it.
SourceFormat sourceFormatOf(const Format& format);

/// Throws SceneError for an unknown id.
const Format& formatById(std::string_view id);

/// The format with these numbers of feeds, if there is one.
const Format* formatWithFeeds(size_t front, size_t rear);

std::vector<std::string> formatIdsWhere(bool (*isWanted)(const Format&));

/// Of a format of feeds.
std::vector<Vec3> feedDirections(const Format& format);

/// From a whole set of harmonics to AmbiX of the same order, and back.
Matrix toAmbix(const Format& format);
Matrix fromAmbix(const Format& format);

/// From the front feeds of a format, in file order, to the same from left to right.
Matrix frontFeeds(const Format& format);

/// Gerzon's scale: a sound from unit direction u has W = 1 and (X, Y, Z) = √2·u.
enum BSignal : size_t { kW, kX, kY, kZ, kE, kF, kBSignalCount };

/// From a B-format's channels to W X Y Z E F in Gerzon's scale, without any higher orders.
Matrix toBSignals(const Format& format);

/// The other way, for the first order. It drops the signals that the format does not carry.
Matrix fromBSignals(const Format& format);

}  // namespace sweetspot
