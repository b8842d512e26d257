// Griesinger's decoder, and the two older kinds that he compares it with.

#include "codecs/bands.hpp"
#include "codecs/surround/processor.hpp"
#include "codecs/surround/speakers.hpp"

namespace sweetspot {
namespace steered {
namespace {

size_t delayFrames(const Request& request, const char* id) {
  return framesIn(request.parameters.number(id) / 1000, request.sampleRateHz);
}

/// The matrix, and the way from its outputs to the speakers. The delays are left to the caller.
Decoding decodingOf(const Request& request, const SurroundSpeakers& speakers, Options options) {
  if (!speakers.hasCentre() && options.centre == Centre::on) options.centre = Centre::phantom;
  const size_t outputs = outputCount(options.mode);
  const Rows rows = rowsOf(options, {});
  Matrix atRest(outputs, 2);
  Matrix surrounds(outputs, outputs);
  for (size_t output = 0; output < outputs; ++output) {
    atRest(output, 0) = rows[output].lt;
    atRest(output, 1) = rows[output].rt;
    surrounds(output, output) = double(output >= kLs);
  }

  const Matrix routing = speakers.routing(options);
  const double cornerHz = request.parameters.number("lowpassHz");
  LinearMap toSpeakers(routing - routing * surrounds);
  toSpeakers.add(
      routing * surrounds,
      cornerHz > 0 ? Filter{butterworthLowPass(cornerHz, request.sampleRateHz)} : Filter{});

  Decoding result = flatDecoding(routing * atRest);
  result.stages = {LinearMap(atRest), toSpeakers};
  result.bandInputs = {{"Lt"}, {"Rt"}};
  result.surroundOutputs = outputNames(options.mode);
  if (options.mode < Mode::steered4) return result;

  result.stages.front() = steeringStage(options, request.sampleRateHz);
  result.bands.front().label = "At rest";
  result.matrices.reset();
  result.whyNoMatrices = "its matrix follows the signal";
  result.steeredOutputs = result.surroundOutputs;
  return result;
}

/// These have no back outputs, so any other delay for the backs belongs to the speakers.
Decoding baseline(const Request& request, const Options& options) {
  const SurroundSpeakers speakers(request);
  if (options.mode == Mode::passive5) speakers.requireBothSides("");
  Decoding result = decodingOf(request, speakers, options);
  const size_t side = delayFrames(request, "sideMs");
  const size_t back = delayFrames(request, "backMs");
  result.delayFrames = speakers.delayFrames(side, back > 0 ? back : side);

  const bool isDelayed = side > 0 || (back > 0 && speakers.hasBacks());
  if (result.matrices && (isDelayed || request.parameters.number("lowpassHz") > 0)) {
    result.matrices.reset();
    result.whyNoMatrices = isDelayed ? "it delays the surrounds" : "it filters the surrounds";
  }
  return result;
}

Options steeringOptions(Mode mode, const Parameters& parameters) {
  return {.mode = mode,
          .film = parameters.number("film"),
          .focus = parameters.number("focus"),
          .tauMs = parameters.number("tauMs")};
}

Decoding buildPassive(const Request& request) {
  const bool isStereo = request.parameters.choice("surround") == "stereo";
  return baseline(request, {isStereo ? Mode::passive5 : Mode::passive4});
}

Decoding buildSteered4(const Request& request) {
  return baseline(request, steeringOptions(Mode::steered4, request.parameters));
}

Decoding buildGriesinger(const Request& request) {
  const SurroundSpeakers speakers(request);
  speakers.requireBothSides("steered-4");
  const Parameters& parameters = request.parameters;
  Options options = steeringOptions(speakers.hasBacks() ? Mode::seven : Mode::five, parameters);
  const std::string& centre = parameters.choice("centre");
  if (centre != "on") options.centre = centre == "fold" ? Centre::fold : Centre::phantom;
  options.flipsRear = parameters.isOn("flip");
  options.compensatesPhase = parameters.isOn("phaseComp");

  Decoding result = decodingOf(request, speakers, options);
  // As a stage, and not on the speakers, the delays leave the binaural filters short.
  const auto side = double(delayFrames(request, "sideMs"));
  const auto back = double(delayFrames(request, "backMs"));
  Delay delay = {{0, 0, 0, side, side, back, back}};
  delay.frames.resize(outputCount(options.mode));
  result.stages.insert(result.stages.begin() + 1, delay);
  return result;
}

Parameter film() {
  return {.id = "film",
          .label = "Film balance",
          .help =
              "At 1, a steered sound in front gains 3 dB, as films expect. At 0, music keeps "
              "its level in every front output.",
          .defaultValue = 1.0,
          .range = {0, 1, 0.01}};
}

Parameter focus() {
  return {.id = "focus",
          .label = "Focus",
          .help = "Steers all the way to a sound that dominates, so that less of it leaks.",
          .defaultValue = 0.0,
          .range = {0, 1, 0.01}};
}

Parameter tau() {
  return {.id = "tauMs",
          .label = "Steering time",
          .symbol = "τ",
          .help = "Shorter follows a sound sooner. Longer holds the matrix steadier under music.",
          .defaultValue = kDefaultTauMs,
          .range = {2, 50, 0.5, "ms"},
          .expert = true};
}

Parameter sideDelay() {
  return {.id = "sideMs",
          .label = "Surround delay",
          .help = "Makes what leaks into the surrounds arrive after the sound from the front.",
          .defaultValue = 15.0,
          .range = {0, 50, 0.5, "ms"}};
}

Parameter backDelay(double defaultMs, const char* help) {
  return {.id = "backMs",
          .label = "Back delay",
          .help = help,
          .defaultValue = defaultMs,
          .range = {0, 50, 0.5, "ms"},
          .expert = true};
}

Parameter baselineBackDelay() {
  return backDelay(0, "For the back pair of four surround speakers. At 0 they follow the sides.");
}

Parameter lowPass() {
  return {.id = "lowpassHz",
          .label = "Surround low-pass",
          .help =
              "Rolls off the surrounds' treble. Griesinger prefers it on for music, and off "
              "for an encoded five-channel mix.",
          .defaultValue = 0.0,
          .range = {2000, 21600, 100, "Hz", true}};
}

}  // namespace
}  // namespace steered

Decoder passiveDecoder() {
  using namespace steered;
  return {
      {.id = "passive",
       .name = "Passive surround",
       .summary = "A fixed matrix: the sum to the centre and the difference to the surrounds. "
                  "It never pumps, and neighbouring outputs are only 3 dB apart.",
       .advice = "For old Lt/Rt films, with no steering to hear.",
       .source = kSurroundDecodersPaper,
       .inputs = {"stereo"},
       .needs = "2 or more speakers in front, and a surround",
       .layout = "5.0",
       .matrixSurround = true,
       .parameters = {{.id = "surround",
                       .label = "Surround",
                       .help = "One signal for all the surround speakers, or one for each side.",
                       .defaultValue = std::string("mono"),
                       .choices = {{"mono", "Mono"}, {"stereo", "Left and right"}}},
                      sideDelay(),
                      baselineBackDelay(),
                      lowPass()}},
      buildPassive};
}

Decoder steered4Decoder() {
  using namespace steered;
  return {{.id = "steered-4",
           .name = "Four-output steered",
           .summary = "The older kind of steered decoder, with one surround. It cancels the "
                      "strongest sound from the other outputs, and the music there dips with it.",
           .advice = "To hear the older steering that Griesinger bettered.",
           .source = std::string("Rebuilt from its description in ") + kSurroundDecodersPaper,
           .inputs = {"stereo"},
           .needs = "2 or more speakers in front, and a surround",
           .layout = "5.0",
           .matrixSurround = true,
           .steered = true,
           .unsteered = "passive",
           .parameters = {film(), focus(), tau(), sideDelay(), baselineBackDelay(), lowPass()}},
          buildSteered4};
}

Decoder griesingerDecoder() {
  using namespace steered;
  return {
      {.id = "griesinger",
       .name = "Griesinger steered surround",
       .summary = "Steers the strongest sound to its speakers, while the music keeps its level and "
                  "its width in five or seven outputs.",
       .advice = "For Lt/Rt films, and music, with no latency.",
       .source = kSurroundDecodersPaper,
       .inputs = {"stereo"},
       .needs = "2 or more speakers in front, and a surround on each side",
       .layout = "7.0",
       .matrixSurround = true,
       .steered = true,
       .unsteered = "passive",
       .parameters =
           {film(),
            {.id = "centre",
             .label = "Centre",
             .help = "Phantom leaves the centre in left and right. Folded mixes the centre output "
                     "into them, which narrows music. Two front speakers have no centre speaker.",
             .defaultValue = std::string("on"),
             .choices = {{"on", "Speaker"}, {"phantom", "Phantom"}, {"fold", "Folded"}}},
            focus(),
            tau(),
            {.id = "flip",
             .label = "Rear flip",
             .help = "Turns the right surrounds' phase as a sound reaches the rear, so that both "
                     "sides play it in phase.",
             .defaultValue = true,
             .expert = true},
            {.id = "phaseComp",
             .label = "Phase compensation",
             .help = "Undoes the phase shift that a passive encoder gives to a sound at one side "
                     "of the rear.",
             .defaultValue = false},
            sideDelay(),
            backDelay(25, "For the back pair of four surround speakers."),
            lowPass()},
       .presets = {{"Film", {{"film", 1.0}, {"lowpassHz", 0.0}}},
                   {"Music", {{"film", 0.0}, {"lowpassHz", 7000.0}}}}},
      buildGriesinger};
}

}  // namespace sweetspot
