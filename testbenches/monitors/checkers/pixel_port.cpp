#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"

#include <utility>

#include "advsim/models/protocols/bt656/adv7480_timing.hpp"
#include "advsim/testbenches/monitors/checkers/findings.hpp"

namespace advsim {

LatchEdges latch_edges(const adv728x::Registers& registers) {
  constexpr int llc_13_5_mhz = 5;
  if (registers[adv728x::user::LLC_PAD_SEL] == llc_13_5_mhz) return LatchEdges::both;
  return registers[adv728x::user::PCLK] != 0 ? LatchEdges::rising : LatchEdges::falling;
}

LatchEdges latch_edges(const adv7480::Registers& registers, PixelRole role) {
  namespace io = adv7480::io;
  const bool ddr = registers[io::SD_DDR_OUT] != 0;
  if (role == PixelRole::adv7480_input) return ddr ? LatchEdges::both : LatchEdges::rising;
  const bool from_dll = registers[io::LLC_DLL_MUX] != 0;
  // The table's setup and hold times are for a phase of 0 alone.
  if (from_dll && registers[io::LLC_DLL_PHASE] != 0) return LatchEdges::none;
  if (ddr || !from_dll || registers[io::LLC_DLL_DOUBLE] == 0) return LatchEdges::both;
  return registers[io::INV_LLC] != 0 ? LatchEdges::falling : LatchEdges::rising;
}

PixelPortChecker::PixelPortChecker(PixelRole role, LatchEdges edges)
    : role_(role),
      edges_(edges),
      judge_(role == PixelRole::adv7480_input ? rules::pixel_in_timing : rules::pixel_out_timing) {}

void PixelPortChecker::set_edges(Time now, LatchEdges edges) {
  if (std::exchange(edges_, edges) != edges && now > 0) resume_at_ = now + changeover;
}

void PixelPortChecker::take(Time now, const Bt656Bus& before, const Bt656Bus& bus) {
  if (bus.data_driven != before.data_driven || bus.llc_driven != before.llc_driven ||
      now < resume_at_) {
    clock_ = {};
    steady_ = false;
  } else if (bus.llc != before.llc) {
    steady_ = clock_.edge(now);
    if (steady_) check_clock(now, bus.llc);
  }

  if (role_ == PixelRole::adv728x_output) return check_transition(now, before, bus);
  if (role_ == PixelRole::adv7480_output) {
    return windows_.put({now, bus}, [&](const Bt656Meter::Reading& reading) {
      if (steady_) check_window(now, reading);
    });
  }
  using Edges = PixelInputChecker::Edges;
  Bt656Bus seen = bus;
  seen.llc = bus.llc != (edges_ == LatchEdges::falling);
  const Edges latching = edges_ == LatchEdges::both ? Edges::both : Edges::rising;
  input_.put({now, seen}, edges_ == LatchEdges::none || now < resume_at_ ? Edges::none : latching);
  input_.findings.move_to(findings);
}

void PixelPortChecker::check_clock(Time now, bool high) {
  if (role_ == PixelRole::adv728x_output) {
    const TimingRow& row = high ? timing::pixel_port::t16 : timing::pixel_port::t17;
    return judge_.check(row, now, clock_.duty(row), findings);
  }
  if (!high) return;  // The limits of the low time are the same ones, seen from the other side.
  judge_.check(timing::llc_period, now, clock_.period(timing::llc_period), findings);
  if (role_ == PixelRole::adv7480_input) return;
  const TimingRow& row = timing::adv7480_pixel::t26;
  judge_.check(row, now, clock_.duty(row), findings);
}

// Table 6 is for a clock at the byte rate. At half of it, no edge launches the data.
void PixelPortChecker::check_transition(Time now, const Bt656Bus& before, const Bt656Bus& bus) {
  if (edges_ != LatchEdges::rising && edges_ != LatchEdges::falling) return;
  if (bus.data != before.data) launch_.changed(now);
  if (bus.llc == before.llc) return;
  if (bus.llc == (edges_ == LatchEdges::falling)) return launch_.launched(now);
  const std::optional<LaunchMeter::Transition> transition = launch_.sampled();
  if (!transition || !steady_) return;
  judge_.check(timing::pixel_port::t18, now, {transition->late}, findings);
  judge_.check(timing::pixel_port::t19, now, {transition->early}, findings);
}

void PixelPortChecker::check_window(Time now, const Bt656Meter::Reading& reading) {
  using namespace timing::adv7480_pixel;
  using Kind = Bt656Meter::Kind;
  if (reading.kind == Kind::high || edges_ == LatchEdges::none) return;
  const bool rising = reading.kind == Kind::setup_rising || reading.kind == Kind::hold_rising;
  const bool setup = reading.kind == Kind::setup_rising || reading.kind == Kind::setup_falling;
  const TimingRow* row = setup ? &t36 : &t37;
  if (edges_ == LatchEdges::both) {
    row = rising ? (setup ? &t27 : &t28) : (setup ? &t29 : &t30);
  } else if (rising != (edges_ == LatchEdges::rising)) {
    return;
  }
  judge_.check(*row, now, {reading.value}, findings);
}

void PixelPortChecker::add_margins(MarginLog& log) const {
  judge_.add_margins(log);
  input_.add_margins(log);
}

}  // namespace advsim
