#pragma once

#include <deque>

#include "advsim/testbenches/board/board.hpp"
#include "advsim/testbenches/frontends/linux/modules/protocol.h"
#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::uml {

/// The DMA engine behind the board's receiver: it writes frames into the bridge driver's buffers.
/// A frame goes to the oldest buffer that was there when the frame began, or is lost.
class CaptureDevice : public Device {
 public:
  explicit CaptureDevice(Board& board) : Device(1), board_(&board) {}

  void serve() override;
  void forget() override;
  void put(const Frame& frame);
  /// If a buffer has long been waiting, adds the chip's reasons to the board's findings.
  void explain_wait();

 private:
  struct Buffer {
    Chain chain;
    advsim_capture_request format;
    Time queued;
  };

  /// Whether the frame fills a buffer of this format. Raises the findings.
  bool suits(const Frame& frame, const advsim_capture_request& format);
  void give_back(const Chain& chain, bool failed, std::size_t picture_bytes = 0);

  Board* board_;
  Time armed_at_ = never;
  Time last_frame_ = 0;
  std::uint32_t sequence_ = 0;
  std::deque<Buffer> buffers_;
};

}  // namespace advsim::uml
