#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/testbenches/receivers/i2s/audio_block.hpp"
#include "advsim/testbenches/receivers/i2s/sampler.hpp"

namespace advsim {

/// What a receiver is told of the port. What it is not told, it works out.
struct I2sFormat {
  /// If empty: I2S when a stream's first slot has I2S_LRCLK low, left-justified when high, and I2S
  /// when the stream is joined in mid-frame. Right-justified looks like left-justified.
  std::optional<I2sJustification> justification;
  int width = 24;  ///< Of a right-justified sample: 1 to 32.
  /// If empty, from the clocks in a frame.
  std::optional<bool> tdm;
};

/// Takes audio off an I2S port with 32-bit slots. Feed it at one level only.
class I2sReceiver {
 public:
  /// From the start of a block's last frame to its appearance, within a clock. It is longer than
  /// any run, so the level makes no difference.
  static constexpr Time latency = microseconds(500);
  static constexpr int block_frames = 32;

  /// Throws InputError if the width is out of range.
  explicit I2sReceiver(const I2sFormat& format = {});

  /// `tlm` level.
  void put(const I2sRun& run);
  /// `word` and `pins` levels: the bus after each change.
  void put(const Stamped<I2sBus>& change);

  Time next_event() const {
    return std::min({open_due_, blocks_.next_due(), findings_.next_due()});
  }
  void advance_to(Time now);

  Outbox<AudioBlock> blocks;
  Outbox<Finding> findings;

 private:
  void take_slot(const I2sSlot& slot);
  void take_frame();
  std::int32_t sample_of(const I2sSlot& slot, I2sJustification justification);
  void lose_framing(Time time, const std::string& cause);
  void close_block();

  I2sFormat format_;
  I2sSampler sampler_;

  std::optional<Time> last_stamp_;
  bool last_lrclk_ = false;
  bool joined_late_ = false;  ///< Framing was lost, and with it the clue to the polarity.
  bool format_reported_ = false;
  int losses_ = 0;  ///< Of framing.
  std::vector<I2sSlot> frame_;
  std::size_t half_ = 0;  ///< Slots in the first half of `frame_`, once that has ended.

  AudioBlock open_;
  Time open_due_ = never;
  Time first_stamp_ = 0;  ///< Of the open block.
  Time last_frame_ = 0;
  Time last_period_ = 0;
  int rate_ = 0;

  Schedule<AudioBlock> blocks_;
  Schedule<Finding> findings_;
};

}  // namespace advsim
