// The `multiband` decoder: which speakers play the outputs of band_steerer.hpp, and when.

#include <algorithm>

#include "codecs/bands.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/stereo/sound_stage.hpp"
#include "codecs/upmix/band_steerer.hpp"

namespace sweetspot {
namespace upmix {
namespace {

constexpr std::array<const char*, kOutputs> kOutputNames = {"L",  "R",  "C",  "Ls", "Rs",
                                                            "Lb", "Rb", "Lh", "Rh"};

/// Speakers that play one pair of outputs at one delay.
struct Group {
  Output leftOutput;
  /// On top of the surround delay. Groups play the same ambience, and would make a phantom image
  /// between them if it came at the same time.
  double extraDelayMs;
  /// Indices into the layout. One that is on neither side is in both lists.
  std::array<std::vector<size_t>, 2> sides;

  [[nodiscard]] size_t speakerCount() const {
    if (sides[0].empty()) return 0;
    return sides[0].size() == 1 && sides[0] == sides[1] ? 1 : 2;
  }
};

/// The sides and then the backs. The inner half of the rear speakers are the backs.
std::array<Group, 2> rearGroups(const Layout& layout) {
  std::array<Group, 2> groups = {Group{kLs, 0}, Group{kLb, 9}};
  const std::vector<size_t> rear = rearSpeakers(layout);
  for (size_t place = 0; place < rear.size(); ++place) {
    const size_t mirror = rear.size() - 1 - place;
    const bool isBack = rear.size() > 2 && std::min(place, mirror) >= (rear.size() / 2 + 1) / 2;
    if (place <= mirror) groups[isBack].sides[0].push_back(rear[place]);
    if (place >= mirror) groups[isBack].sides[1].push_back(rear[place]);
  }
  return groups;
}

/// The speakers above the main layer: those in front, and then the others.
std::array<Group, 2> heightGroups(const Layout& layout) {
  /// How far to one side a speaker may be, for its distance, and still count as in the middle.
  constexpr double kMiddleSine = 0.09;
  std::array<Group, 2> groups = {Group{kLh, 5}, Group{kLh, 16}};
  const std::vector<size_t> level = mainLayer(layout);
  for (size_t i = 0; i < layout.size(); ++i) {
    if (layout[i].direction.z <= 0 || std::count(level.begin(), level.end(), i) > 0) continue;
    auto& [left, right] = groups[!layout[i].isFront()].sides;
    if (layout[i].direction.y > -kMiddleSine) left.push_back(i);
    if (layout[i].direction.y < kMiddleSine) right.push_back(i);
  }
  for (Group& group : groups) {
    auto& [left, right] = group.sides;
    if (left.empty()) left = right;
    if (right.empty()) right = left;
  }
  return groups;
}

Settings settingsOf(const Parameters& parameters, bool hasCentre, std::span<const Group> groups) {
  const auto weight = [&](const char* id) { return float(gainFromDb(2 * parameters.number(id))); };
  // At 0 dB the heights get half as much as the surrounds.
  Settings settings = {.centreFocus = hasCentre ? float(parameters.number("centreFocus")) : 0,
                       .frontWidth = hasCentre ? float(parameters.number("frontWidth")) : 1,
                       .surroundWeight = weight("surroundDb"),
                       .heightWeight = weight("heightDb") / 2};
  settings.sideSpeakers = groups[0].speakerCount();
  settings.backSpeakers = groups[1].speakerCount();
  settings.heightSpeakers = std::max(groups[2].speakerCount(), groups[3].speakerCount());
  return settings;
}

Decoding build(const Request& request) {
  const SoundStage front = frontStage(request, 2);
  const auto [sides, backs] = rearGroups(request.layout);
  const auto [frontHeights, rearHeights] = heightGroups(request.layout);
  const std::array groups = {sides, backs, frontHeights, rearHeights};
  const bool hasCentre = front.size() > 2;
  const Settings settings = settingsOf(request.parameters, hasCentre, groups);
  if (!hasCentre && !settings.has(kLs) && !settings.has(kLh)) {
    throw SceneError({.subject = Problem::Subject::layout,
                      .message = "this decoder needs a third speaker: a centre, a surround or one "
                                 "overhead",
                      .alternative = "direct"});
  }

  // The signals are the three fronts, and then the two sides of each group that has speakers.
  std::vector<size_t> outputOfSignal = {kL, kR, kC};
  Delay delay = {{0, 0, 0}};
  size_t signals = outputOfSignal.size();
  for (const Group& group : groups) signals += group.speakerCount() > 0 ? 2 : 0;
  Matrix toSpeakers =
      front.toLayout * (hasCentre ? preservationChain(3, front.azimuthsDegrees, request.notes) *
                                        Matrix::selection({kL, kC, kR}, signals)
                                  : Matrix::selection({kL, kR}, signals));
  for (const Group& group : groups) {
    for (size_t side = 0; side < 2 && group.speakerCount() > 0; ++side) {
      size_t sharing = 0;
      for (const Group& other : groups)
        sharing += other.leftOutput == group.leftOutput ? other.sides[side].size() : 0;
      for (const size_t speaker : group.sides[side])
        toSpeakers(speaker, outputOfSignal.size()) = 1 / std::sqrt(double(sharing));
      outputOfSignal.push_back(group.leftOutput + side);
      const double delayMs = request.parameters.number("sideMs") + group.extraDelayMs;
      delay.frames.push_back(double(framesIn(delayMs / 1000, request.sampleRateHz)));
    }
  }

  const std::vector<size_t> outputs = settings.outputs();
  const Matrix toSignals = Matrix::selection(outputOfSignal, kOutputs) *
                           Matrix::selection(outputs, kOutputs).transposed();
  Decoding result = flatDecoding(toSpeakers * toSignals * ambienceGains(settings));
  result.stages = {steeringStage(settings, request.sampleRateHz), LinearMap(toSignals), delay,
                   LinearMap(toSpeakers)};
  result.bands.front().label = "For ambience";
  result.matrices.reset();
  result.whyNoMatrices = "its matrix follows the signal, band by band";
  for (const size_t output : outputs) result.steeredOutputs.emplace_back(kOutputNames[output]);
  result.surroundOutputs = result.steeredOutputs;
  return result;
}

std::vector<Parameter> parameters() {
  return {{.id = "centreFocus",
           .label = "Centre focus",
           .help = "At 1, a sound in the middle plays from the centre speaker alone. At 0 it stays "
                   "in left and right. It needs three speakers in front.",
           .defaultValue = 1.0,
           .range = {0, 1, 0.01}},
          {.id = "frontWidth",
           .label = "Front width",
           .help = "Below 1 draws the sounds in front towards the centre, and above 1 pushes them "
                   "out to left and right. It needs three speakers in front.",
           .defaultValue = 1.0,
           .range = {0, 2, 0.01}},
          {.id = "surroundDb",
           .label = "Surround level",
           .help = "Moves ambience between the front and the surrounds. The total stays the same, "
                   "and so does a sound that was mixed to be behind.",
           .defaultValue = 0.0,
           .range = {-30, 9, 0.5, "dB"}},
          {.id = "heightDb",
           .label = "Height level",
           .help = "Moves ambience to or from the speakers overhead, which play nothing else.",
           .defaultValue = 0.0,
           .range = {-30, 9, 0.5, "dB"}},
          {.id = "sideMs",
           .label = "Surround delay",
           .help = "Makes the ambience arrive after the sound from the front. The backs and the "
                   "heights are 5 to 16 ms later still.",
           .defaultValue = 12.0,
           .range = {0, 50, 0.5, "ms"},
           .expert = true}};
}

CatalogueEntry::Preset preset(const char* name, double centreFocus, double surroundDb,
                              double heightDb) {
  return {name,
          {{"centreFocus", centreFocus},
           {"frontWidth", 1.0},
           {"surroundDb", surroundDb},
           {"heightDb", heightDb}}};
}

}  // namespace
}  // namespace upmix

Decoder multibandDecoder() {
  using namespace upmix;
  return {{.id = "multiband",
           .name = "Multiband upmixer",
           .summary = "Steers each frequency on its own, so that several sounds at once each keep "
                      "their place, and only ambience goes round you.",
           .advice = "To hold a voice in place for a whole sofa.",
           .source = std::string("Sweetspot's own, to the aims of ") + kSurroundDecodersPaper,
           .inputs = {"stereo"},
           .needs = "2 or more speakers in front, and 3 or more in all",
           .layout = "5.1",
           .matrixSurround = true,
           .steered = true,
           .unsteered = "passive",
           .parameters = parameters(),
           .presets = {preset("Music", 0.7, 0, -3), preset("Film", 1, 3, 0)},
           .steersInBands = true},
          build};
}

}  // namespace sweetspot
