#include "analysis/heard_sound.hpp"
#include "sweetspot/unstable/comparison.hpp"

namespace sweetspot {
namespace {

std::vector<Speaker> pairAt(double leftDegrees, double rightDegrees, double metres) {
  return {{.name = "L", .azimuthDegrees = leftDegrees, .distanceMetres = metres},
          {.name = "R", .azimuthDegrees = rightDegrees, .distanceMetres = metres}};
}

}  // namespace

std::vector<Speaker> pairOfSameWidth(const Scene& scene, const Hearing& hearing) {
  constexpr double kLeastWidthDegrees = 2;
  const SceneModel model(scene);
  if (model.chain().decoderInput->id != "stereo")
    throw SceneError({Problem::Subject::input, "two speakers are a baseline only for stereo"});
  const HeardStage stage(model, hearing);
  const auto tenths = [](const HeardSound& edge) {
    return std::round(10 * edge.azimuthDegreesAt({})) / 10;
  };
  const double left = tenths(stage.left());
  const double right = tenths(stage.right());
  // Plain stereo sends each channel to the nearer speaker, so the pair must straddle the front.
  if (left > 0 && right < 0 && left - right >= kLeastWidthDegrees && std::abs(left + right) < 60)
    return pairAt(left, right, model.meanDistanceMetres());
  throw SceneError(
      {Problem::Subject::layout,
       "hard-left and hard-right sounds are not heard to either side of the front, so there is "
       "no stage for two speakers to match"});
}

Steadiness steadiness(const Scene& scene, const Hearing& hearing) {
  const SceneModel model(scene);
  return {std::abs(HeardStage(model, hearing).widthDegreesAt({})),
          HeardSound(model, model.placed({}), hearing)
              .imageAt(positionOf(scene.listener))
              .shiftDegrees};
}

std::vector<Steadiness> steadinessOfPairs(const Scene& scene, const Hearing& hearing,
                                          const std::vector<double>& widthsDegrees) {
  const double metres = SceneModel(scene).meanDistanceMetres();
  std::vector<Steadiness> all;
  for (const double width : widthsDegrees) {
    all.push_back(steadiness({.decoder = {"direct"},
                              .speakers = pairAt(width / 2, -width / 2, metres),
                              .listener = scene.listener,
                              .directivity = scene.directivity},
                             hearing));
  }
  return all;
}

}  // namespace sweetspot
