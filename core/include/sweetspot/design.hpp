#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sweetspot/hrtf.hpp"
#include "sweetspot/scene.hpp"

namespace sweetspot {

/// What the engine runs. It is flat so that it can be posted between threads, and is only good
/// for the build that made it: never store one.
struct Plan {
  std::vector<double> numbers;
  std::vector<float> spectra;
};

/// Where a mono signal is placed in a format.
struct Placement {
  double azimuthDegrees = 0;
  double elevationDegrees = 0;

  friend bool operator==(const Placement&, const Placement&) = default;
};

/// A turn of the head, with the angles and their order as in Listener.
struct Pose {
  double yawDegrees = 0;
  double pitchDegrees = 0;
  double rollDegrees = 0;
};

struct DesignOptions {
  double sampleRateHz = 48000;
  /// With a head the output is binaural. Without, it is the speakers' feeds.
  std::shared_ptr<const Hrtf> head;
  /// If there are any, the inputs are mono signals that are first panned into the scene's format.
  std::vector<Placement> placements;
  /// Gives every scene the latency of the decoder that has most, so that an engine can change
  /// between any two with no gap and no jump in time.
  bool hasFixedLatency = false;
  /// From a head tracker, on top of the listener's own pose. An engine fades to such a plan in 8
  /// ms, and so keeps up with 100 of them a second.
  std::optional<Pose> pose = std::nullopt;
};

/// How far each side of a room is from the centre of the layout, at the height of the ears.
struct Walls {
  double frontMetres = 0;
  double backMetres = 0;
  double leftMetres = 0;
  double rightMetres = 0;
  double ceilingMetres = 0;
  double floorMetres = 0;
};

/// What is known of a scene that can play.
struct SceneReport {
  /// What the design had to work around, such as too wide a stage.
  std::vector<Problem> notes;
  std::vector<bool> speakerIsFed;
  /// The format that reaches the decoder.
  std::string decoderInput;
  /// How much louder the listener's seat is than the centre, by distance alone.
  double seatGainDb = 0;
  /// Of the scene's room, once they have given way to any speaker or listener outside them.
  std::optional<Walls> walls = std::nullopt;
};

struct Design {
  Plan plan;
  SceneReport report;
  std::size_t inputChannels = 0;
  std::size_t outputChannels = 0;
  /// How long the output goes on after the input has stopped.
  std::size_t tailFrames = 0;
  /// The names of a steered decoder's outputs, in the order of Engine::readSteering and readBands.
  std::vector<std::string> steeredOutputs;
  /// How late the output is because a decoder has to look ahead. It is part of `tailFrames`. The
  /// scene's own delays, such as its distance compensation, do not count.
  std::size_t latencyFrames = 0;
};

/// Solves and allocates, so keep it off the audio thread. Each thread keeps its last few solved
/// decoders, so a change of the listener or the pose alone solves nothing. Throws SceneError.
Design design(const Scene& scene, const DesignOptions& options);

/// The verdict of `design`, without the cost of a plan. Throws SceneError.
SceneReport check(const Scene& scene);

/// For a LoudnessMeter on the speakers' feeds, ITU-R BS.1770's weight for each output channel: 1.41
/// at the sides, 0 for a subwoofer or an unused channel, and otherwise 1. Throws SceneError.
std::vector<double> loudnessWeights(const Scene& scene);

}  // namespace sweetspot
