#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "advsim/models/core/time.hpp"

// What a control port remembers in order to judge its firmware; firmware_checks.hpp does that.

namespace advsim::host_port {

/// Comes due once for each time that a condition holds for `limit` without a break.
class Overdue {
 public:
  explicit Overdue(Time limit) : limit_(limit) {}

  void follow(Time now, bool holds) {
    if (holds != std::exchange(holds_, holds)) due_ = holds ? now + limit_ : never;
  }
  Time due() const { return due_; }
  void dismiss() { due_ = never; }
  Time limit() const { return limit_; }

 private:
  Time limit_;
  bool holds_ = false;
  Time due_ = never;
};

/// The unmasked bits that are set in one status register.
struct PendingBits {
  int map;
  std::uint8_t status;
  std::uint8_t clear;  ///< The address at which the same bits clear them.
  int mask;
};

/// The limits are model-defined.
struct FirmwareWatch {
  /// ADI's own scripts turn the pixel port on before their last required write.
  Overdue required_writes{milliseconds(40)};
  Overdue interrupt{milliseconds(500)};
  std::map<std::pair<int, std::uint8_t>, std::uint8_t> last_read;  ///< By map and address.

  /// `complete()` says whether every required write has been made. A stream is judged only as it
  /// starts.
  template <class Complete>
  void follow_stream(Time now, bool streaming, Complete complete) {
    stream_approved_ = streaming && (stream_approved_ || complete());
    required_writes.follow(now, streaming && !stream_approved_);
  }

 private:
  bool stream_approved_ = false;
};

}  // namespace advsim::host_port
