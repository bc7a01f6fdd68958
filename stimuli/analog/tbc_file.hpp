#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/stimuli/analog/tbc_layout.hpp"

namespace advsim {

/// ld-decode's time-base-corrected fields, joined into one signal again.
class TbcFile {
 public:
  /// Throws InputError.
  explicit TbcFile(InputFile file);

  Clock clock() const { return layout_.clock; }

  /// Gives fewer than `count` only at the end.
  std::size_t read(float* volts, std::size_t count);
  void rewind();

  /// What was wrong where the samples stopped, if anything.
  const std::string& damage() const { return damage_; }

 private:
  InputFile file_;
  TbcLayout layout_;
  std::vector<std::uint16_t> codes_;
  std::string damage_;
};

}  // namespace advsim
