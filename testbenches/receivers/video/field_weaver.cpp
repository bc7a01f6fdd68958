#include "advsim/testbenches/receivers/video/field_weaver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "advsim/testbenches/receivers/video/findings.hpp"

namespace advsim {

namespace {

constexpr std::size_t most_spare_buffers = 4;

// Any longer, and a whole field may have gone by unseen.
constexpr Time longest_blanking = milliseconds(15);

// BT.656-3 and BT.656-4.
bool is_525_line_pair(int odd, int even) { return (odd == 254 || odd == 244) && even == odd - 1; }

bool is_standard(int width, int first, int second) {
  if (width != 720) return false;
  if (second == 0) return first == 507 || first == 487 || first == 576;
  return is_525_line_pair(first, second) || (first == 288 && second == 288);
}

// clang-format off
constexpr std::array<std::tuple<int, int, int>, 11> hdmi_shapes{{
    {720, 240, 240}, {1920, 540, 540}, {640, 480, 0}, {720, 480, 0}, {720, 576, 0}, {800, 600, 0},
    {1024, 768, 0}, {1280, 720, 0}, {1280, 1024, 0}, {1600, 1200, 0}, {1920, 1080, 0}}};
// clang-format on

}  // namespace

void FieldWeaver::begin_field(Time time) {
  if (open_) {
    spoil_field();
    end_field(time, Scan::odd);
  }
  Field& field = open_.emplace(Field{});
  field.start = time;
  field.data = empty_buffer();
  field.data.reserve(last_size_);
}

std::vector<std::uint8_t> FieldWeaver::empty_buffer() {
  if (spare_.empty()) return {};
  std::vector<std::uint8_t> buffer = std::move(spare_.back());
  spare_.pop_back();
  buffer.clear();
  return buffer;
}

void FieldWeaver::recycle(std::vector<std::uint8_t>&& data) {
  if (spare_.size() < most_spare_buffers) spare_.push_back(std::move(data));
}

void FieldWeaver::add_line(Time time, const std::uint8_t* bytes, std::size_t size,
                           const PixelLayout& layout) {
  if (!open_) return;
  Field& field = *open_;
  if (field.lines == 0) {
    field.layout = &layout;
    field.line_size = size;
  }
  if (field.lines <= most_lines) ++field.lines;
  if (field.spoiled) return;

  if (size != field.line_size) {
    findings.push(rules::video_line_length(
        time, fmt::format("line {} of a field has {} bytes and the first has {}", field.lines, size,
                          field.line_size)));
  } else if (size == 0 || size % (layout.group * layout.bytes) != 0 ||
             size > most_pixels * layout.bytes) {
    findings.push(rules::video_line_length(
        time, fmt::format("a line has {} bytes; {} needs a multiple of {}, up to {}", size,
                          layout.name, layout.group * layout.bytes, most_pixels * layout.bytes)));
  } else if (field.lines <= most_lines) {
    field.data.insert(field.data.end(), bytes, bytes + size);
    return;
  }
  field.spoiled = true;
}

void FieldWeaver::spoil_field() {
  if (open_) open_->spoiled = true;
}

void FieldWeaver::end_field(Time time, Scan scan) {
  if (!open_) return;
  Field field = std::move(*open_);
  open_.reset();
  if (field.lines == 0 && !field.spoiled) return;

  field.end = time;
  field.scan = scan;
  field.opened_stream = std::exchange(first_field_, false);
  last_size_ = field.data.size() + field.line_size;
  if (field.spoiled) {
    drop_unpaired(time);
    drop(time, field, "it is damaged or unfinished");
  } else {
    take(std::move(field));
  }
}

void FieldWeaver::interrupt(Time time) {
  spoil_field();
  end_field(time, Scan::odd);
  drop_unpaired(time);
  drop_unconfirmed(time);
  first_field_ = true;
}

// In a 525-line raster the odd field is the longer one, even if the port numbers it second.
bool FieldWeaver::is_pair(const Field& first, const Field& second) {
  const bool first_even = first.scan == Scan::even;
  if (second.scan == Scan::progressive || first_even == (second.scan == Scan::even) ||
      first.layout != second.layout || first.line_size != second.line_size ||
      second.start - first.end > longest_blanking) {
    return false;
  }
  return is_525_line_pair(first.lines, second.lines) ||
         (!first_even && !is_525_line_pair(second.lines, first.lines));
}

void FieldWeaver::take(Field field) {
  const Time time = field.end;
  if (unpaired_ && is_pair(*unpaired_, field)) {
    Candidate woven = weave(*unpaired_, field);
    recycle(std::move(unpaired_->data));
    recycle(std::move(field.data));
    unpaired_.reset();
    offer(time, std::move(woven));
    return;
  }

  // A run with F clear is a whole frame if its size says so, or if no even field follows it.
  if (field.scan == Scan::odd_or_progressive) {
    if (unpaired_ && unpaired_->scan == Scan::odd_or_progressive) {
      Candidate earlier = whole(std::move(*unpaired_));
      unpaired_.reset();
      offer(time, std::move(earlier));
    }
    const Shape shape{field.width(), field.lines, 0};
    if (is_standard(field.width(), field.lines, 0) || shape == last_shape_) {
      field.scan = Scan::progressive;
    }
  } else if (field.scan == Scan::even && std::get<2>(last_shape_) == 0) {
    last_shape_ = {};  // F is moving again.
  }

  drop_unpaired(time);
  if (field.scan == Scan::progressive) {
    offer(time, whole(std::move(field)));
  } else {
    unpaired_ = std::move(field);
  }
}

FieldWeaver::Candidate FieldWeaver::whole(Field field) {
  Candidate result{{field.width(), field.lines, 0}, {}};
  Frame& frame = result.frame;
  frame.time = field.end;
  frame.start = field.start;
  frame.width = field.width();
  frame.height = field.lines;
  frame.pixel_format = field.layout->name;
  if (field.layout->planar) {
    assemble(frame, field, field);
    recycle(std::move(field.data));
  } else {
    frame.data = std::move(field.data);
  }
  return result;
}

FieldWeaver::Candidate FieldWeaver::weave(const Field& first, const Field& second) {
  const Field& top = second.lines > first.lines ? second : first;
  const Field& bottom = second.lines > first.lines ? first : second;

  Candidate result{{first.width(), first.lines, second.lines}, {}};
  Frame& frame = result.frame;
  frame.time = second.end;
  frame.start = first.start;
  frame.width = first.width();
  frame.height = bottom.lines + std::min(top.lines, bottom.lines + 1);
  frame.interlaced = true;
  frame.pixel_format = first.layout->name;
  assemble(frame, top, bottom);
  return result;
}

void FieldWeaver::assemble(Frame& frame, const Field& top, const Field& bottom) {
  const std::size_t size = top.line_size;
  const int fields = &top == &bottom ? 1 : 2;
  frame.data = empty_buffer();
  frame.data.reserve(size * frame.height);
  const auto add_plane = [&](std::size_t from, std::size_t to) {
    for (int row = 0; row < frame.height; ++row) {
      const std::uint8_t* line = (row % 2 == 0 ? top : bottom).data.data() + size * (row / fields);
      frame.data.insert(frame.data.end(), line + from, line + to);
    }
  };
  if (!top.layout->planar) return add_plane(0, size);
  add_plane(0, size / 2);
  add_plane(size / 2, size / 4 * 3);
  add_plane(size / 4 * 3, size);
}

// A frame that was cut short may have the size of a smaller mode: 1280x720 out of 1280x1024.
bool FieldWeaver::needs_no_second(Shape shape) const {
  if (shape == last_shape_ || std::apply(is_standard, shape)) return true;
  const bool cut = std::get<0>(shape) == std::get<0>(last_shape_) && shape < last_shape_;
  return !cut && std::find(hdmi_shapes.begin(), hdmi_shapes.end(), shape) != hdmi_shapes.end();
}

void FieldWeaver::offer(Time time, Candidate candidate) {
  if (unconfirmed_ && unconfirmed_->shape == candidate.shape) {
    frames.push(std::move(unconfirmed_->frame));
    unconfirmed_.reset();
    last_shape_ = candidate.shape;
  }
  drop_unconfirmed(time);
  if (needs_no_second(candidate.shape)) {
    last_shape_ = candidate.shape;
    frames.push(std::move(candidate.frame));
  } else {
    unconfirmed_ = std::move(candidate);
  }
}

void FieldWeaver::drop(Time time, const Field& field, std::string_view why) {
  drop_unconfirmed(time);
  findings.push(
      rules::video_field_dropped(time, fmt::format("a field of {} lines from {} was dropped: {}",
                                                   field.lines, format_time(field.start), why)));
}

// A stream may open with the second field of a frame, and nothing is amiss then.
void FieldWeaver::drop_unpaired(Time time) {
  if (unpaired_ && !unpaired_->opened_stream) drop(time, *unpaired_, "it has no partner");
  unpaired_.reset();
}

void FieldWeaver::drop_unconfirmed(Time time) {
  if (!unconfirmed_) return;
  const auto [width, first, second] = unconfirmed_->shape;
  findings.push(rules::video_field_dropped(
      time, fmt::format("a frame of {} lines from {} was dropped: no standard has that many, and "
                        "the next frame differs",
                        second == 0 ? std::to_string(first) : fmt::format("{} + {}", first, second),
                        format_time(unconfirmed_->frame.start))));
  unconfirmed_.reset();
}

}  // namespace advsim
