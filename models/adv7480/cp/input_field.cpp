#include "advsim/models/adv7480/cp/input_field.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

using namespace adv7480;

int frame_height(const hdmi::Timing& timing) {
  return timing.fields[0].height + (timing.interlaced ? timing.fields[1].height : 0);
}

InputField::InputField(const hdmi::Line& line, const CpWindow& window, const CpFrame& frame)
    : window_(window),
      frame_(frame),
      end_row_(line.timing.fields[frame.interlaced && line.second_field ? 1 : 0].height +
               window.bottom),
      rows_left_(end_row_ - window.top) {}

void InputField::begin_picture(const hdmi::Line& line, const Registers& registers) {
  const ColourSpace from = input_space(registers, line.pixels, frame_height(line.timing));
  const ColourSpace to = output_space(registers, from);
  black_ = flat_line(to.black(), frame_.format, frame_.width);
  delayed_.assign(std::max(0, -window_.top), black_);

  const bool muted = line.av_mute || registers[cp::VIDEO_MUTE] != 0;
  if (muted && registers[io::CP_BYPASS] == 0) return;
  path_.emplace(PixelPath::Setup{
      line.timing.width, line.pixels.encoding == hdmi::Encoding::ycbcr422, from.black(),
      programmed_csc(registers, from, to), window_.left, frame_.width, frame_.format});
}

CpSamples InputField::take(const hdmi::Line& line, const Registers& registers) {
  const bool in_window = line.row >= std::max(0, window_.top);
  if (black_.empty()) {
    if (!in_window) return {};
    begin_picture(line, registers);
  }
  if (path_ && in_window && line.row < end_row_) delayed_.push_back(path_->convert(line.channels));

  --rows_left_;
  if (delayed_.empty()) return black_;
  CpSamples row = std::move(delayed_.front());
  delayed_.pop_front();
  return row;
}

}  // namespace advsim
