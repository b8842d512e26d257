#include "codecs/bands.hpp"
#include "codecs/stereo/sound_stage.hpp"

namespace sweetspot {
namespace {

Decoding build(const Request& request) {
  const SoundStage stage = soundStage(request, 3);
  const size_t last = stage.size() - 1;
  // Inner speakers that are each the mean of their neighbours lie on a straight line from L to R.
  // k scales that line. Fed back through the neighbours instead, it would run away above 1.
  Matrix gains(stage.size(), 2);
  for (size_t i = 0; i <= last; ++i) {
    const double level = i == 0 || i == last ? 1 : request.parameters.number("k");
    gains(i, 0) = level * double(last - i) / double(last);
    gains(i, 1) = level * double(i) / double(last);
  }
  return flatDecoding(stage.toLayout * gains);
}

}  // namespace

Decoder bridgedCentreDecoder() {
  return {{.id = "bridged-centre",
           .name = "Bridged centre",
           .summary = "The obvious way: the centre plays the mean of left and right. It steadies "
                      "the middle, but narrows the stage and lifts central sounds.",
           .advice = "For the simplest feed to a centre speaker.",
           .source = std::string("Bell Laboratories and Paul Klipsch, as described in ") +
                     kMatrixConverterPatent,
           .inputs = {"stereo"},
           .needs = "3 to 9 speakers on a stage",
           .layout = "three",
           .parameters = {{.id = "k",
                           .label = "Centre level",
                           .symbol = "k",
                           .help = "The gain of the speakers between the outer two.",
                           .defaultValue = 1.0,
                           .range = {0, 2, 0.01}},
                          stageParameter()}},
          build};
}

}  // namespace sweetspot
