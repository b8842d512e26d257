#include "dsp/convolver.hpp"

#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>

#include "support/audio.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

TEST_CASE("the fast convolution equals a direct one, for any block size", "[dsp]") {
  const size_t taps = GENERATE(700, 3000);
  const std::vector<EarResponses> responses = {{noise(taps, 1), noise(100, 2)},
                                               {noise(1025, 3), noise(1, 4)}};
  const ConvolverFilters filters(responses);
  // Only the longer filters repay a tail, so both ways of cutting them are tested.
  REQUIRE(filters.tail.empty() == (taps == 700));

  const Audio input = {noise(4000, 5), noise(4000, 6)};
  Audio expected;
  for (size_t ear = 0; ear < 2; ++ear) {
    expected.push_back(convolved(input[0], responses[0][ear]));
    const Samples second = convolved(input[1], responses[1][ear]);
    expected[ear].resize(4000);
    for (size_t i = 0; i < 4000; ++i) expected[ear][i] += second[i];
  }

  for (const size_t callFrames : {128, 37, 5}) {
    SpectralHistory history(2, filters.depth());
    Convolver convolver(filters);
    Audio output(2);
    for (size_t at = 0; at < 4000;) {
      const size_t frames = std::min({callFrames, 4000 - at, kBlockFrames - at % kBlockFrames});
      std::array<Block, 2> blocks = {};
      for (size_t i = 0; i < 2; ++i) std::copy_n(&input[i][at], frames, blocks[i].begin());
      history.write(blocks, frames);
      const auto ears = convolver.process(history);
      for (size_t i = 0; i < 2; ++i) output[i].insert(output[i].end(), ears[i], ears[i] + frames);
      at += frames;
    }
    INFO(taps << " taps, " << callFrames << " frames a call");
    for (size_t ear = 0; ear < 2; ++ear) CHECK(errorDb(output[ear], expected[ear]) < -120);
  }
}
