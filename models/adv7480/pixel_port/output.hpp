#pragma once

#include <optional>

#include "advsim/models/adv7480/cp/line.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/protocols/bt656/port.hpp"

namespace advsim {

/// The ADV7480's pixel port as an output: the CP's lines, with timing codes, on LLC and P7 to P0.
class PixelOutput {
 public:
  explicit PixelOutput(SeededCorner corner = Corner::typ) : corner_(corner) {}

  void put(const Stamped<Adv7480Settings>& settings);
  /// From Cp::pixel_lines, `cp_lead` before it starts.
  void put(const CpLine& line);

  void inject(const Fault& fault) { port_.inject(fault); }

  /// Watch it at a level, and take the outputs from there.
  Bt656Port& port() { return port_; }

  Time next_event() const { return port_.next_event(); }
  void advance_to(Time now) {
    port_.advance_to(now);
    port_.findings.move_to(findings);
  }

  /// Why the latest frame was not sent.
  const std::optional<Finding>& refusal() const { return refusal_; }

  Outbox<Finding> findings;

 private:
  /// What the registers ask for. All is false while no pad is driven.
  struct Mode {
    bool data_driven = false;
    bool llc_driven = false;
    bool inverted = false;
    bool codes = false;
    bool ddr_asked = false;
    bool doubled = false;
    bool llc_stopped = false;
    int phase = 0;

    bool ddr() const { return ddr_asked || !doubled; }
    bool operator==(const Mode& other) const;
  };

  static Mode mode_of(const adv7480::Registers& registers);
  bool can_send(const CpLine& line, const Mode& mode, Time now);

  SeededCorner corner_;
  Bt656Port port_;
  Mode latest_;
  Timeline<Mode> mode_;

  bool sending_ = false;
  std::optional<Finding> refusal_;
  Time line_end_ = 0;
  int number_ = 0;  ///< In the frame, from 1 at VSYNC.
  int rows_ = 0;    ///< So far in this field.
  bool second_field_ = false;
};

}  // namespace advsim
