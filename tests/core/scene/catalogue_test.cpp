// tests/web/scene/reader.test.ts tries the reader on thousands of scenes. Here it meets the
// sanitizers.
#include "sweetspot/catalogue.hpp"

#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <fstream>
#include <sstream>

#include "sweetspot/design.hpp"
#include "sweetspot/limiter.hpp"
#include "sweetspot/loudness.hpp"
#include "sweetspot/unstable/description.hpp"

using namespace sweetspot;

namespace {

std::string savedScene() {
  std::ostringstream text;
  text << std::ifstream(SWEETSPOT_ROOT "/tests/fixtures/v1/scene.json").rdbuf();
  return text.str();
}

Scene onPreset(const CatalogueEntry& decoder) {
  return readScene(R"({"version": 1, "input": ")" + decoder.inputs.at(0) + R"(", "speakers": ")" +
                   decoder.layout + R"(", "decoder": {"id": ")" + decoder.id + "\"}}");
}

}  // namespace

TEST_CASE("a saved scene reads and plays, and every cut or damaged copy reads or is refused",
          "[scene]") {
  const std::string text = savedScene();
  const Design made = design(readScene(text), {});
  CHECK(made.inputChannels == 6);
  CHECK(made.outputChannels == 5);

  for (size_t end = 0; end < text.rfind('}'); end += 3)
    CHECK_THROWS_AS(readScene(text.substr(0, end)), SceneError);
  const std::string odd = "\"\\/*,]\xF0";
  for (size_t at = 0; at < text.size(); at += 2) {
    std::string damaged = text;
    damaged[at] = odd[at / 2 % odd.size()];
    try {
      const Scene read = readScene(damaged);
      CHECK(!read.speakers.empty());
    } catch (const SceneError& error) {
      CHECK(error.problem().message.find('\n') == std::string::npos);
    }
  }
}

TEST_CASE("each decoder can do what the catalogue says of it", "[scene]") {
  for (const CatalogueEntry& decoder : catalogue().decoders) {
    INFO(decoder.id);
    if (decoder.role == CatalogueEntry::Role::custom) continue;
    Scene scene = onPreset(decoder);
    CHECK(check(scene).notes.empty());
    CHECK(std::holds_alternative<NotLinear>(signalPath(scene, 8000)) == decoder.steered);
    if (decoder.matrixSurround) {
      CHECK(!steeredLevels(scene).outputs.empty());
    } else {
      CHECK_THROWS_AS(steeredLevels(scene), SceneError);
    }
    if (!decoder.unsteered.empty()) {
      scene.decoder = {decoder.unsteered};
      CHECK(std::holds_alternative<SignalPath>(signalPath(scene, 8000)));
    }
    if (decoder.needsOppositePairs) {
      scene.speakers.at(0).azimuthDegrees += 20;
      CHECK_THROWS_AS(check(scene), SceneError);
    }
  }
}

TEST_CASE("each stage gives the format that the catalogue says", "[scene]") {
  for (const CatalogueEntry& stage : catalogue().via) {
    INFO(stage.id);
    const bool converts = stage.role == CatalogueEntry::Role::converter;
    Scene scene{.input = stage.inputs.at(0), .via = {{stage.id}}, .decoder = {"direct"}};
    scene.speakers = {{.azimuthDegrees = 30}, {.azimuthDegrees = -30}};
    if (converts) scene.via[0].parameters = {{"to", std::string("3/0")}};
    const std::string& stated = stage.output.empty() ? scene.input : stage.output;
    CHECK(check(scene).decoderInput == (converts ? "3/0" : stated));
  }
}

TEST_CASE("a wall stands where the room puts it, or 0.2 m beyond whatever is outside", "[scene]") {
  Scene scene{.decoder = {"direct"},
              .speakers = {{.azimuthDegrees = 0, .distanceMetres = 5}, {.azimuthDegrees = -90}},
              .listener = {.yMetres = 3},
              .room = Room{6, 5, 3, 0.4}};
  const Walls walls = check(scene).walls.value();
  CHECK(walls.frontMetres == 5 + 0.2);
  CHECK(walls.backMetres == 3);
  CHECK(walls.leftMetres == 3 + 0.2);
  CHECK(walls.rightMetres == 2.5);
  scene.room.reset();
  CHECK(!check(scene).walls);
}

TEST_CASE("the limiter and the meter refuse what they cannot work with", "[scene]") {
  CHECK_THROWS_AS(Limiter(0, 2), std::invalid_argument);
  CHECK_THROWS_AS(LoudnessMeter(NAN, {1}), std::invalid_argument);
  CHECK_THROWS_AS(LoudnessMeter(48000, {1, 1}).add({}, 0), std::invalid_argument);
}
