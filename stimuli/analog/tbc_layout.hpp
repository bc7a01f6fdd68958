#pragma once

#include <cstdint>

#include "advsim/models/core/clock.hpp"
#include "advsim/stimuli/files/picture/input_file.hpp"

namespace advsim {

/// How a .tbc file holds a signal: fields of 16-bit samples, each padded to the same whole lines.
struct TbcLayout {
  std::int64_t field_samples = 0;  ///< As stored.
  std::int64_t frame_samples = 0;  ///< The signal in a pair of fields; the rest is padding.
  Clock clock{1};
  float blanking = 0;
  float codes_per_volt = 1;
  bool second_field_first = false;
};

/// From FILE.tbc.json or, if there is none, from the file's size. Throws InputError.
TbcLayout read_tbc_layout(const InputFile& file);

}  // namespace advsim
