#include "advsim/stimuli/files/picture/footage.hpp"

#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/picture/patterns.hpp"
#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/stimuli/files/picture/scale.hpp"

namespace advsim {

namespace {

bool is_pattern(const std::string& spec) { return spec.rfind(pattern_prefix, 0) == 0; }

std::shared_ptr<const Picture> shared(Picture picture) {
  return std::make_shared<const Picture>(std::move(picture));
}

}  // namespace

bool Footage::accepts(const std::string& spec) {
  const std::string extension = lower_case_extension(spec);
  return is_pattern(spec) || extension == ".png" || extension == ".y4m";
}

Footage::Footage(const std::string& spec, PictureSize size, Clock frame_rate, bool loop)
    : spec_(spec), size_(size), frame_rate_(frame_rate) {
  if (!accepts(spec)) throw InputError(spec, "is not a .png, a .y4m or a pattern:NAME");
  if (is_pattern(spec)) {
    moving_ = pattern_moves(spec.substr(pattern_prefix.size()));
  } else if (lower_case_extension(spec) == ".y4m") {
    frame_rate_ = video_.emplace(spec, loop).frame_rate().value_or(frame_rate);
  }
  picture_ = shared(render());
}

Footage::Footage(Picture still, PictureSize size)
    : size_(size), picture_(shared(scale_picture(std::move(still), size))) {}

Picture Footage::render() const {
  if (video_) return video_->picture(size_);
  if (is_pattern(spec_)) return draw_pattern(spec_.substr(pattern_prefix.size()), size_, frame_);
  return scale_picture(spec_.empty() ? *picture_ : read_png(spec_), size_);
}

void Footage::resize(PictureSize size) {
  if (std::exchange(size_, size) == size || !picture_) return;
  picture_ = shared(render());
}

std::shared_ptr<const Picture> Footage::at(Time time) {
  const std::int64_t frame = frame_rate_.edges_before(time + 1) - 1;
  if (frame <= frame_ || !picture_) return picture_;
  if (video_) {
    while (frame_ < frame && video_->next()) ++frame_;
    picture_ = frame_ == frame ? shared(render()) : nullptr;
  } else if (moving_) {
    frame_ = frame;
    picture_ = shared(render());
  }
  return picture_;
}

}  // namespace advsim
