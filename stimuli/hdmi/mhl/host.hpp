#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <utility>

#include "advsim/models/protocols/mhl/cbus/msc.hpp"

namespace advsim::mhl {

/// The firmware of a source, for one connection: what it says over MSC, and what it has been told.
class SourceHost {
 public:
  SourceHost();

  void take(const Command& command);
  void take(Time now, const Reply& reply, Outbox<Finding>& findings);

  /// A WRITE_BURST first asks for the sink's grant, and is followed by DSCR_CHG.
  void send(Command command);
  /// Gives `msc` the next command, if it is free and there is one.
  void feed(Time now, Msc& msc);

  /// The sink's capabilities have been read.
  bool ready() const { return ready_; }
  bool may_send_video() const { return ready_ && hot_plug_ && path_enabled_; }
  /// Whether the sink has raised EDID_CHG since the last call.
  bool take_edid_change() { return std::exchange(edid_changed_, false); }

  const Capabilities& sink_capabilities() const { return sink_capabilities_; }
  const std::array<std::uint8_t, scratchpad_bytes>& scratchpad() const { return scratchpad_; }

 private:
  void write(std::uint8_t offset, std::uint8_t value) {
    queue_.push_back({code::write_stat, {offset, value}});
  }
  void take_write(std::uint8_t offset, std::uint8_t value);
  void take_message(std::uint8_t sub_command, std::uint8_t value);
  void read_capabilities();

  std::deque<Command> queue_;
  std::deque<Command> bursts_;  ///< The first awaits the grant.
  bool sink_ready_ = false;
  bool reading_ = false;
  bool ready_ = false;
  bool hot_plug_ = false;
  bool path_enabled_ = false;
  bool edid_changed_ = false;
  Capabilities sink_capabilities_{};
  std::array<std::uint8_t, scratchpad_bytes> scratchpad_{};
};

}  // namespace advsim::mhl
