#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "advsim/stimuli/files/picture/input_file.hpp"

namespace advsim {

/// The first channel of a WAV or FLAC file, with full scale as 1 V.
class SoundFile {
 public:
  /// Throws InputError.
  explicit SoundFile(const InputFile& file);
  SoundFile(const SoundFile& other);
  SoundFile& operator=(const SoundFile& other);
  SoundFile(SoundFile&&) noexcept = default;
  SoundFile& operator=(SoundFile&&) noexcept = default;

  int header_rate() const;

  /// Gives fewer than `count` only at the end.
  std::size_t read(float* volts, std::size_t count);
  void rewind();

  /// What was wrong where the samples stopped, if anything.
  const std::string& damage() const { return damage_; }

 private:
  struct Decoder;
  std::shared_ptr<Decoder> decoder_;  ///< Shared only between copies that read one pipe.
  std::string damage_;
};

}  // namespace advsim
