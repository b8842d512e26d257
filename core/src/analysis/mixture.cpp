#include <algorithm>
#include <cmath>
#include <numeric>

#include "dsp/simd.hpp"
#include "scene/layout.hpp"
#include "sweetspot/engine.hpp"
#include "sweetspot/unstable/comparison.hpp"

namespace sweetspot {
namespace {

constexpr size_t kPieceFrames = 4096;

using Signals = std::vector<std::vector<float>>;

/// One playing of the signals, each with a gain of its own.
class Take {
 public:
  Take(const Design& design, double sampleRateHz, std::vector<float> gains)
      : engine_(sampleRateHz),
        gains_(std::move(gains)),
        outputs_(design.outputChannels, std::vector<float>(kPieceFrames)) {
    engine_.submit(design.plan);
  }

  /// The output channels for the next piece, which starts at `start`.
  Signals& play(const Signals& signals, size_t start) {
    Signals inputs(signals.size(), std::vector<float>(kPieceFrames));
    std::vector<const float*> from;
    for (size_t i = 0; i < signals.size(); ++i) {
      if (start < signals[i].size())
        addScaled(inputs[i].data(), &signals[i][start], gains_[i],
                  std::min(kPieceFrames, signals[i].size() - start));
      from.push_back(inputs[i].data());
    }
    std::vector<float*> to;
    for (std::vector<float>& output : outputs_) to.push_back(output.data());
    engine_.process(from, to, kPieceFrames);
    return outputs_;
  }

 private:
  Engine engine_;
  std::vector<float> gains_;
  Signals outputs_;
};

double energyOf(const std::vector<float>& samples) {
  return dotProduct(samples.data(), samples.data(), samples.size());
}

double sumOf(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// The share of one spread of energy that would have to move for it to match another.
double misplacedShare(const std::vector<double>& energies, const std::vector<double>& wanted) {
  double share = 0;
  for (size_t i = 0; i < energies.size(); ++i)
    share += std::abs(energies[i] / sumOf(energies) - wanted[i] / sumOf(wanted)) / 2;
  return share;
}

/// One sound's energy over all the speakers, in one piece of time.
struct PieceEnergy {
  double mixed = 0;
  double alone = 0;
};

/// Pieces that are 20 dB under the loudest are pauses, and do not count.
double swingDbOf(const std::vector<PieceEnergy>& pieces) {
  double loudest = 0;
  for (const PieceEnergy& piece : pieces) loudest = std::max(loudest, piece.alone);
  std::vector<double> changesDb;
  for (const auto& [mixed, alone] : pieces)
    if (alone > loudest / 100) changesDb.push_back(10 * std::log10(mixed / alone));
  if (changesDb.empty()) return NAN;
  std::sort(changesDb.begin(), changesDb.end());
  const size_t tenth = changesDb.size() / 10;
  return changesDb[changesDb.size() - 1 - tenth] - changesDb[tenth];
}

}  // namespace

std::vector<MixturePart> mixtureParts(const Scene& scene, const std::vector<Placement>& placements,
                                      const Signals& signals, double sampleRateHz) {
  if (signals.empty() || signals.size() != placements.size())
    throw SceneError({.message = "a mixture needs a signal for each placed sound"});
  const Design planned = design(scene, {.sampleRateHz = sampleRateHz, .placements = placements});
  const size_t count = signals.size();
  const auto takeWith = [&](size_t chosen, float own, float others) {
    std::vector<float> gains(count, others);
    gains[chosen] = own;
    return Take(planned, sampleRateHz, gains);
  };
  Take whole = takeWith(0, 1, 1);
  std::vector<Take> inverted;
  std::vector<Take> alone;
  size_t frames = 0;
  for (size_t i = 0; i < count; ++i) {
    inverted.push_back(takeWith(i, -1, 1));
    alone.push_back(takeWith(i, 1, 0));
    frames = std::max(frames, signals[i].size());
  }

  const std::vector<size_t> channels = outputChannels(scene.speakers);
  std::vector<MixturePart> parts(count, {std::vector<double>(channels.size())});
  std::vector aloneEnergies(count, std::vector<double>(channels.size()));
  std::vector<std::vector<PieceEnergy>> pieces(count);
  for (size_t start = 0; start < frames; start += kPieceFrames) {
    const Signals& mix = whole.play(signals, start);
    for (size_t i = 0; i < count; ++i) {
      Signals& other = inverted[i].play(signals, start);
      const Signals& solo = alone[i].play(signals, start);
      PieceEnergy& piece = pieces[i].emplace_back();
      for (size_t speaker = 0; speaker < channels.size(); ++speaker) {
        if (scene.speakers[speaker].subwoofer) continue;
        const size_t channel = channels[speaker];
        addScaled(other[channel].data(), mix[channel].data(), -1, kPieceFrames);
        const PieceEnergy own = {energyOf(other[channel]) / 4, energyOf(solo[channel])};
        parts[i].speakerEnergies[speaker] += own.mixed;
        aloneEnergies[i][speaker] += own.alone;
        piece = {piece.mixed + own.mixed, piece.alone + own.alone};
      }
    }
  }
  for (size_t i = 0; i < count; ++i) {
    parts[i].leak = misplacedShare(parts[i].speakerEnergies, aloneEnergies[i]);
    parts[i].swingDb = swingDbOf(pieces[i]);
    const double own = energyOf(signals[i]);
    for (double& energy : parts[i].speakerEnergies) energy = own > 0 ? energy / own : 0;
  }
  return parts;
}

}  // namespace sweetspot
