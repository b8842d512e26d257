#include <algorithm>

#include "chain/chain.hpp"
#include "chain/feeds.hpp"
#include "sweetspot/unstable/description.hpp"

namespace sweetspot {
namespace {

double headroomDb(const std::vector<double>& gains) {
  return 20 * std::log10(std::max(1.0, *std::max_element(gains.begin(), gains.end())));
}

/// Each output's largest possible sample: the sum of its impulse responses' magnitudes.
std::vector<double> peakGains(const std::vector<Stage>& stages, double sampleRateHz) {
  size_t frames = 1;
  size_t widest = inputsOf(stages.front());
  std::vector<std::unique_ptr<Processor>> processors;
  for (const Stage& stage : stages) {
    frames += ringFramesOf(stage);
    widest = std::max(widest, outputsOf(stage));
    processors.push_back(createProcessor(processorFor(stage), sampleRateHz));
  }

  std::vector<double> sums(outputsOf(stages.back()));
  for (size_t input = 0; input < inputsOf(stages.front()); ++input) {
    for (const auto& processor : processors) processor->reset(0);
    std::vector<Block> signals(widest);
    std::vector<Block> next(widest);
    for (size_t start = 0; start < frames; start += kBlockFrames) {
      std::fill(signals.begin(), signals.end(), Block{});
      signals[input][0] = start == 0 ? 1 : 0;
      for (size_t i = 0; i < stages.size(); ++i) {
        processors[i]->process({signals.data(), inputsOf(stages[i])},
                               {next.data(), outputsOf(stages[i])}, kBlockFrames);
        signals.swap(next);
      }
      for (size_t output = 0; output < sums.size(); ++output) {
        for (const float sample : signals[output]) sums[output] += std::abs(sample);
      }
    }
  }
  return sums;
}

/// For each frequency of a fine grid, the most that any output makes of full-scale tones.
std::vector<double> toneGains(const std::vector<Stage>& stages, double sampleRateHz) {
  constexpr size_t kFrequencies = 200;
  constexpr double kLowestHz = 10;
  const size_t inputs = inputsOf(stages.front());
  std::vector<double> gains(kFrequencies);
  for (size_t step = 0; step < kFrequencies; ++step) {
    const double frequencyHz =
        kLowestHz * std::pow(sampleRateHz / 2 / kLowestHz, double(step) / (kFrequencies - 1));
    std::vector<double> sums(outputsOf(stages.back()));
    for (size_t input = 0; input < inputs; ++input) {
      std::vector<Complex> tone(inputs);
      tone[input] = 1;
      tone = steadyState(stages, tone, frequencyHz, sampleRateHz);
      for (size_t output = 0; output < sums.size(); ++output)
        sums[output] += std::abs(tone[output]);
    }
    gains[step] = *std::max_element(sums.begin(), sums.end());
  }
  return gains;
}

std::vector<SignalPath::Biquad> biquadsOf(const Filter& filter) {
  std::vector<SignalPath::Biquad> biquads;
  for (const auto& [b0, b1, b2, a1, a2] : filter) biquads.push_back({b0, b1, b2, a1, a2});
  return biquads;
}

SignalPath::Delay delayOf(double frames) {
  const auto [whole, remainder] = fractionalDelay(frames);
  return {whole, biquadsOf(remainder)};
}

SignalPath::Step stepOf(const LinearMap& map) {
  SignalPath::Step step{map.inputs(), map.outputs()};
  for (const auto& [filter, gains] : map.terms())
    step.terms.push_back({biquadsOf(filter), rowsOf(gains)});
  step.delays.resize(map.outputs());
  return step;
}

const char* whyNotLinear(const Chain& chain) {
  for (const Stage& stage : chain.stages) {
    if (const auto* processor = std::get_if<ProcessorStage>(&stage))
      return processor->kind->whyNotLinear;
  }
  return nullptr;
}

}  // namespace

std::variant<SignalPath, NotLinear> signalPath(const Scene& scene, double sampleRateHz) {
  const Chain chain = buildChain(scene, sampleRateHz);
  if (const char* why = whyNotLinear(chain)) return NotLinear{why};

  const std::vector<size_t> channels = outputChannels(scene.speakers);
  std::vector<double> delayFrames(*std::max_element(channels.begin(), channels.end()) + 1);
  for (size_t i = 0; i < channels.size(); ++i) {
    delayFrames[channels[i]] = chain.delaySeconds[i] * sampleRateHz;
  }
  std::vector<Stage> stages = chain.stages;
  stages.emplace_back(LinearMap(Matrix::selection(channels, delayFrames.size()).transposed()));
  stages.emplace_back(Delay{delayFrames});
  stages = merged(stages);

  Scene uncompensated = scene;
  uncompensated.compensation = Compensation::none;
  SignalPath path{.trims = feedGains(uncompensated)};
  for (const Stage& stage : stages) {
    if (const auto* map = std::get_if<LinearMap>(&stage)) {
      path.steps.push_back(stepOf(*map));
    } else {
      const std::vector<double>& frames = std::get<Delay>(stage).frames;
      std::transform(frames.begin(), frames.end(), path.steps.back().delays.begin(), delayOf);
    }
  }
  path.headroom = {headroomDb(peakGains(stages, sampleRateHz)),
                   headroomDb(toneGains(stages, sampleRateHz))};
  return path;
}

}  // namespace sweetspot
