#include "advsim/models/adv7480/audio/settings.hpp"

#include <algorithm>
#include <utility>

namespace advsim::audio {

ProcessorSettings processor_settings(const Adv7480Settings& chip) {
  using namespace adv7480::hdmi_map;
  static constexpr std::pair<Condition, Field> masks[] = {
      {Condition::compressed, MT_MSK_COMPRS_AUD},
      {Condition::mode_change, MT_MSK_AUD_MODE_CHNG},
      {Condition::parity_error, MT_MSK_PARITY_ERR},
      {Condition::irregular_clock, MT_MSK_VCLK_CHNG},
      {Condition::audio_pll_unlocked, MT_MSK_APLL_UNLOCK},
      {Condition::tmds_pll_unlocked, MT_MSK_VPLL_UNLOCK},
      {Condition::no_acr, MT_MSK_ACR_NOT_DET},
      {Condition::flat_line, MT_MSK_FLATLINE_DET},
      {Condition::underflow, MT_MSK_FIFO_UNDERFLOW},
      {Condition::overflow, MT_MSK_FIFO_OVERFLOW},
      {Condition::av_mute, MT_MSK_AVMUTE},
      {Condition::dvi, MT_MSK_NOT_HDMIMODE},
      {Condition::new_cts, MT_MSK_NEW_CTS},
      {Condition::new_n, MT_MSK_NEW_N},
      {Condition::channel_mode_change, MT_MSK_CHMOD_CHNG},
      {Condition::packet_error, MT_MSK_APCKT_ECC_ERR},
      {Condition::no_tmds_clock, MT_MSK_TMDS_CLK},
  };
  const adv7480::Registers& registers = chip.registers;

  ProcessorSettings settings;
  settings.in_reset = chip.in_reset;
  settings.running = chip.core_powered && !chip.in_reset;
  for (const auto& [condition, field] : masks) settings.masks.set(condition, registers[field] != 0);
  settings.cts_threshold = registers[CTS_CHANGE_THRESHOLD];
  settings.mute.forced = registers[MUTE_AUDIO] != 0;
  settings.mute.stay_muted = registers[NOT_AUTO_UNMUTE] != 0;
  settings.mute.wait = milliseconds(250) * std::min(registers[WAIT_UNMUTE], 4);
  settings.mute.speed = registers[AUDIO_MUTE_SPEED];
  if (registers[MAN_AUDIO_DL_BYPASS] != 0) {
    settings.mute.bypass_delay_line = registers[AUDIO_DELAY_LINE_BYPASS] != 0;
  }
  return settings;
}

PortSettings port_settings(const Adv7480Settings& chip) {
  using namespace adv7480;
  constexpr int spdif_mode = 3;
  const Registers& registers = chip.registers;
  const int mode = registers[hdmi_map::I2SOUTMODE];
  const int mclk = registers[dpll::MCLK_FS_N];

  PortSettings settings;
  settings.driven = !chip.in_reset && registers[io::TRI_AUD] == 0 && registers[io::PDN_AUD] == 0;
  if (mode != spdif_mode) settings.justification = static_cast<I2sJustification>(mode);
  settings.width = registers[hdmi_map::I2SBITWIDTH];
  settings.tdm = registers[hdmi_map::I2S_TDM_MODE_ENABLE] != 0;
  settings.spdif = mode == spdif_mode || registers[hdmi_map::MUX_SPDIF_TO_I2S_EN] != 0;
  settings.mclk_per_frame = mclk <= 5 ? (mclk + 1) * 128 : 0;
  return settings;
}

}  // namespace advsim::audio
