#pragma once

#include <optional>
#include <string_view>
#include <tuple>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"
#include "advsim/testbenches/receivers/video/pixel_layout.hpp"

namespace advsim {

/// What a port says about a run of active lines.
enum class Scan {
  odd,
  even,
  progressive,
  odd_or_progressive,  ///< BT.656 with F clear: only what follows can tell.
};

/// Gathers lines into fields, and fields into complete frames.
///
/// A frame is complete if it has the size of a 525- or 625-line raster or of a common HDMI mode, or
/// the same size as its neighbour. So the first frame of any other size waits for the second.
class FieldWeaver {
 public:
  static constexpr std::size_t most_pixels = 4096;              ///< In a line.
  static constexpr std::size_t longest_line = 2 * most_pixels;  ///< In bytes of UYVY.
  static constexpr int most_lines = 2304;

  void begin_field(Time time);
  bool in_field() const { return open_.has_value(); }
  int lines() const { return open_ ? open_->lines : 0; }
  int width() const { return open_ ? open_->width() : 0; }

  /// These three do nothing outside a field. All the lines of a field have one of `layouts`.
  void add_line(Time time, const std::uint8_t* bytes, std::size_t size,
                const PixelLayout& layout = layouts::uyvy422);
  void spoil_field();
  void end_field(Time time, Scan scan);

  /// The port has stopped: what has come so far cannot be joined to what follows.
  void interrupt(Time time);

  /// Takes back the data of a frame that has been used, to fill again.
  void recycle(std::vector<std::uint8_t>&& data);

  Outbox<Frame> frames;
  Outbox<Finding> findings;

 private:
  struct Field {
    Time start = 0;
    Time end = 0;
    Scan scan = Scan::odd;
    const PixelLayout* layout = &layouts::uyvy422;
    std::size_t line_size = 0;
    int lines = 0;
    bool spoiled = false;
    bool opened_stream = false;
    std::vector<std::uint8_t> data;

    int width() const { return static_cast<int>(line_size / layout->bytes); }
  };

  /// Pixels in a line, lines in the first field, and lines in the second or 0.
  using Shape = std::tuple<int, int, int>;

  struct Candidate {
    Shape shape;
    Frame frame;
  };

  static bool is_pair(const Field& first, const Field& second);
  Candidate weave(const Field& first, const Field& second);
  Candidate whole(Field field);
  /// Row by row from `top` and `bottom` in turn, or from `top` alone if they are the same field.
  void assemble(Frame& frame, const Field& top, const Field& bottom);
  std::vector<std::uint8_t> empty_buffer();
  bool needs_no_second(Shape shape) const;

  void take(Field field);
  void offer(Time time, Candidate candidate);
  void drop(Time time, const Field& field, std::string_view why);
  void drop_unpaired(Time time);
  void drop_unconfirmed(Time time);

  std::optional<Field> open_;
  std::optional<Field> unpaired_;
  std::optional<Candidate> unconfirmed_;
  Shape last_shape_;           ///< Of the last frame that was published.
  std::size_t last_size_ = 0;  ///< Of the last field, in bytes.
  bool first_field_ = true;
  /// Field buffers to use again: fresh ones cost more in page faults than all the other work.
  std::vector<std::vector<std::uint8_t>> spare_;
};

}  // namespace advsim
