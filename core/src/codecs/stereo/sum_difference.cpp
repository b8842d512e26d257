#include "codecs/bands.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/stereo/sound_stage.hpp"

namespace sweetspot {
namespace {

Decoding build(const Request& request) {
  const SoundStage stage = soundStage(request, 3);
  const Matrix spread = preservationChain(3, stage.azimuthsDegrees, request.notes);
  return flatDecoding(stage.toLayout * spread * threeByTwo(0));
}

}  // namespace

Decoder sumDifferenceDecoder() {
  return {{.id = "sum-difference",
           .name = "Sum and difference",
           .summary = "The sum goes to the centre and the difference to the sides. The middle "
                      "cannot move, but in the treble there is no left or right.",
           .advice = "For speech that must not move, at the cost of width.",
           .source = std::string("Earlier practice, as described in ") + kMatrixConverterPatent,
           .inputs = {"stereo"},
           .needs = "3 to 9 speakers on a stage",
           .layout = "three",
           .parameters = {stageParameter()}},
          build};
}

}  // namespace sweetspot
