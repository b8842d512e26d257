// Everything that a scene can name. The page builds its menus and controls from this.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sweetspot/scene.hpp"

namespace sweetspot {

/// One control of a decoder or a `via` stage.
struct Parameter {
  /// In the order of ParameterValue's alternatives.
  enum class Kind { number, onOff, choice, numbers, speakers, matrix };

  struct Range {
    double min = 0;
    double max = 0;
    double step = 0;
    /// "°", "Hz", "dB", "ms" or empty.
    std::string unit;
    /// Whether 0 is allowed too, and turns the feature off.
    bool zeroIsOff = false;

    /// Whether the number counts something, so that it cannot be a fraction.
    [[nodiscard]] bool isWhole() const { return step == 1 && unit.empty(); }
  };

  struct Choice {
    std::string id;
    std::string label;
  };

  /// Its key in a scene.
  std::string id;
  /// Plain words.
  std::string label;
  /// The paper's symbol, if it has one.
  std::string symbol;
  std::string help;
  /// Its type gives the kind. Lists and matrices default to empty, which means what `help` says.
  ParameterValue defaultValue;
  /// Of a number, or of each number in a list or a matrix.
  Range range;
  std::vector<Choice> choices;
  /// The input formats on which it has an effect. Empty: all.
  std::vector<std::string> inputs;
  /// Whether few people need it.
  bool expert = false;
  bool required = false;

  [[nodiscard]] Kind kind() const { return Kind(defaultValue.index()); }
};

/// A decoder or a `via` stage.
struct CatalogueEntry {
  /// A job that exactly one entry does, so that a program can find that entry without its id.
  enum class Role {
    none,
    /// The decoder that sends each channel to its own speaker.
    plain,
    /// The decoder whose `matrix` the user gives.
    custom,
    /// The stage that converts to whichever format its parameter `to` names.
    converter,
  };

  /// A named set of values.
  struct Preset {
    std::string name;
    std::vector<std::pair<std::string, ParameterValue>> values;
  };

  std::string id;
  std::string name;
  /// What it is for, in a sentence.
  std::string summary;
  /// For a decoder, one short line on when to choose it.
  std::string advice;
  /// Whose it is, and where it is published.
  std::string source;
  /// The formats that it takes, the most usual first.
  std::vector<std::string> inputs;
  /// For a stage that always gives the same format, that format.
  std::string output;
  /// For a decoder: the layouts that it fits, in words, and the id of a preset that is one.
  std::string needs;
  std::string layout;
  Role role = Role::none;
  /// Whether every speaker must have another opposite it.
  bool needsOppositePairs = false;
  /// Whether it packs the rear into two channels by their phase, or unpacks it.
  bool matrixSurround = false;
  /// Whether its matrix follows the signal.
  bool steered = false;
  /// For a steered decoder, the fixed one that comes nearest to it.
  std::string unsteered;
  std::vector<Parameter> parameters;
  std::vector<Preset> presets;
  /// Whether a steered decoder has a matrix for each frequency, and not one for all.
  bool steersInBands = false;
};

struct Channel {
  std::string name;
  /// The standard direction, if the channel is a speaker's feed and not the LFE.
  std::optional<double> azimuthDegrees;
  double elevationDegrees = 0;
};

/// What a source's channels mean.
struct SourceFormat {
  enum class Kind { feeds, field };

  std::string id;
  std::string name;
  /// In file order.
  std::vector<Channel> channels;
  /// Whether the channels are speakers' feeds, or a sound field to decode.
  Kind kind = Kind::feeds;
  /// Whether few people have sources in it.
  bool rare = false;
  /// How far to either side it can place a sound.
  double halfWidthDegrees = 0;
  /// For a whole set of spherical harmonics, their order. Otherwise 0.
  std::size_t order = 0;
  /// Whether it can place a sound above the horizon.
  bool hasHeight = false;
};

struct LayoutPreset {
  /// An angle by which the layout can be reshaped.
  struct ShapeAngle {
    std::string label;
    std::string symbol;
    double minDegrees = 0;
    double maxDegrees = 0;
    double defaultDegrees = 0;
    /// For each speaker, how many degrees it moves as the angle grows by one: 1, −1 or 0.
    std::vector<double> azimuthSlopes;
    std::vector<double> elevationSlopes;
  };

  std::string id;
  std::string name;
  /// A heading for menus, such as "Surround".
  std::string group;
  std::string summary;
  /// In WAV order, with each angle of `shape` at its default.
  std::vector<Speaker> speakers;
  std::vector<ShapeAngle> shape;
  /// What an application, such as a car, suggests besides its speakers.
  std::optional<StageChoice> decoder;
  std::optional<Listener> listener;
};

struct RoomPreset {
  std::string id;
  std::string name;
  Room room;
};

/// Each list is in the order of the page's menus. Find things by id, since the lists will grow.
struct Catalogue {
  std::vector<CatalogueEntry> decoders;
  std::vector<CatalogueEntry> via;
  std::vector<SourceFormat> formats;
  std::vector<LayoutPreset> layouts;
  std::vector<RoomPreset> rooms;
};

const Catalogue& catalogue();

}  // namespace sweetspot
