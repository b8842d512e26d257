// B-format to a stereo stage (US patent 5,594,800, equations 23 and 24).
#include "codecs/ambisonic/ambisonics.hpp"
#include "codecs/bands.hpp"
#include "codecs/stereo/improvement.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/stereo/sound_stage.hpp"

namespace sweetspot {
namespace {

/// From W X Y Z to the left, centre and right feeds.
Matrix threeFeeds(double phiDegrees, double tGain) {
  const Matrix toMst = (kSqrt2 - 1) * Matrix{{1, 1, 0, 0}, {0, 0, kSqrt2, 0}, {1, -1, 0, 0}};
  const double c = cosDegrees(phiDegrees - 45);
  const double s = sinDegrees(phiDegrees - 45);
  const Matrix turned = {{c, 0, -s}, {0, 1, 0}, {tGain * s, 0, tGain * c}};
  const Matrix toFeeds = {
      {0.5, kSqrtHalf, 0.5}, {kSqrtHalf, 0, -kSqrtHalf}, {0.5, -kSqrtHalf, 0.5}};
  return toFeeds * turned * toMst;
}

Decoding build(const Request& request) {
  const Parameters& parameters = request.parameters;
  const SoundStage stage = soundStage(request, 3);
  const Matrix spread = stage.toLayout * preservationChain(3, stage.azimuthsDegrees, request.notes);
  const double phiLow = parameters.number("phiLow");
  const double phiHigh = parameters.number("phiHigh");
  const double tGain = parameters.number("tGain");
  Decoding result =
      fieldDecoding({spread * threeFeeds(phiLow, tGain), spread * threeFeeds(phiHigh, tGain),
                     parameters.number("crossover")},
                    request);
  result.bands.front().angles = {{"φ", phiLow}};
  result.bands.back().angles = {{"φ", phiHigh}};
  return result;
}

std::vector<Parameter> parameterList() {
  std::vector<Parameter> list = phiParameters({});
  list.push_back({.id = "tGain",
                  .label = "Third signal",
                  .symbol = "T",
                  .help = "Less of it lowers sounds from behind, and blurs those in front.",
                  .defaultValue = 1.0,
                  .range = {0, 2, 0.01}});
  for (const Parameter& each : fieldParameters()) list.push_back(each);
  list.push_back(crossoverParameter(5000, "Where the treble's matrix takes over."));
  list.push_back(stageParameter());
  return list;
}

}  // namespace

Decoder ambisonicFrontalDecoder() {
  return {{.id = "ambisonic-frontal",
           .name = "Ambisonic frontal",
           .summary = "An Ambisonic recording over speakers in front alone, with sounds from "
                      "every side at the same level.",
           .advice = "For Ambisonics on speakers in front alone.",
           .source = kMatrixConverterPatent,
           .inputs = ambisonicInputs(),
           .needs = "3 to 9 speakers on a stage",
           .layout = "three",
           .parameters = parameterList(),
           .presets = {{"Even", {{"dominance", 0.0}}}, {"Rear 6 dB down", {{"dominance", 3.0}}}}},
          build};
}

}  // namespace sweetspot
