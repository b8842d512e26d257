#include "codecs/catalogue.hpp"

#include "codecs/upmix/band_steerer.hpp"
#include "scene/presets.hpp"
#include "scene/reader.hpp"

namespace sweetspot {

// Each is defined beside its maths, in this folder or one below it.
Decoder directDecoder(), gerzonImproveDecoder(), gerzonPreserveDecoder(), bridgedCentreDecoder(),
    sumDifferenceDecoder(), gerzonMultiwayDecoder(), hierarchyDecoder(), ambisonicPairsDecoder(),
    ambisonicSamplingDecoder(), ambisonicOptimisedDecoder(), ambisonicAllRadDecoder(),
    ambisonicFrontalDecoder(), passiveDecoder(), steered4Decoder(), griesingerDecoder(),
    multibandDecoder(), customDecoder();
Encoder hierarchyEncoder(), transmitEncoder(), uhjEncoder(), passiveSurroundEncoder(),
    activeSurroundEncoder();

const std::vector<Decoder>& decoders() {
  static const std::vector<Decoder> kDecoders = {
      directDecoder(),
      gerzonImproveDecoder(),
      gerzonPreserveDecoder(),
      bridgedCentreDecoder(),
      sumDifferenceDecoder(),
      gerzonMultiwayDecoder(),
      hierarchyDecoder(),
      ambisonicPairsDecoder(),
      ambisonicSamplingDecoder(),
      ambisonicOptimisedDecoder(),
      ambisonicFrontalDecoder(),
      ambisonicAllRadDecoder(),
      passiveDecoder(),
      steered4Decoder(),
      griesingerDecoder(),
      multibandDecoder(),
      customDecoder(),
  };
  return kDecoders;
}

const std::vector<Encoder>& encoders() {
  static const std::vector<Encoder> kEncoders = {hierarchyEncoder(), transmitEncoder(),
                                                 uhjEncoder(), passiveSurroundEncoder(),
                                                 activeSurroundEncoder()};
  return kEncoders;
}

size_t longestLatencyFrames(double sampleRateHz) { return upmix::latencyFramesAt(sampleRateHz); }

const Catalogue& catalogue() {
  static const Catalogue kCatalogue = [] {
    Catalogue all{.layouts = layoutPresets(), .rooms = roomPresets()};
    for (const Decoder& decoder : decoders()) all.decoders.push_back(decoder.about);
    for (const Encoder& encoder : encoders()) all.via.push_back(encoder.about);
    for (const Format& format : formats()) all.formats.push_back(sourceFormatOf(format));
    return all;
  }();
  return kCatalogue;
}

Scene readScene(std::string_view json) { return readScene(json, catalogue()); }

}  // namespace sweetspot
