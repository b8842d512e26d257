// Reads a stereo scene's file, and reports what it does to a full-scale tone in the middle of the
// mix. With no file, it lists what a scene can name.
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numbers>
#include <sstream>
#include <sweetspot/analysis.hpp>
#include <sweetspot/catalogue.hpp>
#include <sweetspot/engine.hpp>
#include <sweetspot/limiter.hpp>
#include <sweetspot/loudness.hpp>

namespace {

constexpr double kSampleRateHz = 48000;
constexpr double kToneHz = 997;
constexpr std::size_t kFrames = 48000;

void list(const char* heading, const auto& items) {
  std::printf("%s:", heading);
  for (const auto& item : items) std::printf(" %s", item.id.c_str());
  std::printf("\n");
}

sweetspot::Scene sceneIn(const char* path) {
  const std::ifstream file(path);
  if (!file) throw std::runtime_error("it cannot be opened");
  std::ostringstream text;
  text << file.rdbuf();
  return sweetspot::readScene(text.str());
}

void report(const sweetspot::Scene& scene) {
  if (scene.input != "stereo") throw std::runtime_error("this example plays only stereo");
  const sweetspot::Design design = sweetspot::design(scene, {.sampleRateHz = kSampleRateHz});
  for (const sweetspot::Problem& note : design.report.notes)
    std::printf("Note: %s\n", note.message.c_str());
  const sweetspot::Image image = sweetspot::localise(scene, {{.azimuthDegrees = 0}}, kToneHz).at(0);
  std::printf("rE %.3f\n", image.rE);

  std::vector<float> tone(kFrames);
  for (std::size_t i = 0; i < kFrames; ++i)
    tone[i] = float(std::sin(2 * std::numbers::pi * kToneHz * double(i) / kSampleRateHz));
  const std::vector<const float*> inputs = {tone.data(), tone.data()};
  std::vector<std::vector<float>> feeds(design.outputChannels, std::vector<float>(kFrames));
  std::vector<float*> outputs;
  for (std::vector<float>& feed : feeds) outputs.push_back(feed.data());
  const std::vector<const float*> played(outputs.begin(), outputs.end());

  sweetspot::Engine engine(kSampleRateHz);
  engine.submit(design.plan);
  engine.process(inputs, outputs, kFrames);

  sweetspot::LoudnessMeter meter(kSampleRateHz, sweetspot::loudnessWeights(scene));
  meter.add(played, kFrames);
  std::printf("Loudness %.1f LUFS\n", meter.lufs());

  sweetspot::Limiter(kSampleRateHz, feeds.size()).process(played, outputs, kFrames);
  float peak = 0;
  for (const std::vector<float>& feed : feeds) {
    for (const float sample : feed) peak = std::fmax(peak, std::abs(sample));
  }
  std::printf("Limited to %.1f dBFS\n", 20 * std::log10(peak));
}

}  // namespace

int main(int count, char** arguments) {
  if (count < 2) {
    const sweetspot::Catalogue& catalogue = sweetspot::catalogue();
    list("Decoders", catalogue.decoders);
    list("Stages", catalogue.via);
    list("Formats", catalogue.formats);
    list("Layouts", catalogue.layouts);
    list("Rooms", catalogue.rooms);
    return 0;
  }
  try {
    report(sceneIn(arguments[1]));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", arguments[1], error.what());
    return 1;
  }
}
