#include "advsim/stimuli/files/picture/y4m.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

constexpr std::size_t longest_header = 1024;
constexpr int highest_frame_rate = 1000;

struct Sampling {
  std::string_view name;
  int planes;
  int step_across;
  int step_down;
  double offset_across;
  double offset_down;
};

constexpr std::array<Sampling, 9> samplings{{
    {"420", 3, 2, 2, 0.5, 0.5},
    {"420jpeg", 3, 2, 2, 0.5, 0.5},
    {"420mpeg2", 3, 2, 2, 0, 0.5},
    {"420paldv", 3, 2, 2, 0, 0},
    {"411", 3, 4, 1, 0, 0},
    {"422", 3, 2, 1, 0, 0},
    {"444", 3, 1, 1, 0, 0},
    {"444alpha", 4, 1, 1, 0, 0},
    {"mono", 1, 1, 1, 0, 0},
}};

/// Negative unless all of `text` is a number.
int whole_number(std::string_view text) {
  int value = -1;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, value).ptr == end ? value : -1;
}

}  // namespace

Y4mReader::Y4mReader(const std::string& path, bool loop) : file_(path), loop_(loop) {
  if (loop) file_.require_loopable();
  read_header();
  first_frame_position_ = file_.position();
  const std::size_t bytes =
      (size_.pixels() + (planes_ - 1) * chroma_samples()) * (bits_ > 8 ? 2 : 1);
  // Room for more than the file holds is enough to find its first frame cut short.
  frame_.resize(std::min<std::size_t>(bytes, file_.size().value_or(bytes)));
  if (!read_frame()) throw InputError(path, damage_.empty() ? "the video has no frames" : damage_);
}

std::string Y4mReader::read_line() {
  std::string line;
  for (char c = 0; c != '\n' && line.size() < longest_header && file_.read(&c, 1) == 1;) line += c;
  return line;
}

void Y4mReader::read_header() {
  const std::string line = read_line();
  std::istringstream words(line);
  std::string word;
  if (!(words >> word) || word != "YUV4MPEG2" || line.back() != '\n') {
    throw InputError(file_.path(), 1, "not a Y4M file: it has no YUV4MPEG2 header line");
  }
  int width = -1;
  int height = -1;
  std::string sampling = "420";
  while (words >> word) {
    const std::string value = word.substr(1);
    if (word[0] == 'W') width = whole_number(value);
    if (word[0] == 'H') height = whole_number(value);
    if (word[0] == 'F') read_frame_rate(value);
    if (word[0] == 'C') sampling = value;
    if (word == "XCOLORRANGE=FULL") full_range_ = true;
  }
  if (width < 0 || height < 0) {
    throw InputError(file_.path(), 1, "the header lacks a valid width (W) or height (H)");
  }
  size_ = checked_picture_size(file_.path(), width, height);
  read_sampling(sampling);
}

void Y4mReader::read_frame_rate(std::string_view text) {
  if (text == "0:0") return;  // The format's way to say "unknown".
  const std::size_t colon = text.find(':');
  const std::int64_t frames = whole_number(text.substr(0, colon));
  const std::int64_t period = colon == text.npos ? -1 : whole_number(text.substr(colon + 1));
  if (frames < 1 || period < 1 || frames > highest_frame_rate * period) {
    throw InputError(file_.path(), 1,
                     fmt::format("F{} is not a frame rate of up to {} Hz, such as F25:1", text,
                                 highest_frame_rate));
  }
  frame_rate_ = Clock(frames, period);
}

void Y4mReader::read_sampling(const std::string& text) {
  for (const Sampling& sampling : samplings) {
    for (int bits = 8; bits <= 16; ++bits) {
      const std::string depth =
          bits == 8 ? "" : fmt::format("{}{}", sampling.planes == 1 ? "" : "p", bits);
      if (text != std::string(sampling.name) + depth) continue;
      bits_ = bits;
      planes_ = sampling.planes;
      chroma_across_ = {size_.width, sampling.step_across, sampling.offset_across};
      chroma_down_ = {size_.height, sampling.step_down, sampling.offset_down};
      return;
    }
  }
  throw InputError(file_.path(), 1,
                   fmt::format("unknown sampling C{}; use 420, 411, 422, 444 or mono", text));
}

std::size_t Y4mReader::chroma_samples() const {
  return PictureSize{chroma_across_.samples(), chroma_down_.samples()}.pixels();
}

bool Y4mReader::read_frame() {
  const std::string header = read_line();
  if (header.empty() && file_.error().empty()) return false;
  const bool marked = header.rfind("FRAME", 0) == 0 && header.back() == '\n';
  ++frames_read_;
  if (marked && file_.read(frame_.data(), frame_.size()) == frame_.size()) return true;
  std::string cause = marked ? "is cut short" : "does not start with a FRAME line";
  if (!file_.error().empty()) cause = "cannot be read: " + file_.error();
  damage_ = fmt::format("frame {} {}", frames_read_, cause);
  return false;
}

bool Y4mReader::next() {
  if (read_frame()) return true;
  if (!loop_) return false;
  file_.seek(first_frame_position_);
  frames_read_ = 0;
  return read_frame();
}

std::vector<float> Y4mReader::plane(std::size_t first, std::size_t count, bool chroma) const {
  const auto code = static_cast<float>(1 << (bits_ - 8));
  float gain = 1 / code;
  float offset = 0;
  if (full_range_) {
    gain = (chroma ? 224.0F : 219.0F) / (256 * code - 1);
    offset = chroma ? 128 - 128 * code * gain : 16;
  }
  std::vector<float> values(count);
  const std::uint8_t* bytes = &frame_[bits_ > 8 ? 2 * first : first];
  for (std::size_t i = 0; i < count; ++i) {
    const int value = bits_ > 8 ? bytes[2 * i] | bytes[2 * i + 1] << 8 : bytes[i];
    values[i] = static_cast<float>(value) * gain + offset;
  }
  return values;
}

Picture Y4mReader::picture(PictureSize size) const {
  Picture picture(size);
  picture.y = scale_plane(plane(0, size_.pixels(), false), {size_.width}, {size_.height}, size);
  if (planes_ == 1) return picture;
  std::size_t first = size_.pixels();
  for (std::vector<float>* chroma : {&picture.cb, &picture.cr}) {
    *chroma = scale_plane(plane(first, chroma_samples(), true), chroma_across_, chroma_down_, size);
    first += chroma_samples();
  }
  return picture;
}

}  // namespace advsim
