#include "advsim/models/adv728x/control/interrupts.hpp"

#include <array>

namespace advsim::adv728x {

namespace {

struct SourceBits {
  Interrupt source;
  Field status;
  Field clear;
  Field mask;
};

#define ADVSIM_SOURCE(source, name) \
  SourceBits { Interrupt::source, vdp::name##_Q, vdp::name##_CLR, vdp::name##_MSKB }
constexpr std::array sources{
    ADVSIM_SOURCE(sd_lock, SD_LOCK),
    ADVSIM_SOURCE(sd_unlock, SD_UNLOCK),
    ADVSIM_SOURCE(free_run_change, SD_FR_CHNG),
    ADVSIM_SOURCE(rovi, MV_PS_CS),
    ADVSIM_SOURCE(captions, CCAPD),
    ADVSIM_SOURCE(field_change, SD_FIELD_CHNGD),
    ADVSIM_SOURCE(limit_violation, CHX_MIN_MAX_INTRQ),
    ADVSIM_SOURCE(software, MPU_STIM_INTRQ),
    ADVSIM_SOURCE(output_rate_change, SD_OP_CHNG),
    ADVSIM_SOURCE(v_lock_change, SD_V_LOCK_CHNG),
    ADVSIM_SOURCE(h_lock_change, SD_H_LOCK_CHNG),
    ADVSIM_SOURCE(standard_change, SD_AD_CHNG),
    ADVSIM_SOURCE(secam_lock_change, SCM_LOCK_CHNG),
    ADVSIM_SOURCE(pal_switch_lock_change, PAL_SW_LK_CHNG),
    ADVSIM_SOURCE(vdp_captions, VDP_CCAPD),
    ADVSIM_SOURCE(vdp_cgms_wss, VDP_CGMS_WSS_CHNGD),
    ADVSIM_SOURCE(diag1, DIAG1),
    ADVSIM_SOURCE(diag2, DIAG2),
};
#undef ADVSIM_SOURCE

constexpr std::uint32_t bit(Interrupt source) { return 1U << static_cast<int>(source); }

bool enabled(Interrupt source, const Registers& registers) {
  return registers[sources[static_cast<std::size_t>(source)].mask] != 0;
}

}  // namespace

void InterruptController::raise(Interrupt source, const Registers& registers) {
  if ((status_ & bit(source)) != 0 || !enabled(source, registers)) return;
  // As on ADI's other receivers, there is no second pulse until the first cause is dealt with.
  if (!pending(registers)) pin_.trigger();
  status_ |= bit(source);
  latched_ = true;
}

void InterruptController::follow(Interrupt source, bool holds, const Registers& registers) {
  if (!holds || !enabled(source, registers)) {
    holding_ &= ~bit(source);
  } else if ((holding_ & bit(source)) == 0) {
    holding_ |= bit(source);
    raise(source, registers);
  }
}

void InterruptController::clear(const RegisterWrite& write) {
  for (const SourceBits& bits : sources) {
    if (write.sets(bits.clear)) status_ &= ~bit(bits.source);
  }
}

bool InterruptController::pending(const Registers& registers) const {
  for (const SourceBits& bits : sources) {
    if ((status_ & bit(bits.source)) != 0 && registers[bits.mask] != 0) return true;
  }
  return false;
}

std::vector<host_port::PendingBits> InterruptController::pending_sources(
    const Registers& registers) const {
  std::vector<host_port::PendingBits> found;
  for (const SourceBits& bits : sources) {
    if ((status_ & bit(bits.source)) != 0 && registers[bits.mask] != 0) {
      found.push_back({bits.status.map(), bits.status.address(), bits.clear.address(),
                       bits.status.begin()->mask()});
    }
  }
  return found;
}

host_port::IntrqLevel InterruptController::tick(std::int64_t edge, const Registers& registers) {
  using Drive = host_port::IntrqPin::Drive;
  constexpr std::array pulse_periods{3, 15, 63, 0};
  constexpr std::array drives{Drive::open_drain, Drive::active_low, Drive::active_high,
                              Drive::open_drain};
  latched_ = false;
  return pin_.tick(edge, pulse_periods[registers[vdp::INTRQ_DUR_SEL]], pending(registers),
                   drives[registers[vdp::INTRQ_OP_SEL]]);
}

void InterruptController::show(RegisterBytes& state) const {
  for (const SourceBits& bits : sources) state.set(bits.status, (status_ & bit(bits.source)) != 0);
}

}  // namespace advsim::adv728x
