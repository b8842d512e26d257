#include "codecs/surround/speakers.hpp"

#include "codecs/stereo/preservation.hpp"

namespace sweetspot::steered {

SurroundSpeakers::SurroundSpeakers(const Request& request)
    : request_(request), front_(frontStage(request, 2)), rear_(rearSpeakers(request.layout)) {
  if (!rear_.empty()) return;
  throw SceneError({.subject = Problem::Subject::layout,
                    .message = "this decoder needs a surround speaker, 85° or more from the front, "
                               "and the layout has none" +
                               outsideMainLayer(request.layout),
                    .alternative = "gerzon-preserve"});
}

void SurroundSpeakers::requireBothSides(const char* alternative) const {
  const double leftmost = request_.layout[rear_.front()].azimuthDegrees;
  const double rightmost = request_.layout[rear_.back()].azimuthDegrees;
  if (leftmost > 0 && leftmost < 180 && rightmost < 0) return;
  throw SceneError({.subject = Problem::Subject::layout,
                    .message = "left and right surrounds need a speaker on each side, 85° or more "
                               "from the front" +
                               outsideMainLayer(request_.layout),
                    .alternative = alternative});
}

bool SurroundSpeakers::isBack(size_t place) const {
  const size_t perSide = rear_.size() / 2;
  return hasBacks() && std::min(place, rear_.size() - 1 - place) >= (perSide + 1) / 2;
}

Matrix SurroundSpeakers::routing(const Options& options) const {
  const size_t outputs = outputCount(options.mode);
  Matrix fronts = Matrix::selection({kL, kR}, outputs);
  if (hasCentre()) {
    fronts = Matrix::selection({kL, kC, kR}, outputs);
    if (options.centre != Centre::on) fronts(1, kC) = 0;
    fronts = preservationChain(3, front_.azimuthsDegrees, request_.notes) * fronts;
  }
  Matrix gains = front_.toLayout * fronts;

  for (size_t place = 0; place < rear_.size(); ++place) {
    const size_t speaker = rear_[place];
    const size_t mirror = rear_.size() - 1 - place;
    const size_t left = options.mode == Mode::seven && isBack(place) ? kLb : kLs;
    if (outputs == 4) {
      gains(speaker, kLs) = 1;
    } else if (place == mirror) {
      gains(speaker, left) = gains(speaker, left + 1) = kSqrtHalf;
    } else {
      gains(speaker, place < mirror ? left : left + 1) = 1;
    }
  }
  for (size_t output = kLs; output < outputs; ++output) {
    const double size = gains.column(output).norm();
    for (const size_t speaker : rear_) gains(speaker, output) /= size;
  }
  return gains;
}

std::vector<size_t> SurroundSpeakers::delayFrames(size_t side, size_t back) const {
  std::vector<size_t> frames(request_.layout.size());
  for (size_t place = 0; place < rear_.size(); ++place) {
    frames[rear_[place]] = isBack(place) ? back : side;
  }
  return frames;
}

}  // namespace sweetspot::steered
