#pragma once

#include <memory>
#include <string>
#include <vector>

#include "advsim/testbenches/receivers/i2s/audio_block.hpp"

namespace advsim {

/// Streams blocks into 24-bit WAV files.
///
/// A WAV file has one rate and one channel count, so a change of either starts another file:
/// audio.wav, audio-2.wav, audio-3.wav. So does reaching the format's 4 GB. The time for which the
/// clocks stood still is not filled in.
class WavWriter {
 public:
  struct File {
    std::string path;
    Time time = 0;  ///< Of its first frame.
    int sample_rate = 0;
    int channels = 0;
    std::int64_t frames = 0;
  };

  /// Makes no file until the first block.
  explicit WavWriter(std::string path);
  ~WavWriter();
  WavWriter(WavWriter&&) noexcept;
  WavWriter& operator=(WavWriter&&) noexcept;

  /// Throws std::runtime_error if a file cannot be made or written.
  void write(const AudioBlock& block);
  /// Completes the file, and throws if that fails; the destructor does so silently. A further
  /// block starts another file.
  void close();

  const std::vector<File>& files() const { return files_; }

 private:
  struct Handle;

  void open(const AudioBlock& block);

  std::string path_;
  std::vector<File> files_;
  std::unique_ptr<Handle> handle_;
};

}  // namespace advsim
