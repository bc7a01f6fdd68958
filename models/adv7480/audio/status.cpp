#include "advsim/models/adv7480/audio/status.hpp"

#include <utility>

#include "advsim/models/adv7480/registers/registers.hpp"

namespace advsim::audio {

Readback to_readback(const Status& status, const Conditions& events) {
  using namespace adv7480;
  static constexpr std::pair<Condition, Field> interrupts[] = {
      {Condition::mode_change, io::AUDIO_MODE_CHNG_RAW},
      {Condition::parity_error, io::PARITY_ERROR_RAW},
      {Condition::packet_error, io::AUDIO_PCKT_ERR_RAW},
      {Condition::irregular_clock, io::VCLK_CHNG_RAW},
      {Condition::flat_line, io::AUDIO_FLT_LINE_RAW},
      {Condition::new_n, io::CHANGE_N_RAW},
      {Condition::new_cts, io::CTS_PASS_THRSH_RAW},
      {Condition::new_sample_rate, io::NEW_SAMP_RT_RAW},
      {Condition::underflow, io::FIFO_UNDERFLO_RAW},
      {Condition::overflow, io::FIFO_OVERFLO_RAW},
      {Condition::near_underflow, io::FIFO_NEAR_UFLO_RAW},
      {Condition::near_overflow, io::FIFO_NEAR_OVFL_RAW},
  };

  Readback readback;
  readback.set(hdmi_map::AUDIO_PLL_LOCKED, status.pll_locked);
  readback.set(hdmi_map::AUDIO_SAMPLE_PCKT_DET, status.samples_seen);
  readback.set(hdmi_map::AUDIO_CHANNEL_MODE, status.multichannel);
  readback.set(hdmi_map::N, status.acr.n);
  readback.set(hdmi_map::CTS, status.acr.cts);
  for (int i = 0; i < 5; ++i) {
    readback.set_byte(Map::hdmi_map, static_cast<std::uint8_t>(hdmi_map::CS_DATA.address() + i),
                      static_cast<std::uint8_t>(status.channel_status >> 8 * i));
  }
  readback.set(io::CS_DATA_VALID_RAW, status.channel_status_valid);
  readback.set(io::INTERNAL_MUTE_RAW, status.muted);
  readback.set(io::AUDIO_CH_MD_RAW, status.multichannel);
  readback.set(io::AUDIO_C_PCKT_RAW, status.acr_seen);
  for (const auto& [condition, field] : interrupts) {
    if (events.has(condition)) readback.set(field, 1);
  }
  return readback;
}

}  // namespace advsim::audio
