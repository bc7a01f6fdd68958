#pragma once

#include <deque>
#include <optional>

#include "advsim/models/adv7480/audio/frames.hpp"

namespace advsim::audio {

/// A frame, and whether it may be heard.
struct MarkedFrame {
  AudioFrame samples{};
  bool sound = false;
};

/// Evens out the bursts in which packets come. It gives nothing until it is half full, and goes
/// back to half full after either kind of slip.
class Fifo {
 public:
  static constexpr std::size_t depth = 256;
  static constexpr std::size_t margin = 32;

  /// False on overflow, which costs the older half.
  bool push(const MarkedFrame& frame) {
    const bool fits = frames_.size() < depth;
    if (!fits) frames_.erase(frames_.begin(), frames_.begin() + depth / 2);
    frames_.push_back(frame);
    if (frames_.size() >= depth / 2) flowing_ = true;
    return fits;
  }

  /// Nothing while it fills. Nothing while flowing() is an underflow, and it fills again.
  std::optional<MarkedFrame> pop() {
    if (frames_.empty()) flowing_ = false;
    if (!flowing_) return std::nullopt;
    const MarkedFrame frame = frames_.front();
    frames_.pop_front();
    return frame;
  }

  bool flowing() const { return flowing_; }
  bool nearly_empty() const { return flowing_ && frames_.size() < margin; }
  bool nearly_full() const { return frames_.size() > depth - margin; }

 private:
  std::deque<MarkedFrame> frames_;
  bool flowing_ = false;
};

}  // namespace advsim::audio
