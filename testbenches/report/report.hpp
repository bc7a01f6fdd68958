#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/margins.hpp"
#include "advsim/stimuli/host/i2c/transfer.hpp"
#include "advsim/testbenches/receivers/i2s/wav_writer.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"

namespace advsim::command {

/// What report.json holds.
struct Report {
  /// Raised only when a reader of the old format could misread the new.
  static constexpr int format = 1;

  struct FrameEntry {
    std::optional<std::uint64_t> offset;  ///< In video.raw, if it is kept there.
    Frame frame;                          ///< Without its data.
  };

  std::string chip;
  Time sim_time = 0;
  std::vector<FrameEntry> frames;
  std::vector<WavWriter::File> audio;
  std::vector<I2cRecord> i2c;
  std::vector<Finding> findings;
  std::vector<Margin> margins;
  PowerDraw power;  ///< As the run ended.
};

void write_json(const Report& report, std::ostream& out);

}  // namespace advsim::command
