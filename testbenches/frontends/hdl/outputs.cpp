#include "advsim/testbenches/frontends/hdl/outputs.hpp"

#include <utility>

namespace advsim::dpi {

namespace {

std::uint64_t packed(const Ppi& word) {
  std::uint64_t bits = 0;
  ppi::RxByteClkHS.set(bits, word.byte_clock);
  ppi::RxClkActiveHS.set(bits, word.clock == LaneState::high_speed);
  ppi::CLK_Stopstate.set(bits, word.clock == LaneState::stop);
  ppi::CLK_Ulps.set(bits, word.clock == LaneState::ulps);
  ppi::CLK_Swap.set(bits, word.clock_swap);
  for (int i = 0; i < max_data_lanes; ++i) {
    const PpiLane& lane = word.data[i];
    Bits{ppi::RxDataHS.first + 8 * i, 8}.set(bits, lane.data);
    ppi::RxValidHS[i].set(bits, lane.valid);
    ppi::RxActiveHS[i].set(bits, lane.active);
    ppi::RxSyncHS[i].set(bits, lane.sync);
    ppi::Stopstate[i].set(bits, lane.state == LaneState::stop);
    ppi::RxUlpsEsc[i].set(bits, lane.state == LaneState::ulps);
  }
  return bits;
}

}  // namespace

void Outputs::take(Bt656Port& port) {
  const auto drive = [this](const Stamped<Bt656Bus>& edge) {
    const Bt656Bus& bus = edge.value;
    set(out::LLC, bus.llc);
    set(out::LLC_OE, bus.llc_driven);
    set(out::P, bus.data, bus.data_valid);
    set(out::P_OE, bus.data_driven);
  };
  port.pins.drain(drive);
  port.words.drain(drive);
  port.lines.drain([this](Bt656Line&& line) {
    listeners.put(line);
    if (bt656_packets && line.data_driven && !line.bytes.empty()) packet = std::move(line.bytes);
  });
}

void Outputs::take(DphyTransmitter& port) {
  port.pins.drain([this](const Stamped<DphyPins>& edge) {
    const DphyPins& pairs = edge.value;
    set(out::CLKP, pairs.clock.p);
    set(out::CLKN, pairs.clock.n);
    set(out::CLK_HS, pairs.clock.hs);
    for (int i = 0; i < max_data_lanes; ++i) {
      set(out::DP[i], pairs.data[i].p);
      set(out::DN[i], pairs.data[i].n);
      set(out::D_HS[i], pairs.data[i].hs);
    }
  });
  port.words.drain([this](const Stamped<Ppi>& edge) { ppi = packed(edge.value); });
  port.events.drain([this](DphyEvent&& event) {
    listeners.put(event);
    if (csi2_packets && !event.bytes.empty()) packet = std::move(event.bytes);
  });
}

void Outputs::take(I2sPort& port) {
  const auto drive = [this](const Stamped<I2sBus>& edge) {
    const I2sBus& bus = edge.value;
    set(out::I2S_OE, bus.driven);
    set(out::I2S_SCLK, bus.sclk);
    set(out::I2S_LRCLK, bus.lrclk, bus.lrclk_valid);
    set(out::I2S_SDATA, bus.sdata, bus.sdata_valid);
  };
  port.pins.drain(drive);
  port.words.drain(drive);
  port.mclk.drain([this](const Stamped<bool>& edge) { set(out::I2S_MCLK, edge.value); });
  port.runs.drain([this](I2sRun&& run) {
    listeners.put(run);
    if (audio_packets) audio = std::move(run.words);
  });
}

}  // namespace advsim::dpi
