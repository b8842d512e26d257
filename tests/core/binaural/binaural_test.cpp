#include <algorithm>
#include <catch2/catch_test_macros.hpp>

#include "binaural/fold.hpp"
#include "binaural/room.hpp"
#include "chain/chain.hpp"
#include "dsp/loudness.hpp"
#include "scene/presets.hpp"
#include "support/audio.hpp"
#include "sweetspot/unstable/listening.hpp"

using namespace sweetspot;
using namespace sweetspot::test;
using namespace std::string_literals;

namespace {

Scene oneSpeaker(double azimuth, double elevation = 0, std::optional<Room> room = {}) {
  Scene scene = sceneOf({"direct"}, {azimuth}, "mono");
  scene.speakers[0].elevationDegrees = elevation;
  scene.room = room;
  return scene;
}

Audio earsOf(const Scene& scene, const std::shared_ptr<const Hrtf>& head = kemar()) {
  return render(scene, {head->sampleRateHz(), head}, {impulse()});
}

/// How much later `second` is than `first`, by the phase at a frequency.
double lagMicroseconds(const Samples& first, const Samples& second, double hz,
                       double rateHz = kRateHz) {
  return 1e6 * std::arg(spectrumAt(first, hz, rateHz) / spectrumAt(second, hz, rateHz)) /
         (2 * kPi * hz);
}

double thirdOctavePower(const Samples& samples, double centreHz, double rateHz = kRateHz) {
  double sum = 0;
  for (int step = -2; step <= 2; ++step)
    sum += std::norm(spectrumAt(samples, centreHz * std::exp2(step / 15.0), rateHz));
  return sum / 5;
}

Samples octaveBand(Samples samples, double centreHz) {
  const Section above = butterworthHighPass(centreHz / kSqrt2, kRateHz);
  const Section below = butterworthLowPass(centreHz * kSqrt2, kRateHz);
  applyFilter({above, above, below, below}, samples);
  return samples;
}

/// T30 by Schroeder's backward integration, as in ISO 3382.
double decaySeconds(const Samples& response) {
  const double total = energy(response);
  double remaining = total;
  double count = 0, sumT = 0, sumDb = 0, sumTT = 0, sumTDb = 0;
  for (size_t i = 0; i < response.size() && decibels(remaining / total) > -35; ++i) {
    const double level = decibels(remaining / total);
    remaining -= double(response[i]) * response[i];
    if (level > -5) continue;
    const double t = double(i) / kRateHz;
    count += 1, sumT += t, sumDb += level, sumTT += t * t, sumTDb += t * level;
  }
  return -60 * (count * sumTT - sumT * sumT) / (count * sumTDb - sumT * sumDb);
}

double correlation(const Samples& a, const Samples& b) {
  double sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += double(a[i]) * b[i];
  return sum / std::sqrt(energy(a) * energy(b));
}

}  // namespace

TEST_CASE("KEMAR's average over directions is flat from 63 Hz to 8 kHz", "[binaural]") {
  for (const double rateHz : {44100, 96000}) {
    std::vector<double> powers(22);
    const int directions = 60;
    for (int i = 0; i < directions; ++i) {
      const double elevation = degrees(std::asin(1 - (2 * i + 1.0) / directions));
      const Hrir hrir = kemar(rateHz)->response(unitVector(137.508 * i, elevation));
      for (size_t band = 0; band < powers.size(); ++band) {
        for (const Samples& ear : hrir.taps)
          powers[band] += thirdOctavePower(ear, 63 * std::exp2(double(band) / 3), rateHz);
      }
    }
    const auto [least, most] = std::minmax_element(powers.begin(), powers.end());
    CHECK(decibels(*most / *least) < 1.5);
  }
}

