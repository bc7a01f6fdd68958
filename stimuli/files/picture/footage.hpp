#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "advsim/models/core/clock.hpp"
#include "advsim/stimuli/files/picture/picture.hpp"
#include "advsim/stimuli/files/picture/y4m.hpp"

namespace advsim {

/// What a source shows, at the size of its raster: a pattern, a still picture or a video.
/// A copy continues exactly as its original, unless it reads from a pipe.
class Footage {
 public:
  /// Whether `spec` is a "pattern:...", or names a .png or .y4m file.
  static bool accepts(const std::string& spec);

  /// `frame_rate` paces a moving pattern, or a video that names no rate. Throws InputError.
  Footage(const std::string& spec, PictureSize size, Clock frame_rate, bool loop);
  Footage(Picture still, PictureSize size);

  /// The picture on show at `time`, which must not go back. Null once a video has ended.
  std::shared_ptr<const Picture> at(Time time);

  /// Carries on at another size. A pattern is drawn anew and a PNG is read again.
  void resize(PictureSize size);

  bool is_video() const { return video_.has_value(); }

  /// What has been found wrong with the video so far, if anything.
  std::string damage() const { return video_ ? video_->damage() : ""; }

 private:
  Picture render() const;

  std::string spec_;
  PictureSize size_;
  Clock frame_rate_{1};
  bool moving_ = false;
  std::optional<Y4mReader> video_;
  std::int64_t frame_ = 0;
  std::shared_ptr<const Picture> picture_;
};

}  // namespace advsim
