// Gerzon's improvement decoder ("Optimum Reproduction Matrices", §6 and §8).
#include <algorithm>

#include "codecs/bands.hpp"
#include "codecs/stereo/bass_steering.hpp"
#include "codecs/stereo/improvement.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/stereo/sound_stage.hpp"

namespace sweetspot {
namespace {

constexpr double kBassWidthCornerHz = 600;

/// On L and R.
Matrix scaledSumAndDifference(double sum, double difference) {
  return 0.5 * Matrix{{sum + difference, sum - difference}, {sum - difference, sum + difference}};
}

CrossoverForm formOf(const Parameters& parameters) {
  return parameters.choice("form") == "phase-matched" ? CrossoverForm::phaseMatched
                                                      : CrossoverForm::firstOrder;
}

/// Puts the bass options round the two main bands, whose gains to the stage are `low` and `high`.
void addBassOptions(Decoding& decoding, const Request& request, const SoundStage& stage,
                    const Matrix& low, const Matrix& high, const Matrix& input) {
  const Parameters& parameters = request.parameters;
  const CrossoverForm form = formOf(parameters);
  const double bassWidth = parameters.number("bassWidth");
  const double bassHz = parameters.number("bassCrossover");
  const double trebleHz = parameters.number("crossover");
  const bool isSteered = parameters.choice("bass") != "same";
  if (!isSteered && bassWidth == 1) return;

  std::vector<double> cornersHz;
  const auto addCorner = [&](double hz) {
    const auto place = std::lower_bound(cornersHz.begin(), cornersHz.end(), hz);
    if (place == cornersHz.end() || *place != hz) cornersHz.insert(place, hz);
  };
  if (decoding.bands.size() > 1) addCorner(trebleHz);

  Matrix turn = Matrix::identity(stage.size());
  if (isSteered) {
    const Matrix bass = bassGains(parameters.choice("bass"), low);
    turn = bassTurn(low, bass);
    decoding.stages.emplace_back(bassSteering(stage.toLayout * low, stage.toLayout * bass, form,
                                              bassHz, request.sampleRateHz));
    addCorner(bassHz);
  }
  const Matrix widening = scaledSumAndDifference(1, bassWidth);
  if (bassWidth != 1) {
    decoding.stages.insert(
        decoding.stages.begin(),
        crossover(form, kBassWidthCornerHz, request.sampleRateHz, widening, Matrix::identity(2)));
    addCorner(kBassWidthCornerHz);
  }

  decoding.bands.clear();
  for (size_t band = 0; band <= cornersHz.size(); ++band) {
    const auto isBelow = [&](double hz) {
      return band < cornersHz.size() && cornersHz[band] <= hz;
    };
    Matrix gains = isBelow(trebleHz) ? low : high;
    if (isBelow(bassHz)) gains = turn * gains;
    const Matrix source = isBelow(kBassWidthCornerHz) ? input * widening : input;
    decoding.bands.push_back(
        {bandLabel(cornersHz, band), stage.toLayout * gains * source, paperAngles(gains)});
  }
  decoding.matrices.reset();
  decoding.whyNoMatrices = "its bass options add a band";
}

/// `low` and `high` go from the inputs, left to right, to the stage.
Decoding fromBands(const Request& request, const SoundStage& stage, const Matrix& low,
                   const Matrix& high, const Matrix& input) {
  Decoding result =
      twoBandDecoding({stage.toLayout * low * input, stage.toLayout * high * input,
                       request.parameters.number("crossover"), formOf(request.parameters)},
                      request);
  result.bands.front().angles = paperAngles(low);
  result.bands.back().angles = paperAngles(high);
  return result;
}

Decoding fromStereo(const Request& request) {
  const Parameters& parameters = request.parameters;
  const SoundStage stage = soundStage(request, 3);
  const Matrix spread = preservationChain(3, stage.azimuthsDegrees, request.notes);
  const double phiLow = parameters.number("phiLow");
  const double phiHigh = parameters.number("phiHigh");
  // The transmission form sends M untouched and adds T = tan(δ)·A·M. As A is HP − LP, that is the
  // first-order form with the sum raised by 1/cos δ.
  const double sumGain =
      parameters.choice("form") == "all-pass" ? 1 / cosDegrees((phiHigh - phiLow) / 2) : 1;
  const Matrix input = scaledSumAndDifference(sumGain, parameters.number("width"));

  const Matrix low = spread * threeByTwo(phiLow);
  const Matrix high = spread * threeByTwo(phiHigh);
  Decoding result = fromBands(request, stage, low, high, input);
  addBassOptions(result, request, stage, low, high, input);
  return result;
}

/// Adds to the angles φ3 and φD of a 4×3 matrix (equation 10), by turning its outputs.
Matrix fourFeedRotation(double phi3Degrees, double phiDDegrees) {
  const Matrix toSumDifference =
      kSqrtHalf * Matrix{{1, 0, 0, 1}, {0, 1, 1, 0}, {1, 0, 0, -1}, {0, 1, -1, 0}};
  const double c3 = cosDegrees(phi3Degrees);
  const double s3 = sinDegrees(phi3Degrees);
  const double cD = cosDegrees(phiDDegrees);
  const double sD = sinDegrees(phiDDegrees);
  const Matrix turn = {{c3, -s3, 0, 0}, {s3, c3, 0, 0}, {0, 0, cD, -sD}, {0, 0, sD, cD}};
  return toSumDifference.transposed() * turn * toSumDifference;
}

Decoding fromMoreChannels(const Request& request) {
  const size_t inputs = request.input.size();
  const SoundStage stage = soundStage(request, 1);
  const Matrix input = frontFeeds(request.input);
  if (inputs != 3 || stage.size() < 4) {
    const Matrix chain = preservationChain(inputs, stage.azimuthsDegrees, request.notes);
    return fromBands(request, stage, chain, chain, input);
  }
  const std::vector<Matrix> steps = preservationSteps(3, stage.azimuthsDegrees, request.notes);
  const auto band = [&](const char* phi3, const char* phiD) {
    Matrix chain =
        fourFeedRotation(request.parameters.number(phi3), request.parameters.number(phiD)) *
        steps[0];
    for (size_t i = 1; i < steps.size(); ++i) chain = steps[i] * chain;
    return chain;
  };
  return fromBands(request, stage, band("phi3Low", "phiDLow"), band("phi3High", "phiDHigh"), input);
}

Decoding build(const Request& request) {
  return request.input.size() == 2 ? fromStereo(request) : fromMoreChannels(request);
}

Parameter offset(const char* id, const char* label, const char* symbol) {
  return {.id = id,
          .label = label,
          .symbol = symbol,
          .help = "Added to this angle of the step from three feeds to four.",
          .defaultValue = 0.0,
          .range = {-15, 15, 0.1, "°"},
          .inputs = {"3/0"},
          .expert = true};
}

std::vector<Parameter> parameterList() {
  std::vector<Parameter> list = phiParameters({"stereo"});
  list.insert(
      list.end(),
      {{.id = "width",
        .label = "Width",
        .symbol = "w",
        .help = "The gain of the difference signal. Only 1 keeps every sound's level.",
        .defaultValue = 1.0,
        .range = {0, 2, 0.01},
        .inputs = {"stereo"}},
       crossoverParameter(5000,
                          "Where the treble's matrix takes over. Gerzon advises 5 kHz or more."),
       {.id = "form",
        .label = "Crossover form",
        .help = "First-order keeps the energy exactly. Phase-matched has no phasiness, and dips "
                "by 0.13 dB. All-pass is the form for transmission.",
        .defaultValue = std::string("first-order"),
        .choices = {{"first-order", "First-order"},
                    {"phase-matched", "Phase-matched"},
                    {"all-pass", "All-pass"}},
        .expert = true},
       {.id = "bass",
        .label = "Bass goes to",
        .help = "Send the bass to the speakers that can take it. It hardly moves the image.",
        .defaultValue = std::string("same"),
        .choices = {{"same", "The same speakers"},
                    {"outer", "The outer pair"},
                    {"centre", "The centre"},
                    {"shared", "All equally"}},
        .inputs = {"stereo"},
        .expert = true},
       {.id = "bassCrossover",
        .label = "Bass below",
        .help = "Where the choice of bass speakers takes over.",
        .defaultValue = 200.0,
        .range = {20, 1000, 1, "Hz"},
        .inputs = {"stereo"},
        .expert = true},
       {.id = "bassWidth",
        .label = "Bass width",
        .help = "Multiplies the width below 600 Hz. Gerzon suggests 1.4 for spaciousness.",
        .defaultValue = 1.0,
        .range = {0, 2, 0.01},
        .inputs = {"stereo"},
        .expert = true},
       offset("phi3Low", "Inward shift, low band", "Δφ3"),
       offset("phi3High", "Inward shift, high band", "Δφ3"),
       offset("phiDLow", "Inner difference, low band", "ΔφD"),
       offset("phiDHigh", "Inner difference, high band", "ΔφD"),
       stageParameter()});
  return list;
}

}  // namespace

Decoder gerzonImproveDecoder() {
  return {{.id = "gerzon-improve",
           .name = "Gerzon improvement",
           .summary = "Stereo over three or more speakers, with every sound's energy kept. "
                      "The treble has a wider matrix of its own.",
           .advice = "For music on three or more, with nothing steered.",
           .source = kOptimalMatricesPaper,
           .inputs = {"stereo", "3/0", "4/0", "5/0"},
           .needs = "3 to 9 speakers on a stage",
           .layout = "three",
           .parameters = parameterList(),
           .presets = {{"Music", {{"phiLow", kPhiLowDegrees}, {"phiHigh", kPhiHighDegrees}}},
                       {"Flat", {{"phiLow", 45.0}, {"phiHigh", 45.0}}},
                       {"Television", {{"phiLow", 22.0}, {"phiHigh", 55.0}}}}},
          build};
}

}  // namespace sweetspot