TEST_CASE("KEMAR keeps its measured time and level differences", "[binaural]") {
  // By cross-correlation below 1.5 kHz of the file's own responses.
  for (const auto& [azimuth, microseconds] : {std::pair(30, 275), {90, 706}, {110, 675}}) {
    Audio ears = earsOf(oneSpeaker(azimuth));
    for (Samples& ear : ears) {
      ear.resize(1024);
      applyFilter(Filter(2, butterworthLowPass(1500, kRateHz)), ear);
    }
    std::reverse(ears[0].begin(), ears[0].end());
    const Samples cross = convolved(ears[0], ears[1]);
    const auto lag = double(std::max_element(cross.begin(), cross.end()) - cross.begin()) - 1023;
    INFO(azimuth << "°");
    CHECK(std::abs(1e6 * lag / kRateHz - microseconds) < 50);
  }
  const Audio left = earsOf(oneSpeaker(90));
  CHECK(decibels(energy(left[0]) / energy(left[1])) > 10);
  const Audio right = earsOf(oneSpeaker(-90));
  CHECK(errorDb(right[1], left[0]) < -80);
}

TEST_CASE("between measured directions there is no comb filtering", "[binaural]") {
  for (const double azimuth : {2.5, 42.5, 87.5, 132.5}) {
    const Audio before = earsOf(oneSpeaker(azimuth - 2.5));
    const Audio between = earsOf(oneSpeaker(azimuth));
    const Audio after = earsOf(oneSpeaker(azimuth + 2.5));
    double deepestDb = 0;
    for (size_t ear = 0; ear < 2; ++ear) {
      for (int band = 0; band < 19; ++band) {
        const double hz = 250 * std::exp2(band / 3.0);
        const double lower =
            std::min(thirdOctavePower(before[ear], hz), thirdOctavePower(after[ear], hz));
        deepestDb = std::min(deepestDb, decibels(thirdOctavePower(between[ear], hz) / lower));
      }
    }
    INFO(azimuth << "°");
    CHECK(deepestDb > -1);
  }
}

TEST_CASE("every head plays a speaker in front as loud as its feed, at once, at any rate",
          "[binaural]") {
  for (const double rateHz : {8000, 48000, 192000}) {
    Samples pink = testSignal("pink-noise", rateHz);
    pink.resize(size_t(rateHz / 2));
    const auto lufs = [&](const Audio& audio) {
      LoudnessMeter meter(rateHz, std::vector<double>(audio.size(), 1));
      const std::array<const float*, 2> channels = {audio.front().data(), audio.back().data()};
      meter.add(std::span(channels).first(audio.size()), pink.size());
      return meter.lufs();
    };
    for (const auto& head : {kemar(rateHz), sphericalHead(0.0875, rateHz)}) {
      INFO(rateHz);
      CHECK(std::abs(lufs(render(oneSpeaker(30), {rateHz, head}, {pink})) - lufs({pink})) < 1);
      const Samples ear = earsOf(oneSpeaker(0), head)[0];
      const auto peakFrame = std::max_element(ear.begin(), ear.end()) - ear.begin();
      CHECK(double(peakFrame) < 0.0009 * rateHz + 25);
    }
  }
}

TEST_CASE("the sphere's time difference follows its radius", "[binaural]") {
  for (const double radius : {0.07, 0.1}) {
    const Audio ears = earsOf(oneSpeaker(90), sphericalHead(radius, kRateHz));
    // Kuhn's low-frequency limit is 3a/c. The structural model comes within a fifth of it.
    CHECK(std::abs(lagMicroseconds(ears[0], ears[1], 200) / (3e6 * radius / 343) - 1) < 0.2);
    CHECK(decibels(thirdOctavePower(ears[0], 6000) / thirdOctavePower(ears[1], 6000)) > 10);
  }
}

TEST_CASE("a head of no size, or for no rate, is refused", "[binaural]") {
  CHECK_THROWS_AS(sphericalHead(0, kRateHz), SceneError);
  CHECK_THROWS_AS(sphericalHead(0.09, 0), SceneError);
  CHECK_THROWS_AS(kemar(-1), SceneError);
}

