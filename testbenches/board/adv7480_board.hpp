#pragma once

#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/testbenches/board/adv7480_with_sources.hpp"
#include "advsim/testbenches/board/board.hpp"

namespace advsim {

class Adv7480Board : public Board {
 public:
  explicit Adv7480Board(Adv7480Setup setup);

  HdmiSource& source() { return devices_.hdmi.value(); }
  MhlSource& mhl_source() { return devices_.mhl.value(); }
  CecPeer& cec_peer() { return devices_.cec_peer.value(); }
  Adv7480& chip() { return devices_.chip; }
  Adv7480WithSources& devices() { return devices_; }
  /// As Adv7480WithSources::attach(), at the present.
  void attach(Adv7480Setup sources);

  void set_plugged(bool plugged, int pin) override;
  void discard_records() override;
  bool has_spi() const override { return true; }
  std::unique_ptr<Board> clone() const override { return std::make_unique<Adv7480Board>(*this); }
  using Board::attach_sources;
  void attach_sources(Adv7480Setup& sources) override { attach(std::move(sources)); }
  EdidBytes source_edid() const override;
  void set_tap(ChipTap* tap, bool every_port) override;
  const ChipView& view() const override { return devices_.chip; }
  SourceStatus sources() const override { return devices_.sources(); }
  void take_cec_log(CecLog& log) override;

  Outbox<I2cRecord> ddc_records;

 private:
  Time next_device_event() override { return devices_.next_event(); }
  void step_devices(Time time) override;
  void run_host(Time time, ScriptRunner& runner) override;
  void run_spi(Time time, SpiMaster& master) override;
  I2cTarget& bus(Time time) override { return chip().bus_at(time); }
  void give_fault(const Fault& fault) override;
  void drive_pins(Time time, const ScriptPinLevels& pins) override;
  std::uint8_t open_map(int map) override;

  Adv7480WithSources devices_;
  bool on_pixel_port_;  ///< The video receiver.
};

}  // namespace advsim
