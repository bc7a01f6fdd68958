#include "advsim/stimuli/pixel/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/models/protocols/bt656/timing_code.hpp"
#include "advsim/stimuli/pixel/findings.hpp"

namespace advsim {

namespace {

bool is_high_definition(const hdmi::Mode& mode) { return mode.height() >= 720; }

PictureSize checked_size(const hdmi::Mode& mode) {
  if (mode.width() % 2 != 0 || mode.horizontal.blanking() < TimingCode::size) {
    throw InputError(mode.name, "the pixel port needs an even width and 4 pixels of blanking");
  }
  return checked_picture_size(mode.name, mode.width(), mode.height());
}

YCbCr as_bt709(YCbCr colour) {
  const double luma = (colour.y - 16) / 219.0;
  const double red = luma + 1.402 * (colour.cr - 128) / 224;
  const double blue = luma + 1.772 * (colour.cb - 128) / 224;
  const double green = (luma - 0.299 * red - 0.114 * blue) / 0.587;
  const double y = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return {static_cast<float>(16 + 219 * y), static_cast<float>(128 + 224 * (blue - y) / 1.8556),
          static_cast<float>(128 + 224 * (red - y) / 1.5748)};
}

// Chroma is that of the even pixels, with which it is sited.
std::vector<std::uint8_t> as_uyvy(const Picture& picture, bool to_bt709) {
  const auto byte = [](float value) {
    return static_cast<std::uint8_t>(std::clamp(value + 0.5F, 1.0F, 254.0F));
  };
  std::vector<std::uint8_t> bytes(2 * picture.size.pixels());
  for (std::size_t i = 0; i < picture.size.pixels(); ++i) {
    YCbCr colour{picture.y[i], picture.cb[i], picture.cr[i]};
    if (to_bt709) colour = as_bt709(colour);
    bytes[2 * i + 1] = byte(colour.y);
    if (i % 2 == 1) continue;
    bytes[2 * i] = byte(colour.cb);
    bytes[2 * i + 2] = byte(colour.cr);
  }
  return bytes;
}

}  // namespace

hdmi::Mode pixel_mode(const std::string& name) {
  if (const hdmi::Mode* mode = hdmi::find_mode(name)) return *mode;
  throw InputError(fmt::format(
      "there is no mode '{}'; try 480i, 576i, 480p, 576p, 720p60, 720p50, 1080i60 or 1080i50",
      name));
}

PixelSource::PixelSource(const std::string& spec, const PixelSourceOptions& options)
    : PixelSource(
          Footage(spec, checked_size(options.mode), options.mode.frame_clock(), options.loop),
          options) {}

PixelSource::PixelSource(Picture still, const PixelSourceOptions& options)
    : PixelSource(Footage(std::move(still), checked_size(options.mode)), options) {}

PixelSource::PixelSource(Footage footage, const PixelSourceOptions& options)
    : mode_(options.mode), footage_(std::move(footage)) {
  const Bt656Drive drive =
      options.drive.value_or(timing::adv7480_pixel::input_drive({options.corner, options.seed}));
  port_.put({0, Bt656Settings{true, true, true, false, options.ddr, options.doubled_codes ? 2 : 1,
                              drive}});
}

void PixelSource::advance_to(Time now) {
  while (next_start_ <= now && next_start_ != never) {
    if (lines_sent_ % mode_.lines_per_frame() != 0 || begin_frame()) {
      send_line();
    } else {
      port_.put({next_start_, Bt656Settings{}});
      next_start_ = never;
    }
  }
  port_.advance_to(now);
}

bool PixelSource::begin_frame() {
  // Asked for a line in, so that no rounding of the frame's start picks the one before.
  std::shared_ptr<const Picture> picture =
      footage_.at(mode_.pixel_clock.edge((lines_sent_ + 1) * mode_.horizontal.total()));
  if (!picture) {
    const std::string damage = footage_.damage();
    if (!damage.empty()) findings.push(rules::pixel_source_damaged(next_start_, damage));
    return false;
  }
  // A video is taken to have the matrix of the mode that it is played in.
  if (picture != picture_) {
    frame_ = as_uyvy(*picture, is_high_definition(mode_) && !footage_.is_video());
  }
  picture_ = std::move(picture);
  return true;
}

void PixelSource::send_line() {
  const int total = mode_.horizontal.total();
  const auto index = static_cast<int>(lines_sent_++ % mode_.lines_per_frame());
  const Time start = std::exchange(next_start_, mode_.pixel_clock.edge(lines_sent_ * total));

  const hdmi::ModeAxis& vertical = mode_.vertical;
  const bool second = index > vertical.total();
  const int row = index - (second ? vertical.total() + 1 : 0) - vertical.sync - vertical.back_porch;
  VideoLine line;
  line.clock = {start, next_start_, 2 * total};
  line.number = index + 1;
  // BT.656 sets F on the line in which the second VSYNC begins, and BT.1120 on the next.
  line.field = second || (index == vertical.total() && !is_high_definition(mode_));
  line.blanking = row < 0 || row >= vertical.active;
  line.progressive = !mode_.interlaced;

  const std::size_t size = 2 * static_cast<std::size_t>(mode_.width());
  if (line.blanking) {
    line.active.assign(size, 0x10);
    for (std::size_t i = 0; i < size; i += 2) line.active[i] = 0x80;
  } else {
    const std::uint8_t* const bytes = &frame_[size * (row * mode_.fields() + (second ? 1 : 0))];
    line.active.assign(bytes, bytes + size);
  }
  port_.put(std::move(line));
}

}  // namespace advsim
