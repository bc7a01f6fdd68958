#pragma once

#include <optional>

#include "advsim/models/adv7480/chip_module.hpp"
#include "advsim/stimuli/hdmi/cec/line_module.hpp"
#include "advsim/stimuli/hdmi/cec/peer_module.hpp"
#include "advsim/stimuli/hdmi/mhl/source_module.hpp"
#include "advsim/stimuli/hdmi/source_module.hpp"
#include "advsim/stimuli/pixel/source_module.hpp"
#include "advsim/testbenches/board/adv7480_setup.hpp"
#include "advsim/testbenches/board/board_module.hpp"
#include "advsim/testbenches/receivers/i2s/receiver_module.hpp"

namespace advsim {

class Adv7480BoardModule : public BoardModule {
  std::unique_ptr<Adv7480Module> own_chip_;  // First, since `chip` may be this.

 public:
  Adv7480Module& chip;
  I2sReceiverModule audio_receiver;
  std::optional<HdmiSourceModule> source;
  std::optional<MhlSourceModule> mhl_source;
  std::optional<PixelSourceModule> pixel_source;
  std::optional<CecPeerModule> cec_peer;

  Adv7480BoardModule(const sc_core::sc_module_name& name, Adv7480Setup setup,
                     const BoardLevels& levels)
      : Adv7480BoardModule(name, nullptr, setup, levels, {}) {}
  /// Around somebody else's chip, whose options and faults stay its owner's business, as do the
  /// pins that the sources and `parts` do not need.
  Adv7480BoardModule(const sc_core::sc_module_name& name, Adv7480Module& their_chip,
                     Adv7480Setup setup, const BoardLevels& levels, BoardParts parts)
      : Adv7480BoardModule(name, &their_chip, setup, levels, parts) {}

  const ChipView& view() const override;
  SourceStatus sources() const override;
  void take_cec_log(CecLog& log) override;
  void listen(In<AudioBlock>& audio) override { audio_receiver.blocks(audio); }
  sc_core::sc_module& chip_module() override { return chip; }
  ChipTaps taps() override { return chip.taps(); }

 private:
  Adv7480BoardModule(const sc_core::sc_module_name& name, Adv7480Module* their_chip,
                     Adv7480Setup& setup, const BoardLevels& levels, BoardParts parts);
  void wire_source(HdmiSourceModule& hdmi, const BoardLevels& levels);
  void wire_source(MhlSourceModule& mhl, const BoardLevels& levels);
  void wire_receivers(bool on_pixel_port, const BoardLevels& levels);
  void wire_spi(Level level);

  CecLineModule cec_line_{"cec_line"};
  sc_core::sc_signal<bool>& hot_plug_ = add_wire("HPD");
};

}  // namespace advsim
