#include "codecs/bands.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/stereo/sound_stage.hpp"

namespace sweetspot {
namespace {

Decoding build(const Request& request) {
  const SoundStage stage = soundStage(request, 1);
  const size_t inputs = request.input.size();
  if (stage.size() < inputs) {
    request.notes.push_back({Problem::Subject::layout,
                             "the stage has fewer speakers than the source has channels, so the "
                             "hierarchy mixes them down"});
  }
  const Matrix chain = preservationChain(inputs, stage.azimuthsDegrees, request.notes);
  Decoding result = flatDecoding(stage.toLayout * chain * frontFeeds(request.input));
  result.bands.front().angles = paperAngles(chain);
  return result;
}

}  // namespace

Decoder gerzonPreserveDecoder() {
  return {{.id = "gerzon-preserve",
           .name = "Gerzon preservation",
           .summary = "Spreads the channels over more speakers, and keeps each sound's place and "
                      "level. The matrix is solved for your stage.",
           .advice = "To keep the mix as it was, over more speakers.",
           .source = kOptimalMatricesPaper,
           .inputs = {"stereo", "3/0", "4/0", "5/0"},
           .needs = "up to 9 speakers on a stage",
           .layout = "three",
           .parameters = {stageParameter()}},
          build};
}

}  // namespace sweetspot
