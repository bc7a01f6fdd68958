#pragma once

#include <functional>
#include <memory>

#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/testbenches/board/board_module.hpp"
#include "advsim/testbenches/board/session/session.hpp"

namespace advsim {

/// Wires a SystemC board to a session, which must outlast it.
class SessionModule : public BlockModule {
 public:
  /// Optional. It is called for a fatal finding, before SystemC's report handler is.
  std::function<void()> on_fatal;

  /// An owner that stops the kernel anyway may clear this, and call the session's look() itself.
  /// Each timer that waits in the kernel makes every edge of a pin dearer.
  bool has_timer = true;

  SessionModule(const sc_core::sc_module_name& name, Session& session, BoardModule& board,
                BoardParts parts);

  /// Before the simulation, once the session has a tracker. Without one, the ports cost nothing.
  void tap_ports();

  /// Reports the closing findings.
  void explain(bool wants_picture = true);
  /// As the session's.
  void finish();

 private:
  Time step(Time time) override;
  /// An export that shows the session's recording each item.
  template <class Item>
  In<Item> tap(const char* name) {
    return {name, [this](const Item& item) { session_.record().put(item); }};
  }

  Session& session_;
  BoardModule& board_;
  std::shared_ptr<FindingHook> hook_;
  bool taps_ports_ = false;

  In<Frame> frames_{"frames", [this](const auto& frame) { session_.add(frame); }};
  In<AudioBlock> audio_{"audio", [this](const auto& block) { session_.add(block); }};
  In<AncillaryPacket> ancillary_{"ancillary", [this](const auto& packet) { session_.add(packet); }};
  In<I2cRecord> records_{"records", [this](const auto& record) { session_.add(record); }};
  In<Time> control_{"control", [this](Time time) { session_.follow_pins(time, board_.view()); }};
  In<PinSamples> analog_{"analog", [this](const PinSamples& samples) {
                           session_.record().put_analog(samples.pin, samples.run);
                         }};
  In<I2cAccess> i2c_{"i2c", [this](const auto& access) { session_.record().put_i2c(access); }};
  In<I2cAccess> ddc_{"ddc", [this](const auto& access) { session_.record().put_ddc(access); }};
  In<SpiAccess> spi_ = tap<SpiAccess>("spi");
  In<DphyEvent> csi2_ = tap<DphyEvent>("csi2");
  In<Bt656Line> bt656_ = tap<Bt656Line>("bt656");
  In<I2sRun> i2s_ = tap<I2sRun>("i2s");
  In<hdmi::Event> hdmi_ = tap<hdmi::Event>("hdmi");
  InPin<bool> cec_{"CEC", true};
  InPin<bool> cbus_{"CBUS", false};
};

}  // namespace advsim
