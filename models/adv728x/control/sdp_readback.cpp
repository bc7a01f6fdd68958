#include "advsim/models/adv728x/control/sdp_readback.hpp"

namespace advsim::adv728x {

void SdpReadback::update(const SdpStatus& status, const Registers& registers,
                         InterruptController& interrupts) {
  const auto raise_if = [&](bool happened, Interrupt source) {
    if (happened) interrupts.raise(source, registers);
  };
  const auto changed = [&](auto member) { return status.*member != status_.*member; };
  const bool lost = status_.in_lock && !status.in_lock;
  raise_if(status.in_lock && !status_.in_lock, Interrupt::sd_lock);
  raise_if(lost, Interrupt::sd_unlock);
  raise_if(changed(&SdpStatus::free_run), Interrupt::free_run_change);
  raise_if(changed(&SdpStatus::even_field), Interrupt::field_change);
  raise_if(changed(&SdpStatus::output_50_hz), Interrupt::output_rate_change);
  raise_if(changed(&SdpStatus::v_lock), Interrupt::v_lock_change);
  raise_if(changed(&SdpStatus::h_lock), Interrupt::h_lock_change);
  raise_if(changed(&SdpStatus::standard), Interrupt::standard_change);
  raise_if(changed(&SdpStatus::secam_lock), Interrupt::secam_lock_change);
  raise_if(changed(&SdpStatus::pal_switch_lock), Interrupt::pal_switch_lock_change);
  raise_if(status.limit_violations != 0, Interrupt::limit_violation);

  lock_was_lost_ = lock_was_lost_ || lost;
  limit_violations_ |= status.limit_violations;
  status_ = status;
}

void SdpReadback::power_down() {
  lock_was_lost_ = lock_was_lost_ || status_.in_lock;
  // The standard stays, so that waking to the same input is not taken for a change of source.
  SdpStatus stopped;
  stopped.standard = status_.standard;
  stopped.output_50_hz = status_.output_50_hz;
  status_ = stopped;
}

void SdpReadback::written(const RegisterWrite& write) {
  if (write.sets(user2::CAPTURE_VALUE)) captured_average_ = status_.luma_average;
  if (write.sets(vdp::CHX_MIN_MAX_INTRQ_CLR)) limit_violations_ = 0;
}

bool SdpReadback::rovi_selected(const Registers& registers) const {
  const int present = (status_.pseudo_sync ? 1 : 0) | (status_.colour_stripe ? 2 : 0);
  return (registers[vdp::MV_INTRQ_SEL] & present) != 0;
}

void SdpReadback::show_status_registers(RegisterBytes& state) const {
  state.set(user::IN_LOCK, status_.in_lock);
  state.set(user::LOST_LOCK, lock_was_lost_ || !status_.in_lock);
  state.set(user::FSC_LOCK, status_.fsc_lock);
  state.set(user::FOLLOW_PW, status_.follow_peak_white);
  state.set(user::AD_RESULT, static_cast<int>(status_.standard));
  state.set(user::COL_KILL, status_.colour_kill);

  state.set(user::MVCS_DET, status_.colour_stripe);
  state.set(user::MVCS_T3, status_.colour_stripe_type3);
  state.set(user::MV_PS_DET, status_.pseudo_sync);
  state.set(user::MV_AGC_DET, status_.agc_pulses);
  state.set(user::LL_NSTD, status_.line_length_nonstandard);
  state.set(user::FSC_NSTD, status_.subcarrier_nonstandard);

  state.set(user::INST_HLOCK, status_.instant_h_lock);
  state.set(user::SD_OP_50HZ, status_.output_50_hz);
  state.set(user::STATUS3_BIT3, status_.in_lock);
  state.set(user::FREE_RUN_ACT, status_.free_run);
  state.set(user::STD_FLD_LEN, status_.standard_field_length);
  state.set(user::INTERLACED, status_.interlaced);
  state.set(user::PAL_SW_LOCK, status_.pal_switch_lock);
}

void SdpReadback::show(RegisterBytes& state) const {
  show_status_registers(state);

  state.set(user::LG, status_.luma_gain);
  state.set(user::CG, status_.chroma_gain);
  state.set(user::ST_NOISE_VLD, status_.sync_noise_valid);
  state.set(user::ST_NOISE, status_.sync_noise);
  state.set(user::LB_LCT, status_.letterbox[0]);
  state.set(user::LB_LCM, status_.letterbox[1]);
  state.set(user::LB_LCB, status_.letterbox[2]);
  state.set(user2::Y_AVERAGE, captured_average_);

  state.set(vdp::EVEN_FIELD, status_.even_field);
  state.set(vdp::CHX_MIN_MAX_INTRQ, limit_violations_ != 0);
  state.set(vdp::SD_OP_50HZ, status_.output_50_hz);
  state.set(vdp::SD_V_LOCK, status_.v_lock);
  state.set(vdp::SD_H_LOCK, status_.h_lock);
  state.set(vdp::SCM_LOCK, status_.secam_lock);
  state.at(Map::vdp, vdp::Y_CHANNEL_MIN_VIOLATION.address()) = limit_violations_;
}

}  // namespace advsim::adv728x
