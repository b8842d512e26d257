// A scene's decoder and feeds as plain numbers, for tables, plots and other programs' files. Every
// function here throws SceneError.
// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "sweetspot/design.hpp"

namespace sweetspot {

/// As gains, a row is an output and a column an input.
using Rows = std::vector<std::vector<double>>;

/// One of the angles by which a paper states a decoder.
struct BandAngle {
  std::string symbol;
  double degrees;
};

/// A decoder alone, before delays, trims and bass management.
struct DecoderDescription {
  /// Any other table that the paper gives, such as the feeds of shared amplifiers.
  struct Table {
    std::string title;
    std::vector<std::string> rowNames;
    Rows gains;
  };

  struct Band {
    /// Such as "Below 5 kHz".
    std::string label;
    /// A row for each of the scene's speakers. Those of subwoofers are zeros.
    Rows gains;
    std::vector<BandAngle> angles;
    std::optional<Table> extra;
  };

  /// The settings with which the custom decoder does the same.
  struct Custom {
    std::vector<std::pair<std::string, ParameterValue>> parameters;
  };

  struct NotCustom {
    /// Completes "It is more than two matrices, because …".
    std::string why;
  };

  /// The names of the columns.
  std::vector<std::string> inputs;
  /// From low to high. For a steered decoder, its matrix at rest.
  std::vector<Band> bands;
  std::variant<Custom, NotCustom> custom;
};

DecoderDescription describe(const Scene& scene);

/// How far the input must be lowered for every output to stay within full scale. Never negative.
struct Headroom {
  /// For any input within full scale.
  double safeDb = 0;
  /// For steady tones, in the worst phases. Filters raise the peaks of other signals further.
  double tonesDb = 0;
};

/// All that lies between a source and the sound card, for another program to play.
struct SignalPath {
  /// (b0 + b1·z⁻¹ + b2·z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²)
  struct Biquad {
    double b0, b1, b2, a1, a2;
  };

  /// Biquads in series, times a matrix.
  struct Term {
    std::vector<Biquad> filter;
    Rows gains;
  };

  /// Whole frames, and an all-pass for the rest.
  struct Delay {
    std::size_t frames = 0;
    std::vector<Biquad> allPass;
  };

  /// The sum of the terms, and then a delay on each output.
  struct Step {
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    std::vector<Term> terms;
    std::vector<Delay> delays;
  };

  /// From the source's channels in file order to the output channels. There is at least one.
  std::vector<Step> steps;
  /// Each speaker's trim, polarity, mute and solo as one gain. The steps include it.
  std::vector<double> trims;
  Headroom headroom;
};

struct NotLinear {
  /// Completes "It cannot be exported, because …".
  std::string why;
};

std::variant<SignalPath, NotLinear> signalPath(const Scene& scene, double sampleRateHz);

/// Gerzon's vectors are sums of one arrow towards each speaker. These are the arrows' lengths.
struct VectorShares {
  /// Negative for a speaker that plays in opposite polarity.
  std::vector<double> velocity;
  std::vector<double> energy;
};
VectorShares vectorShares(const Scene& scene, const Placement& source, double frequencyHz);

/// For one source, a row for each speaker, of its feed in dB at each frequency. −∞ is silence.
Rows speakerResponses(const Scene& scene, const Placement& source,
                      const std::vector<double>& frequenciesHz);

/// A matrix surround decoder's outputs for one sound, panned with Lt = cos t and Rt = sin t.
struct SteeredLevels {
  struct Output {
    std::string name;
    /// Against the sound's own level, for each direction. Silence reads −120.
    std::vector<double> levelsDb;
  };

  /// t, from −45 to 135. Both ends are the rear; 0 is left, 45 centre and 90 right.
  std::vector<double> directionsDegrees;
  std::vector<Output> outputs;
};

/// Of the decoder's own matrix, once it has settled: the `via` stages and the surrounds' low-pass
/// play no part. A decoder that is not one of matrix surround is an error.
SteeredLevels steeredLevels(const Scene& scene);

}  // namespace sweetspot
