#pragma once

#include <list>
#include <map>
#include <optional>
#include <string>
#include <systemc>
#include <vector>

#include "Vsoc.h"
#include "advsim/models/adv728x/chip_module.hpp"
#include "advsim/models/adv7480/chip_module.hpp"
#include "advsim/stimuli/analog/source_module.hpp"
#include "advsim/stimuli/hdmi/source_module.hpp"
#include "advsim/stimuli/hdmi/tmds/wires_module.hpp"
#include "advsim/stimuli/host/i2c/bus_module.hpp"
#include "advsim/testbenches/board/setup.hpp"
#include "advsim/testbenches/receivers/bt656/wires_module.hpp"
#include "advsim/testbenches/receivers/csi2/wires_module.hpp"
#include "advsim/testbenches/receivers/i2s/wires_module.hpp"
#include "capture.hpp"

/// A source, a chip and soc.sv, with advsim's receivers listening on the same pins as the SoC's.
class Bench : public sc_core::sc_module {
 public:
  Capture rtl;
  std::map<std::string, int> rtl_flags;  ///< How often each was raised.

  /// From advsim's receivers. Frames count once the chip has locked to its source, if it has one.
  std::vector<advsim::Frame> frames;
  std::vector<advsim::AudioBlock> audio;

  /// `lanes` is how many of an ADV7480's the SoC listens to.
  Bench(const sc_core::sc_module_name& name, advsim::BoardSetup setup, int lanes);

  bool configured() const { return configured_; }
  void diagnose();

 private:
  using Bit = sc_core::sc_signal<bool>;
  using Bus = sc_core::sc_signal<std::uint32_t>;

  void add_chip(advsim::Adv728xSetup& setup, int lanes);
  void add_chip(advsim::Adv7480Setup& setup, int lanes);
  template <class Chip>
  void wire_control(Chip& chip);
  void listen_to(advsim::Bt656Outputs& port);
  void listen_to(advsim::DphyOutputs& port, int lanes);
  void wire_soc();

  void release_reset();
  void take_video();
  void take_audio();
  void take_i2c_flags();
  void take_frame(const advsim::Frame& frame);

  Vsoc soc_{"soc"};
  std::list<advsim::AnalogSourceModule> cameras_;
  std::optional<advsim::HdmiSourceModule> player_;
  std::optional<advsim::Adv728xModule> adv728x_;
  std::optional<advsim::Adv7480Module> adv7480_;
  std::optional<advsim::Bt656ReceiverModule> bt656_receiver_;
  std::optional<advsim::Csi2ReceiverModule> csi2_receiver_;
  std::optional<advsim::I2sReceiverModule> i2s_receiver_;

  advsim::I2cBusModule i2c_{"i2c"};
  advsim::TmdsWires tmds_{"tmds"};
  advsim::Bt656Wires pixels_{"pixels"};
  std::optional<advsim::Csi2Wires> mipi_;
  advsim::I2sWires i2s_{"i2s"};

  sc_core::sc_clock clk_{"clk", 250, sc_core::SC_NS};
  Bit rst_n_, low_, reset_n_, pwrdwn_n_, alsb_, configured_, five_volts_, hot_plug_;
  Bit video_clk_, field_start_, field_end_, line_start_, audio_right_, audio_valid_;
  Bus lanes_, i2c_flags_, video_data_, video_valid_, video_type_, video_flags_, audio_sample_;

  advsim::In<advsim::Frame> frames_in_{"frames", [this](const auto& frame) { take_frame(frame); }};
  advsim::In<advsim::AudioBlock> audio_in_{"audio",
                                           [this](const auto& block) { audio.push_back(block); }};
};
