// What a decoder or a `via` stage is to the rest of the core.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/format.hpp"
#include "scene/layout.hpp"
#include "stages/crossover.hpp"
#include "stages/parameters.hpp"
#include "stages/stage.hpp"
#include "sweetspot/unstable/description.hpp"

namespace sweetspot {

/// What a decoder or a `via` stage is designed for.
struct Request {
  const Format& input;
  const Parameters& parameters;
  const Layout& layout;
  /// The layout's speakers, and the subwoofers.
  const std::vector<Speaker>& allSpeakers;
  double sampleRateHz;
  /// Add to these whatever had to be worked around. Throw SceneError for what cannot be.
  std::vector<Problem>& notes;
  /// How many `via` stages come before this one.
  size_t placeInChain = 0;
  /// Whether the scene is only being checked. Work that can neither refuse it, add a note nor
  /// change which speakers are fed may then be left out.
  bool isOnlyChecked = false;
};

/// A decoder's coefficients in one band, for people to read.
struct Band {
  /// Any other table that the paper gives, with the same columns.
  struct Table {
    std::string title;
    std::vector<std::string> rowNames;
    Matrix gains;
  };

  std::string label;
  Matrix gains;
  std::vector<BandAngle> angles;
  std::optional<Table> extra;
};

/// All that the `custom` decoder, and other programs' decoder files, can express.
struct TwoBandMatrices {
  Matrix low;
  Matrix high;
  double crossoverHz = 0;
  CrossoverForm form = CrossoverForm::firstOrder;
  /// For B-format: a high-pass on all but W that undoes each speaker's proximity effect.
  bool nearField = false;
};

/// From the input's channels, without the LFE, to the layout's speakers.
struct Decoding {
  std::vector<Stage> stages;
  /// From low to high.
  std::vector<Band> bands;
  /// The bands' columns, if they are not the input's channels.
  std::vector<Channel> bandInputs;
  /// The same decoder as plain matrices, if it is no more than that...
  std::optional<TwoBandMatrices> matrices;
  /// ...and otherwise the end of "It is more than two matrices, because …".
  std::string whyNoMatrices;
  /// The names of a steered decoder's outputs, in the order of Engine::readSteering.
  std::vector<std::string> steeredOutputs;
  /// The LFE's gain to each of the scene's speakers. Empty: it goes to the subwoofers.
  std::vector<double> lfeGains;
  /// For a matrix surround decoder, steered or not: the names of its first stage's outputs.
  std::vector<std::string> surroundOutputs;
  /// A delay after the stages, for each of the layout's speakers. Empty: none.
  std::vector<size_t> delayFrames;
};

/// From the input's channels to another format's, both without the LFE.
struct Encoding {
  const Format* output;
  std::vector<Stage> stages;
};

template <typename Result>
struct Entry {
  CatalogueEntry about;
  Result (*build)(const Request& request);
};

using Decoder = Entry<Decoding>;
using Encoder = Entry<Encoding>;

constexpr const char* kOptimalMatricesPaper =
    "Michael Gerzon, “Optimum Reproduction Matrices for Multispeaker Stereo”, JAES 40, 1992";
constexpr const char* kHierarchyPaper =
    "Michael Gerzon, “Hierarchical Transmission System for Multispeaker Stereo”, JAES 40, 1992";
constexpr const char* kMatrixConverterPatent =
    "Michael Gerzon, “Sound Reproduction System Having a Matrix Converter”, US patent 5,594,800";
constexpr const char* kSurroundDecodersPaper =
    "David Griesinger, “Multichannel Matrix Surround Decoders for Two-Eared Listeners”";

}  // namespace sweetspot
