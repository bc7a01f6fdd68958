#pragma once

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/protocols/bt656/input_checker.hpp"
#include "advsim/testbenches/monitors/checkers/clock_meter.hpp"
#include "advsim/testbenches/monitors/checkers/pin_checker.hpp"

namespace advsim {

/// Whose table LLC and P7 to P0 are held to.
enum class PixelRole {
  adv728x_output,  ///< t16 to t19. Raises PIXEL-OUT-TIMING.
  adv7480_output,  ///< LLC's rate, t26 to t30, t36 and t37. Likewise.
  adv7480_input,   ///< LLC's rate and t21 to t25. Raises PIXEL-IN-TIMING.
};

/// The edges of LLC on which the data are to be latched. With `none`, only LLC is checked.
enum class LatchEdges { rising, falling, both, none };

// What a chip's registers make of them.
LatchEdges latch_edges(const adv728x::Registers& registers);
LatchEdges latch_edges(const adv7480::Registers& registers, PixelRole role);

class PixelPortChecker : public PinChecker<Bt656Bus> {
 public:
  /// A port takes up new settings between lines, so nothing is checked for this long after them.
  static constexpr Time changeover = microseconds(200);

  explicit PixelPortChecker(PixelRole role, LatchEdges edges = LatchEdges::rising);

  void set_edges(Time now, LatchEdges edges);
  void add_margins(MarginLog& log) const override;

 private:
  void take(Time now, const Bt656Bus& before, const Bt656Bus& bus) override;
  void check_clock(Time now, bool high);
  void check_transition(Time now, const Bt656Bus& before, const Bt656Bus& bus);
  void check_window(Time now, const Bt656Meter::Reading& reading);

  PixelRole role_;
  LatchEdges edges_;
  Time resume_at_ = 0;
  TimingJudge judge_;
  ClockMeter clock_;
  bool steady_ = false;
  LaunchMeter launch_;
  Bt656Meter windows_;
  PixelInputChecker input_;
};

}  // namespace advsim
