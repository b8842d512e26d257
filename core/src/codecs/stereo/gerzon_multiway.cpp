// A decoder for each of three bands, each to its own number of speakers, as for the bass,
// mid-range and treble units of a public-address system (US patent 5,594,800, figure 32).
#include <algorithm>

#include "codecs/bands.hpp"
#include "codecs/stereo/improvement.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/stereo/sound_stage.hpp"

namespace sweetspot {
namespace {

/// The speakers nearest to even spacing by place in the row, the outer two among them.
std::vector<size_t> spreadOver(size_t speakers, size_t count) {
  std::vector<size_t> picks(count);
  for (size_t i = 0; i < (count + 1) / 2; ++i) {
    picks[i] = (2 * i * (speakers - 1) + count - 1) / (2 * (count - 1));
    if (2 * i + 1 < count) picks[count - 1 - i] = speakers - 1 - picks[i];
  }
  return picks;
}

Band bandOn(const Request& request, const SoundStage& stage, const char* countId,
            double phiDegrees) {
  size_t count = std::min(size_t(std::lround(request.parameters.number(countId))), stage.size());
  // An odd number would be lopsided on a stage that has no middle speaker.
  if (count % 2 == 1 && stage.size() % 2 == 0) ++count;
  const std::vector<size_t> picks = spreadOver(stage.size(), count);
  std::vector<double> azimuths;
  azimuths.reserve(count);
  for (const size_t pick : picks) azimuths.push_back(stage.azimuthsDegrees[pick]);

  const Matrix gains = count == 2
                           ? Matrix::identity(2)
                           : preservationChain(3, azimuths, request.notes) * threeByTwo(phiDegrees);
  return {"", stage.toLayout * Matrix::selection(picks, stage.size()).transposed() * gains,
          paperAngles(gains)};
}

Decoding build(const Request& request) {
  const Parameters& parameters = request.parameters;
  const double bassHz = parameters.number("bassCrossover");
  const double trebleHz = parameters.number("crossover");
  if (bassHz >= trebleHz) throw SceneError({.message = "bassCrossover must be below crossover"});

  const SoundStage stage = soundStage(request, 2);
  std::vector<Band> bands = {
      bandOn(request, stage, "bassSpeakers", parameters.number("phiLow")),
      bandOn(request, stage, "middleSpeakers", parameters.number("phiLow")),
      bandOn(request, stage, "trebleSpeakers", parameters.number("phiHigh"))};
  for (size_t i = 0; i < bands.size(); ++i) bands[i].label = bandLabel({bassHz, trebleHz}, i);

  const auto split = [&](double cornerHz, const Matrix& low, const Matrix& high) {
    return crossover(CrossoverForm::linkwitzRiley, cornerHz, request.sampleRateHz, low, high);
  };
  const Matrix all = Matrix::identity(2);
  const Matrix none(2, 2);
  // The bass goes through the upper crossover too, so that all three bands stay in phase.
  LinearMap map = split(bassHz, all, none).then(split(trebleHz, bands[0].gains, bands[0].gains));
  map.add(split(bassHz, none, all).then(split(trebleHz, bands[1].gains, bands[2].gains)));
  return {.stages = {map}, .bands = bands, .whyNoMatrices = "it has three bands"};
}

Parameter speakerCount(const char* id, const char* label, double count) {
  return {.id = id,
          .label = label,
          .help =
              "How many of the stage's speakers play this band. If the stage has no middle "
              "speaker, an odd number is rounded up.",
          .defaultValue = count,
          .range = {2, kMaxStageSpeakers, 1}};
}

}  // namespace

Decoder gerzonMultiwayDecoder() {
  std::vector<Parameter> parameters = {
      speakerCount("bassSpeakers", "Bass speakers", 2),
      speakerCount("middleSpeakers", "Mid-range speakers", 3),
      speakerCount("trebleSpeakers", "Treble speakers", 5),
      {.id = "bassCrossover",
       .label = "Bass below",
       .help = "Where the mid-range takes over from the bass.",
       .defaultValue = 200.0,
       .range = {20, 2000, 1, "Hz"},
       .expert = true},
      crossoverParameter(5000, "Where the treble takes over from the mid-range.")};
  for (Parameter& phi : phiParameters({})) {
    phi.expert = true;
    parameters.push_back(phi);
  }
  parameters.push_back(stageParameter());
  return {{.id = "gerzon-multiway",
           .name = "Gerzon multiway",
           .summary = "Bass, middle and treble each go to their own number of speakers, so that "
                      "only the outer two need to be large.",
           .advice = "For small speakers between two large ones.",
           .source = kMatrixConverterPatent,
           .inputs = {"stereo"},
           .needs = "2 to 9 speakers on a stage",
           .layout = "five",
           .parameters = parameters},
          build};
}

}  // namespace sweetspot