TEST_CASE("each speaker's delay, level and direction follow the listener", "[binaural]") {
  Scene scene = sceneOf({"direct"}, {90, -90});
  scene.listener = {0, 0.1, 0};
  const auto earsFor = [&](size_t channel) {
    Audio input(2, Samples(1));
    input[channel][0] = 1;
    return render(scene, {.head = kemar()}, input);
  };
  const Samples nearer = earsFor(0)[0];
  const Samples farther = earsFor(1)[1];
  CHECK(std::abs(lagMicroseconds(nearer, farther, 500) - 0.2e6 / 343) < 0.5);
  CHECK(std::abs(std::abs(spectrumAt(nearer, 500) / spectrumAt(farther, 500)) - 2.1 / 1.9) < 1e-3);

  Scene turned = oneSpeaker(70);
  turned.listener.yawDegrees = 40;
  CHECK(errorDb(earsOf(turned)[0], earsOf(oneSpeaker(30))[0]) < -80);
}

TEST_CASE("folding equals convolving each speaker's feed on its own", "[binaural]") {
  using Rows = std::vector<std::vector<double>>;
  Scene managed = sceneOf({"gerzon-improve", {{"bass", "shared"s}, {"bassWidth", 1.4}}},
                          {50, 20, -10, -45, 80});
  managed.speakers[1].small = managed.speakers[4].subwoofer = true;
  const Rows square = {{1, 1, 1}, {1, -1, 1}, {1, -1, -1}, {1, 1, -1}};
  Scene inRoom = sceneOf({"gerzon-multiway"}, {45, 0, -45});
  inRoom.room = Room{5, 4.5, 2.5, 0.3};

  // Two bands, bass management and a near-field filter for each speaker: many terms share sections.
  Scene field = sceneOf({"ambisonic-sampling"}, {40, 140, -140, -40}, "ambix");
  field.speakers[1].small = true;

  for (Scene scene : {sceneOf({"gerzon-improve"}, {45, 0, -45}), managed, inRoom, field,
                      sceneOf({"custom", {{"matrix", square}, {"nearField", true}}},
                              {40, 140, -140, -40}, "fuma")}) {
    for (size_t i = 0; i < scene.speakers.size(); ++i)
      scene.speakers[i].distanceMetres = 1.5 + 0.137 * double(i);
    scene.listener = {0.2, -0.3, 15};
    Audio input;
    for (unsigned i = 0; i < formatById(scene.input).size(); ++i)
      input.push_back(noise(200, i + 1));

    // The reference takes the real feeds, delays and all. Only the common delay differs.
    const Audio feeds = render(scene, {}, input);
    const auto responses = speakerResponses(scene, std::vector<double>(feeds.size()), *kemar());
    Audio ours = render(scene, {.head = kemar()}, input);
    if (scene.room) {
      // Less the tail, which has no speakers: it is all that is left of a plan with silent filters.
      Design tailOnly = design(scene, {.head = kemar()});
      std::fill(tailOnly.plan.spectra.begin(), tailOnly.plan.spectra.end(), 0.F);
      Engine engine(kRateHz);
      engine.submit(tailOnly.plan);
      for (Samples& channel : input) channel.resize(ours[0].size());
      const Samples tail = run(engine, input, 2)[0];
      for (size_t i = 0; i < tail.size(); ++i) ours[0][i] -= tail[i];
    }
    const std::vector<double> delays = buildChain(scene, kRateHz).delaySeconds;
    double firstWithDelays = HUGE_VAL;
    double firstWithout = HUGE_VAL;
    for (size_t i = 0; i < feeds.size(); ++i) {
      const double flight =
          length(positionOf(scene.speakers[i]) - positionOf(scene.listener)) / 343 * kRateHz;
      firstWithout = std::min(firstWithout, std::floor(flight));
      firstWithDelays =
          std::min(firstWithDelays,
                   std::floor(flight) + double(fractionalDelay(delays[i] * kRateHz).wholeFrames));
    }
    Samples reference;
    for (size_t i = 0; i < feeds.size(); ++i) {
      const Samples one = convolved(feeds[i], responses[i][0]);
      reference.resize(std::max(reference.size(), one.size()));
      for (size_t n = 0; n < one.size(); ++n) reference[n] += one[n];
    }
    reference.erase(reference.begin(),
                    reference.begin() + std::lround(firstWithDelays - firstWithout));
    INFO(scene.decoder.id << " on " << scene.speakers.size());
    CHECK(errorDb(ours[0], reference) < -70);
  }
}

