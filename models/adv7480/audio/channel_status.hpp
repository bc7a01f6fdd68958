#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace advsim::audio {

/// Gathers the first 40 bits of the IEC 60958 channel status, which comes one bit a frame.
class ChannelStatusReader {
 public:
  static constexpr int block_frames = 192;

  /// Gives the bits, bit k from frame k, when a block of the right length has ended. A block that
  /// a splice cut short or drew out may hold parts of two, and is dropped.
  std::optional<std::uint64_t> put(bool starts_block, bool bit) {
    std::optional<std::uint64_t> complete;
    if (starts_block) {
      if (frames_ == block_frames) complete = bits_;
      frames_ = 0;
      bits_ = 0;
    }
    if (frames_ == 1) compressed_ = bit;
    if (frames_ < 40 && bit) bits_ |= std::uint64_t{1} << frames_;
    frames_ = std::min(frames_ + 1, no_block);
    return complete;
  }

  /// Bit 1, as soon as it comes: the mute cannot wait for the block to end.
  bool compressed() const { return compressed_; }

 private:
  static constexpr int no_block = block_frames + 1;

  int frames_ = no_block;
  std::uint64_t bits_ = 0;
  bool compressed_ = false;
};

}  // namespace advsim::audio
