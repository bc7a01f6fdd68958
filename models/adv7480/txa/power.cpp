#include "advsim/models/adv7480/txa/power.hpp"

#include <fmt/format.h>

#include <utility>

#include "advsim/models/adv7480/txa/findings.hpp"

namespace advsim {

using namespace adv7480;

namespace {

LaneMap programmed_map(const Registers& registers) {
  const auto lane = [&](const Field& field) { return static_cast<std::uint8_t>(registers[field]); };
  return {{lane(txa::DA0_LANE), lane(txa::DA1_LANE), lane(txa::DA2_LANE), lane(txa::DA3_LANE)},
          registers[txa::CLK_SWAP]};
}

}  // namespace

void TxaPower::update_pll(const Adv7480Settings& settings, Time now,
                          Outbox<Stamped<Readback>>& readback) {
  const Pll before = pll_;
  if (!settings.core_powered || settings.registers[txa::MIPI_PLL_EN] == 0) {
    pll_ = Pll::off;
  } else if (pll_ == Pll::off) {
    pll_ = Pll::locking;
    locks_at_ = now + pll_lock_time;
  } else if (now >= locks_at_) {
    pll_ = Pll::locked;
  }
  if (pll_ == before) return;

  Readback flags;
  flags.set(txa::MIPI_PLL_CLK_DET, pll_ != Pll::off ? 1 : 0);
  flags.set(txa::MIPI_PLL_LOCK_FLAG, pll_ == Pll::locked ? 1 : 0);
  readback.push({now + microseconds(1), std::move(flags)});
}

void TxaPower::update(const Adv7480Settings& settings, Time now,
                      Outbox<Stamped<Readback>>& readback, Outbox<Finding>& findings) {
  update_pll(settings, now, readback);
  const Registers& registers = settings.registers;
  phy_.automatic = true;
  phy_.in_reset = settings.in_reset;
  phy_.phy_powered = registers[txa::DPHY_PWDN] == 0 && registers[io::MASTER_PDN] == 0;
  phy_.transmitter_on = registers[txa::CSITX_PWRDN] == 0;
  phy_.core_powered =
      pll_ == Pll::locked && registers[io::CSI4_EN] != 0 && registers[txa::ZERO_CLK_LANE] == 0;
  phy_.map = programmed_map(registers);
  if (!running()) return;

  if (!phy_.map.is_permutation()) {
    findings.push(rules::txa_lane_map(
        now,
        fmt::format("DA0 to DA3 are given lanes {}, and CLK_SWAP is {}",
                    fmt::join(phy_.map.lane_on_pair, ", "), phy_.map.clock_swap),
        "name each of lanes 0 to 3 once in TXA 0xB0, and write 0 to 4 to TXA 0xB1"));
  }
  if (registers[txa::EN_AUTOCALC_DPHY_PARAMS] == 0) {
    findings.push(rules::txa_manual_timing(
        now, "Transmitter A runs with EN_AUTOCALC_DPHY_PARAMS clear, which no known firmware does",
        "set bit 5 of TXA 0x00"));
  }
}

}  // namespace advsim
