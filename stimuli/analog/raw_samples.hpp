#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/stimuli/files/picture/input_file.hpp"

namespace advsim {

/// A file of little-endian samples with no header, whose extension gives their type.
class RawSamples {
 public:
  /// Throws InputError.
  explicit RawSamples(InputFile file);

  /// Gives fewer than `count` only at the end.
  std::size_t read(float* volts, std::size_t count);
  void rewind() { file_.seek(0); }

  /// What was wrong where the samples stopped, if anything.
  const std::string& damage() const { return damage_; }

 private:
  struct Format;
  static const Format& format_of(const std::string& path);

  InputFile file_;
  const Format* format_;
  std::vector<std::uint8_t> bytes_;
  std::string damage_;
};

}  // namespace advsim
