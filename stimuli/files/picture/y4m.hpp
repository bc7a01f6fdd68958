#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/clock.hpp"
#include "advsim/stimuli/files/picture/input_file.hpp"
#include "advsim/stimuli/files/picture/picture.hpp"
#include "advsim/stimuli/files/picture/scale.hpp"

namespace advsim {

/// Streams a YUV4MPEG2 file, holding one frame at a time.
class Y4mReader {
 public:
  /// Reads the header and the first frame. Throws InputError.
  Y4mReader(const std::string& path, bool loop);

  /// Nothing if the file does not say.
  std::optional<Clock> frame_rate() const { return frame_rate_; }

  /// Moves on by a frame. False at the end.
  bool next();
  /// The present frame, scaled to `size`.
  Picture picture(PictureSize size) const;

  /// What was wrong where the frames stopped, if anything.
  const std::string& damage() const { return damage_; }

 private:
  void read_header();
  void read_frame_rate(std::string_view text);
  void read_sampling(const std::string& text);
  std::string read_line();
  bool read_frame();
  std::vector<float> plane(std::size_t first, std::size_t count, bool chroma) const;
  std::size_t chroma_samples() const;

  InputFile file_;
  bool loop_;
  std::optional<Clock> frame_rate_;
  PictureSize size_;
  PlaneAxis chroma_across_;
  PlaneAxis chroma_down_;
  int planes_ = 3;
  int bits_ = 8;
  bool full_range_ = false;

  std::int64_t first_frame_position_ = 0;
  std::int64_t frames_read_ = 0;
  std::vector<std::uint8_t> frame_;
  std::string damage_;
};

}  // namespace advsim
