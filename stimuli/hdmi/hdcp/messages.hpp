#pragma once

#include <optional>

#include "advsim/models/protocols/hdcp/session.hpp"
#include "advsim/models/protocols/hdmi/tmds_run.hpp"

// Between a source's Authenticator and its Encryptor. Words are made up to a run late, so the two
// talk only by stamped messages, and the run length cannot change a result.

namespace advsim::hdcp_tx {

/// The HDCP session to encrypt under from the next frame; with none, encryption stops.
struct Order {
  std::optional<hdcp::Session> session;
  int number = 0;
};

/// A new Ri or Pj, stamped with its time on the wire.
struct CheckValue {
  /// By when it has surely been made.
  static constexpr Time lateness = longest_tmds_run + microseconds(1);

  bool is_ri = true;
  int value = 0;
  int order = 0;  ///< Order::number.
};

}  // namespace advsim::hdcp_tx
