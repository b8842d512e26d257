// Everything between a source and the ears, as plain data. docs/scene.md says what each field
// means. Angles are anticlockwise from the front, so left is positive. x is forward, y left and z
// up.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace sweetspot {

struct Speaker {
  std::string name;
  double azimuthDegrees = 0;
  double elevationDegrees = 0;
  double distanceMetres = 2;
  /// Counted from 1. By default, the speaker's place in the list.
  std::optional<std::size_t> channel;
  bool subwoofer = false;
  bool small = false;
  double trimDb = 0;
  bool inverted = false;
  bool mute = false;
  bool solo = false;
  /// On its feed, beyond any compensation.
  double delayMs = 0;
  /// How far it is turned from facing the centre: anticlockwise, seen from above.
  double aimDegrees = 0;

  friend bool operator==(const Speaker&, const Speaker&) = default;
};

using ParameterValue = std::variant<double, bool, std::string, std::vector<double>,
                                    std::vector<std::string>, std::vector<std::vector<double>>>;

/// A decoder or a `via` stage from the catalogue. Parameters left out take their defaults.
struct StageChoice {
  std::string id;
  std::vector<std::pair<std::string, ParameterValue>> parameters;

  friend bool operator==(const StageChoice&, const StageChoice&) = default;
};

enum class Compensation { none, delay, delayAndGain };

/// How the speakers' sound falls away from their axes. docs/headphones.md gives the beam widths.
enum class Directivity { omni, bookshelf, horn };

struct Listener {
  double xMetres = 0;
  double yMetres = 0;
  double yawDegrees = 0;
  /// After the yaw. Positive lifts the nose.
  double pitchDegrees = 0;
  /// After the pitch. Positive lifts the left ear.
  double rollDegrees = 0;

  friend bool operator==(const Listener&, const Listener&) = default;
};

/// A box, centred on the layout.
struct Room {
  double lengthMetres = 0;
  double widthMetres = 0;
  double heightMetres = 0;
  double decaySeconds = 0;
  /// A gain on all that the room adds.
  double amount = 1;

  friend bool operator==(const Room&, const Room&) = default;
};

struct Scene {
  std::string input = "stereo";
  std::vector<StageChoice> via;
  StageChoice decoder;
  std::vector<Speaker> speakers;
  Compensation compensation = Compensation::delay;
  double bassCrossoverHz = 80;
  Listener listener;
  std::optional<Room> room;
  /// The head that the scene asks for on headphones: a sphere of this radius, or else KEMAR. It is
  /// for whoever makes DesignOptions::head, and `design` does not read it.
  std::optional<double> sphereRadiusMetres = std::nullopt;
  Directivity directivity = Directivity::omni;

  friend bool operator==(const Scene&, const Scene&) = default;
};

/// Something that stops a scene from playing, or that the user should know about it.
struct Problem {
  /// What would have to change.
  enum class Subject { input, layout, value };

  Subject subject = Subject::value;
  std::string message;
  /// The index of the speaker at fault.
  std::optional<std::size_t> speaker;
  /// The id of a decoder that would fit instead, or empty.
  std::string alternative;
};

class SceneError : public std::runtime_error {
 public:
  explicit SceneError(Problem problem)
      : std::runtime_error(problem.message), problem_(std::move(problem)) {}

  [[nodiscard]] const Problem& problem() const noexcept { return problem_; }

 private:
  Problem problem_;
};

/// From a scene file's text, in UTF-8. It checks keys, ids and ranges, and fills in presets.
/// Whether the decoder fits the source and the speakers is for `check` or `design` to say. Throws
/// SceneError with one line, such as "speakers[2].distance must be from 0.1 to 100, not 0".
Scene readScene(std::string_view json);

}  // namespace sweetspot
