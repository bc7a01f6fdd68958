#include "advsim/models/protocols/dphy/transmitter_module.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

namespace {

bool any_bound(const std::vector<OutPin<bool>*>& pins) {
  return std::any_of(pins.begin(), pins.end(), [](const auto* pin) { return pin->bound(); });
}

}  // namespace

DphyTransmitterModule::DphyTransmitterModule(const sc_core::sc_module_name& name,
                                             SeededCorner corner, int lanes)
    : BlockModule(name),
      packets("packets", [this](const DphyLine& line) { take(line); }),
      settings("settings", [this](const Stamped<DphySettings>& change) { take(change); }),
      out(checked_lanes(lanes)),
      block_(corner, lanes) {}

void DphyTransmitterModule::end_of_elaboration() {
  const auto data_bound = [](const auto& lane) { return lane.RxDataHS.bound(); };
  if (socket_.bound() || tap.bound()) block_.watch(Level::tlm);
  if (any_bound(out.word.bits()) || std::any_of(out.word.D.begin(), out.word.D.end(), data_bound)) {
    block_.watch(Level::word);
  }
  if (any_bound(out.pins.bits())) {
    block_.watch(Level::pins);
    player_.attach(out.pins.bits());
  }
}

Time DphyTransmitterModule::step(Time now) {
  block_.advance_to(now);
  block_.pins.drain([this](const Stamped<DphyPins>& edge) {
    player_.add({edge.time, dphy_levels::pack(edge.value)});
  });
  player_.take(block_.planned_pins());
  block_.words.drain([this](const Stamped<Ppi>& edge) { drive(edge.value); });
  block_.events.drain([this](DphyEvent&& event) {
    tap.put(event);
    if (socket_.bound()) socket_.put(std::move(event));
  });
  report(block_.findings);
  return block_.next_event();
}

void DphyTransmitterModule::drive(const Ppi& ppi) {
  out.word.RxByteClkHS.write(ppi.byte_clock);
  if (ppi.byte_clock) return;
  out.word.RxClkActiveHS.write(ppi.clock == LaneState::high_speed);
  out.word.CLK_Stopstate.write(ppi.clock == LaneState::stop);
  out.word.CLK_Ulps.write(ppi.clock == LaneState::ulps);
  out.word.CLK_Swap.write(ppi.clock_swap);
  const PpiLane* lane = ppi.data.data();
  for (auto& ports : out.word.D) {
    ports.RxDataHS.write(lane->data);
    ports.RxValidHS.write(lane->valid);
    ports.RxActiveHS.write(lane->active);
    ports.RxSyncHS.write(lane->sync);
    ports.Stopstate.write(lane->state == LaneState::stop);
    ports.RxUlpsEsc.write(lane->state == LaneState::ulps);
    ++lane;
  }
}

}  // namespace advsim
