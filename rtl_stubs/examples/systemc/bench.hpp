#pragma once

#include <advsim/advsim.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "Vsoc.h"
#include "capture.hpp"

struct BenchOptions {
  advsim::Part part{};
  advsim::Adv7480Options chip;  ///< An ADV728x takes the seed and the corner.
  std::string harness;
  bool has_source = false;
  int lanes = 4;  ///< How many of an ADV7480's the SoC listens to.
};

/// A chip in a harness, and soc.sv as its host. The SoC listens on the same pins as the harness.
class Bench : public sc_core::sc_module {
 public:
  Capture rtl;
  std::map<std::string, int> rtl_flags;  ///< How often each was raised.

  /// From advsim's receivers. Frames count once the chip has locked to its source, if it has one.
  std::vector<advsim::Frame> frames;
  std::vector<advsim::AudioBlock> audio;

  Bench(const sc_core::sc_module_name& name, const BenchOptions& options);

  bool configured() const { return configured_; }
  advsim::FindingLog conclude() { return board_->conclude(); }

 private:
  using Bit = sc_core::sc_signal<bool>;
  using Bus = sc_core::sc_signal<std::uint32_t>;

  template <class Chip>
  void add_board(Chip& chip, const std::string& options);
  /// The wire that the harness has put on a pin, or else one that stays low.
  sc_core::sc_signal_in_if<bool>& wire_of(advsim::OutPin<bool>* pin);
  // Null for a port that the chip lacks.
  void wire_ports(advsim::Bt656Outputs* pixels, advsim::DphyOutputs* mipi, advsim::I2sOutputs* i2s);
  void wire_soc();

  void release_reset();
  void take_video();
  void take_audio();
  void take_i2c_flags();
  void take_frame(const advsim::Frame& frame);

  Vsoc soc_{"soc"};
  std::optional<advsim::Adv728xModule> adv728x_;
  std::optional<advsim::Adv7480Module> adv7480_;
  std::optional<advsim::Harness> board_;
  advsim::I2cBusModule i2c_{"i2c"};
  bool has_source_;

  sc_core::sc_clock clk_{"clk", 250, sc_core::SC_NS};
  Bit rst_n_, low_, reset_n_, pwrdwn_n_, alsb_, configured_;
  Bit video_clk_, field_start_, field_end_, line_start_, audio_right_, audio_valid_;
  Bus lanes_, i2c_flags_, video_data_, video_valid_, video_type_, video_flags_, audio_sample_;

  advsim::In<advsim::Frame> frames_in_{"frames", [this](const auto& frame) { take_frame(frame); }};
  advsim::In<advsim::AudioBlock> audio_in_{"audio",
                                           [this](const auto& block) { audio.push_back(block); }};
};
