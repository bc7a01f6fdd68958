#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "advsim/models/core/queues.hpp"
#include "advsim/stimuli/hdmi/hdcp/messages.hpp"
#include "advsim/stimuli/hdmi/hdcp/options.hpp"

namespace advsim::hdcp_tx {

/// A source's HDCP on the TMDS clock. Call it in the order of the wire.
class Encryptor {
 public:
  Encryptor(const HdcpOptions& options, bool is_hdmi) : options_(options), is_hdmi_(is_hdmi) {}

  void put(const Stamped<Order>& order) { orders_.push(order.time, order.value); }
  /// The picture starts over, in the clear until its first window.
  void restart() { encrypting_ = pj_due_ = false; }

  /// At the window after each VSYNC, which comes at `window` in the line that begins at `line`.
  /// Returns the CTL3..0 to send in it.
  int begin_frame(Time line, Time window, bool av_mute);

  bool encrypting() const { return encrypting_; }
  /// While encrypting(): the next cipher words, valid until the next call.
  const std::uint32_t* key_words(std::size_t count);
  /// While encrypting(): a whole row, whose first pixel comes at `time`.
  void encrypt_row(std::vector<std::uint32_t>& pixels, Time time);

  Outbox<Stamped<CheckValue>> check_values;

 private:
  void count_frame(Time window);

  HdcpOptions options_;  ///< Less the faults that have happened.
  bool is_hdmi_;
  Schedule<Order> orders_;
  Order order_;
  bool encrypting_ = false;
  bool pj_due_ = false;
  std::vector<std::uint32_t> key_words_;
};

}  // namespace advsim::hdcp_tx
