#include "chain/chain.hpp"

#include <algorithm>
#include <list>
#include <numeric>
#include <tuple>

#include "chain/feeds.hpp"
#include "codecs/catalogue.hpp"
#include "formats/panning.hpp"
#include "scene/limits.hpp"
#include "stages/quadrature.hpp"

namespace sweetspot {
namespace {

template <typename Result>
const Entry<Result>& entryById(const std::vector<Entry<Result>>& entries, const std::string& id) {
  for (const Entry<Result>& entry : entries) {
    if (entry.about.id == id) return entry;
  }
  throw SceneError({.message = "unknown id \"" + id + "\""});
}

void requireInput(const CatalogueEntry& about, const Format& input) {
  if (std::count(about.inputs.begin(), about.inputs.end(), input.id) > 0) return;
  constexpr size_t kListed = 5;
  std::string message = about.id + " cannot take " + input.id + "; it takes ";
  for (size_t i = 0; i < std::min(about.inputs.size(), kListed); ++i) {
    if (i > 0) message += i + 1 == about.inputs.size() ? " or " : ", ";
    message += about.inputs[i];
  }
  if (about.inputs.size() > kListed) message += " and others";
  throw SceneError({Problem::Subject::input, message});
}

/// From a file's channels to the format's, with any LFE moved to the end.
LinearMap fromFile(const Format& format) {
  std::vector<size_t> order(format.fileSize());
  std::iota(order.begin(), order.end(), 0);
  if (format.lfeIndex) {
    const auto lfe = order.begin() + std::ptrdiff_t(*format.lfeIndex);
    std::rotate(lfe, lfe + 1, order.end());
  }
  return LinearMap(Matrix::selection(order, order.size()));
}

LinearMap fromPlacements(const Format& format, const std::vector<Placement>& placements) {
  ComplexGains all = {Matrix(format.size(), placements.size()),
                      Matrix(format.size(), placements.size())};
  for (size_t i = 0; i < placements.size(); ++i) {
    const ComplexGains one = panned(format, placements[i]);
    const Matrix pick = Matrix::selection({i}, placements.size());
    all = {all.real + one.real * pick, all.imaginary + one.imaginary * pick};
  }
  return format.kind == Format::Kind::uhj ? complexMap(all.real, all.imaginary)
                                          : LinearMap(all.real);
}

/// Whether anything can reach each output. A processor is taken to feed all of its own.
std::vector<bool> reachedOutputs(const std::vector<Stage>& stages) {
  std::vector<bool> reached(inputsOf(stages.front()), true);
  for (const Stage& stage : stages) {
    const auto* map = std::get_if<LinearMap>(&stage);
    std::vector<bool> next(outputsOf(stage), map == nullptr);
    for (size_t term = 0; map != nullptr && term < map->terms().size(); ++term) {
      for (size_t output = 0; output < next.size(); ++output) {
        for (size_t input = 0; input < reached.size(); ++input) {
          if (reached[input] && map->terms()[term].gains(output, input) != 0) next[output] = true;
        }
      }
    }
    reached = next;
  }
  return reached;
}

/// Puts the decoder's delays with the compensation, where headphones can fold them. That would
/// be wrong if `bass`, the next stage, mixed feeds whose delays differ: then they become a stage.
void addDecoderDelays(Chain& chain, const LinearMap& bass, bool hasLfe, double sampleRateHz) {
  const std::vector<size_t>& frames = chain.decoding.delayFrames;
  if (frames.empty()) return;
  std::vector<size_t> inScene(bass.outputs());
  for (size_t i = 0; i < frames.size(); ++i) inScene[chain.layout[i].sceneIndex] = frames[i];

  for (const LinearMap::Term& term : bass.terms()) {
    for (size_t speaker = 0; speaker < inScene.size(); ++speaker) {
      for (size_t feed = 0; feed < frames.size(); ++feed) {
        if (term.gains(speaker, feed) == 0 || frames[feed] == inScene[speaker]) continue;
        const Stage delays = Delay{{frames.begin(), frames.end()}};
        chain.stages.push_back(hasLfe ? withBypass(delays) : delays);
        return;
      }
    }
  }
  for (size_t i = 0; i < inScene.size(); ++i) {
    chain.delaySeconds[i] += double(inScene[i]) / sampleRateHz;
  }
}

/// Unfed speakers count too. Loudness matching leaves this gain in, so it must be the same for
/// every decoder.
double seatGainDb(const Scene& scene, const Layout& layout) {
  double atSeat = 0;
  double atCentre = 0;
  for (const LayoutSpeaker& speaker : layout) {
    const Vec3 position = speaker.distanceMetres * speaker.direction;
    atSeat += std::pow(spreadingGain(length(position - positionOf(scene.listener))), 2);
    atCentre += std::pow(spreadingGain(speaker.distanceMetres), 2);
  }
  return atCentre > 0 ? 10 * std::log10(atSeat / atCentre) : 0;
}

void removeRepeats(std::vector<Problem>& notes) {
  std::vector<Problem> distinct;
  for (const Problem& note : notes) {
    const auto isSame = [&](const Problem& other) { return other.message == note.message; };
    if (std::none_of(distinct.begin(), distinct.end(), isSame)) distinct.push_back(note);
  }
  notes = distinct;
}

/// All that the listener's place has to do with a chain.
void reportSeat(Chain& chain, const Scene& scene) {
  chain.report.seatGainDb = seatGainDb(scene, chain.layout);
  if (scene.room) chain.report.walls = wallsOf(*scene.room, scene);
}

Chain chainFor(const Scene& scene, double sampleRateHz, const std::vector<Placement>& placements,
               bool isOnlyChecked) {
  requireInRange(sampleRateHz, kLimits.sampleRate, "the sample rate");
  checkLimits(placements);
  checkLimits(scene);
  Chain chain;
  chain.layout = layoutOf(scene.speakers);
  if (chain.layout.empty()) {
    throw SceneError(
        {Problem::Subject::layout, "the layout needs a speaker that is not a subwoofer"});
  }

  const Format* format = &formatById(scene.input);
  const bool hasLfe = format->lfeIndex && placements.empty();
  chain.stages = {placements.empty() ? fromFile(*format) : fromPlacements(*format, placements)};
  std::vector<Problem>& notes = chain.report.notes;
  size_t place = 0;
  const auto append = [&](const auto& entries, const StageChoice& choice) {
    const auto& entry = entryById(entries, choice.id);
    requireInput(entry.about, *format);
    const Parameters parameters(entry.about.parameters, choice);
    auto built = entry.build({*format, parameters, chain.layout, scene.speakers, sampleRateHz,
                              notes, place++, isOnlyChecked});
    for (const Stage& stage : built.stages)
      chain.stages.push_back(hasLfe ? withBypass(stage) : stage);
    return built;
  };
  for (const StageChoice& via : scene.via) format = append(encoders(), via).output;
  chain.decoding = append(decoders(), scene.decoder);
  chain.decoderInput = format;
  if (chain.decoding.bandInputs.empty()) chain.decoding.bandInputs = format->channels;

  const LinearMap bass = routeBass(scene, chain.layout, hasLfe ? &chain.decoding.lfeGains : nullptr,
                                   sampleRateHz, notes);
  chain.delaySeconds = feedDelaySeconds(scene);
  addDecoderDelays(chain, bass, hasLfe, sampleRateHz);
  chain.stages.emplace_back(bass);
  chain.report.speakerIsFed = reachedOutputs(chain.stages);
  chain.stages.emplace_back(LinearMap(Matrix::diagonal(feedGains(scene))));
  chain.report.decoderInput = format->id;
  reportSeat(chain, scene);
  removeRepeats(notes);
  return chain;
}

}  // namespace

Chain buildChain(const Scene& scene, double sampleRateHz,
                 const std::vector<Placement>& placements) {
  return chainFor(scene, sampleRateHz, placements, false);
}

Chain recalledChain(const Scene& scene, double sampleRateHz,
                    const std::vector<Placement>& placements) {
  using Key = std::tuple<Scene, double, std::vector<Placement>>;
  constexpr size_t kKept = 4;
  thread_local std::list<std::pair<Key, Chain>> recent;

  checkLimits(scene);
  Key key = {scene, sampleRateHz, placements};
  std::get<Scene>(key).listener = {};
  const auto known = std::find_if(recent.begin(), recent.end(),
                                  [&](const auto& each) { return each.first == key; });
  if (known != recent.end()) {
    recent.splice(recent.begin(), recent, known);
  } else {
    recent.emplace_front(std::move(key), buildChain(scene, sampleRateHz, placements));
    if (recent.size() > kKept) recent.pop_back();
  }
  Chain chain = recent.front().second;
  reportSeat(chain, scene);
  return chain;
}

SceneReport check(const Scene& scene) { return chainFor(scene, kUsualRateHz, {}, true).report; }

}  // namespace sweetspot
