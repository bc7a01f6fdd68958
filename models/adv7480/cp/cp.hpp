#pragma once

#include <optional>

#include "advsim/models/adv7480/cp/free_run.hpp"
#include "advsim/models/adv7480/cp/input_field.hpp"
#include "advsim/models/adv7480/cp/status.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"

namespace advsim {

/// The component processor: the input's lines or its own, in the output format. It makes lines
/// only while Transmitter A or the pixel port is on and routed to it; its status never depends on
/// that.
class Cp {
 public:
  static constexpr Time longest_line = microseconds(160);
  /// From a line's start at the pins to the start of the CpLine made from it.
  static constexpr Time latency = hdmi::receiver_latency + longest_line + microseconds(8) + cp_lead;

  void put(const Stamped<Adv7480Settings>& settings) { settings_.set(settings); }
  /// These two come `hdmi::receiver_latency` after their time.
  void put(hdmi::Line line);
  void put(const hdmi::Event& event);

  Time next_event() const;
  void advance_to(Time now);

  Outbox<CpLine> lines;        ///< For Transmitter A.
  Outbox<CpLine> pixel_lines;  ///< For the pixel port.
  Outbox<Stamped<Readback>> readback;
  Outbox<Finding> findings;

 private:
  const adv7480::Registers& registers() const { return settings_.current().registers; }
  bool has_listener() const { return feeds_txa_ || feeds_pixel_port_; }
  bool forced_to_free_run() const;
  bool should_free_run() const;

  void step(Time now);
  void take_settings(Time now);
  void take(const hdmi::Line& line, Time now);
  bool open_field(const hdmi::Line& line, Time now);
  void lose_input();
  void stop_passing();
  void run_free(Time now);
  CpRaster free_run_raster(Time now);
  void send(CpLine line);
  void publish_status(Time now);

  Timeline<Adv7480Settings> settings_;
  Schedule<hdmi::Line> waiting_;
  Schedule<bool> lock_changes_;
  std::optional<CpRaster> standard_;  ///< Of CP_VID_STD and CP_V_FREQ.
  bool feeds_txa_ = false;
  bool feeds_pixel_port_ = false;

  bool lock_announced_ = false;   ///< By the receiver, ahead of the lines that wait.
  std::optional<CpInput> input_;  ///< While lines keep coming.
  Time input_end_ = 0;
  std::optional<CpRaster> measured_;

  std::optional<CpFrame> passing_;  ///< While the output is the input's.
  CpWindow window_;
  std::optional<InputField> field_;
  std::optional<FreeRun> free_run_;
  Time sent_until_ = 0;

  bool status_stale_ = false;
  Readback status_;
};

}  // namespace advsim
