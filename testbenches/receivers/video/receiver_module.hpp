#pragma once

#include "advsim/models/core/block_module.hpp"
#include "advsim/testbenches/receivers/video/receiver.hpp"

namespace advsim {

/// The outputs that the receiver modules of both ports share.
class VideoReceiverModule : public BlockModule {
 public:
  Out<Frame> frames{"frames"};
  Out<AncillaryPacket> ancillary{"ancillary"};

 protected:
  using BlockModule::BlockModule;

  /// At `pins` level the edges of this long are decoded together, well within the latency.
  static constexpr Time pin_batch = microseconds(8);

  /// Passes on what is due at `time`, and returns the block's next event.
  Time publish(VideoReceiver& block, Time time) {
    if (const Time next = block.next_event(); next > time) return next;
    block.advance_to(time);
    block.frames.drain([&](Frame&& frame) {
      frames.put(frame);
      block.recycle(std::move(frame));
    });
    ancillary.forward(block.ancillary);
    report(block.findings);
    return block.next_event();
  }
};

}  // namespace advsim
