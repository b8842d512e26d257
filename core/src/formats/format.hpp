#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

  [[nodiscard]] size_t size() const { return channels.size(); }
  [[nodiscard]] size_t fileSize() const { return size() + (lfeIndex ? 1 : 0); }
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

/// The ids of all formats but `id`.
std::vector<std::string> formatIdsExcept(std::string_view id);

/// From the front feeds of a format, in file order, to the same from left to right.
Matrix frontFeeds(const Format& format);

/// Gerzon's scale: a sound from unit direction u has W = 1 and (X, Y, Z) = √2·u.
enum BSignal : size_t { kW, kX, kY, kZ, kE, kF, kBSignalCount };

/// From a B-format's channels to W X Y Z E F in Gerzon's scale.
Matrix toBSignals(const Format& format);

/// The other way, dropping the signals that the format does not carry.
Matrix fromBSignals(const Format& format);

}  // namespace sweetspot
