#pragma once

#include <optional>
#include <string_view>
#include <tuple>

#include "models/base/finding.hpp"
#include "models/base/queues.hpp"
#include "testbenches/video/frame.hpp"

namespace advsim {

/// What a port says about a run of active lines.
enum class Scan {
  odd,
  even,
  progressive,
  odd_or_progressive,  ///< BT.656 with F clear: only what follows can tell.
};

/// Gathers lines of UYVY into fields, and fields into complete frames.
///
/// A frame is complete if it has the size of a 525- or 625-line raster, or the same size as its
/// neighbour. So the first frame of any other size waits for the second.
class FieldWeaver {
 public:
  static constexpr std::size_t longest_line = 8192;  ///< In bytes.
  static constexpr int most_lines = 2304;

  void begin_field(Time time);
  bool in_field() const { return open_.has_value(); }
  int lines() const { return open_ ? open_->lines : 0; }

  /// These three do nothing outside a field.
  void add_line(Time time, const std::uint8_t* bytes, std::size_t size);
  void spoil_field();
  void end_field(Time time, Scan scan);

  /// The port has stopped: what has come so far cannot be joined to what follows.
  void interrupt(Time time);

  Outbox<Frame> frames;
  Outbox<Finding> findings;

 private:
  struct Field {
    Time start = 0;
    Time end = 0;
    Scan scan = Scan::odd;
    std::size_t line_size = 0;
    int lines = 0;
    bool spoiled = false;
    bool opened_stream = false;
    std::vector<std::uint8_t> data;
  };

  /// Bytes in a line, lines in the first field, and lines in the second or 0.
  using Shape = std::tuple<std::size_t, int, int>;

  struct Candidate {
    Shape shape;
    Frame frame;
  };

  static bool is_pair(const Field& first, const Field& second);
  static Candidate weave(const Field& first, const Field& second);
  static Candidate whole(Field field);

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