TEST_CASE("a room decays as asked, with its highs dying first", "[room]") {
  std::vector<Room> rooms = {{4, 3, 2.4, 0.8}, {12, 9, 4, 0.6}};
  for (const RoomPreset& preset : roomPresets()) rooms.push_back(preset.room);
  for (const Room& room : rooms) {
    const Samples ear = earsOf(oneSpeaker(30, 0, room))[0];
    INFO(room.lengthMetres << " m long, " << room.decaySeconds << " s");
    const double middle =
        (decaySeconds(octaveBand(ear, 500)) + decaySeconds(octaveBand(ear, 1000))) / 2;
    CHECK(std::abs(middle / room.decaySeconds - 1) < 0.1);
    CHECK(std::abs(decaySeconds(ear) / room.decaySeconds - 1) < 0.1);
    CHECK(decaySeconds(octaveBand(ear, 8000)) < 0.85 * middle);
  }
}

TEST_CASE("a small room reaches the shortest decay", "[room]") {
  const Samples ear = earsOf(oneSpeaker(30, 0, Room{4, 3, 2.4, 0.1}))[0];
  CHECK(std::abs(decaySeconds(ear) / 0.1 - 1) < 0.1);
}

TEST_CASE("the first reflection comes from the floor, when geometry says", "[room]") {
  // A real head adds a delay of its own to a sound from below. A sphere adds none.
  const auto sphere = sphericalHead(0.0875, kRateHz);
  Samples reflections = earsOf(oneSpeaker(0, 0, roomPresets().at(2).room), sphere)[0];
  const Samples direct = earsOf(oneSpeaker(0), sphere)[0];
  for (size_t i = 0; i < direct.size(); ++i) reflections[i] -= direct[i];
  const auto onset = [](const Samples& samples) {
    const double threshold = peak(samples) / 4;
    return double(std::find_if(samples.begin(), samples.end(),
                               [&](float each) { return std::abs(each) > threshold; }) -
                  samples.begin());
  };
  CHECK(std::abs(onset(reflections) - onset(direct) - (std::hypot(2, 2.4) - 2) / 343 * kRateHz) <
        2);
}

TEST_CASE("the tail is diffuse, and follows the speakers' energy, not their sum", "[room]") {
  Scene scene = sceneOf({"direct"}, {30, -30});
  scene.room = Room{12, 9, 4, 0.8};
  const auto tailOf = [&](float left, float right) {
    Audio ears = render(scene, {.head = kemar()}, {{left}, {right}});
    for (Samples& ear : ears) ear.erase(ear.begin(), ear.begin() + 7200);
    return ears;
  };
  const auto treble = [](Samples samples) {
    applyFilter({butterworthHighPass(1000, kRateHz)}, samples);
    return samples;
  };
  const Audio inPhase = tailOf(1, 1);
  CHECK(std::abs(correlation(treble(inPhase[0]), treble(inPhase[1]))) < 0.15);
  CHECK(correlation(octaveBand(inPhase[0], 63), octaveBand(inPhase[1], 63)) > 0.7);
  CHECK(std::abs(decibels(energy(inPhase[0]) / energy(inPhase[1]))) < 0.5);
  CHECK(std::abs(decibels(energy(tailOf(1, -1)[0]) / energy(inPhase[0]))) < 0.5);

  scene.room->amount = 0.5;
  CHECK(std::abs(decibels(energy(tailOf(1, 1)[0]) / energy(inPhase[0])) + 6.02) < 0.01);
}

TEST_CASE("a tail ends in exact silence", "[room]") {
  const Samples ear =
      render(oneSpeaker(0, 0, Room{4, 3, 2.4, 0.1}), {.head = kemar()}, {impulse(48000)})[0];
  CHECK(peak(std::span(ear).last(4800)) == 0);
}
