#pragma once

#include <array>

#include "advsim/models/adv728x/i2p/line_memory.hpp"
#include "advsim/models/adv728x/registers/core_settings.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/core/video_line.hpp"

namespace advsim {

/// The interlaced-to-progressive converter: makes a frame of each field, from two adjacent lines.
class I2p {
 public:
  /// While off, each line as it came. While on, two lines in the time of each: the missing row
  /// above it, then the line itself.
  Outbox<VideoLine> lines;

  Outbox<Finding> findings;

  void put(const Stamped<CoreSettings>& change) { settings_.set(change); }
  /// Forgets settings that no line can still need. Without lines they would pile up.
  void advance_to(Time now) { settings_.at(now); }

  /// Throws InputError if a line to be converted does not have 1440 bytes.
  void put(Time now, VideoLine line);

 private:
  /// What a reset or a stopped clock clears.
  struct State {
    Time line_end = never;
    bool starting = true;  ///< No line has come yet, so there is no frame to finish.
    bool on = false;
    bool cutting = false;     ///< The rest of this field is blanked.
    bool in_picture = false;  ///< The last line was an active one.
    bool even_field = false;  ///< Of the picture that began last.
    int lines_without_timing = 0;
    int lines_in_reset = 0;
  };

  void check_settings(Time now, const adv728x::Registers& registers);
  void convert(VideoLine line);
  VideoLine missing_row(const VideoLine& below, int frame_lines) const;

  Timeline<CoreSettings> settings_;
  State state_;
  std::array<LineMemory, 2> memories_;
  int newest_ = 0;  ///< Which of them holds the last active line.
};

}  // namespace advsim
