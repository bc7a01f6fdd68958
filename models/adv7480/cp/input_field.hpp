#pragma once

#include <deque>
#include <optional>

#include "advsim/models/adv7480/cp/pixel_path.hpp"
#include "advsim/models/adv7480/cp/window.hpp"

namespace advsim {

int frame_height(const hdmi::Timing& timing);

/// One field of the input on its way through the CP. The colour settings, the AVI InfoFrame and the
/// mutes are read at its first row.
class InputField {
 public:
  /// `line` is a blank one ahead of the picture.
  InputField(const hdmi::Line& line, const CpWindow& window, const CpFrame& frame);

  /// The output's pixels during `line`, if it has any.
  CpSamples take(const hdmi::Line& line, const adv7480::Registers& registers);

  bool finished() const { return rows_left_ <= 0; }

 private:
  void begin_picture(const hdmi::Line& line, const adv7480::Registers& registers);

  CpWindow window_;
  CpFrame frame_;
  int end_row_;
  int rows_left_;
  std::optional<PixelPath> path_;  ///< None while muted.
  CpSamples black_;                ///< Empty until the picture begins.
  std::deque<CpSamples> delayed_;
};

}  // namespace advsim
