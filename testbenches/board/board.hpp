#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "advsim/models/common/chip_tap.hpp"
#include "advsim/models/core/fault.hpp"
#include "advsim/models/core/not_copied.hpp"
#include "advsim/models/core/register_field.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/host/i2c/master.hpp"
#include "advsim/stimuli/host/script/runner.hpp"
#include "advsim/stimuli/host/spi/master.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/board/receivers.hpp"

namespace advsim {

class Bt656Port;
class DphyTransmitter;
class I2sPort;
struct Adv728xSetup;
struct Adv7480Setup;

/// Throws InputError for a fault that only shows at a finer level than a Board's.
void require_tlm_fault(const Fault& fault);

/// An evaluation board without a simulation kernel, at `tlm` level: a chip, its sources, a host
/// that runs scripts, and receivers on its ports. It gives what BoardModule gives, and can be
/// copied, so that many trials start from one locked state. attach(), in setup.hpp, adds sources.
class Board : public BoardView {
 public:
  /// The copy may run on another thread, unless a source reads from a pipe.
  virtual std::unique_ptr<Board> clone() const = 0;

  Time now() const { return now_; }
  Time next_event();
  void run_until(Time time);
  void run_for(Time duration) { run_until(now_ + duration); }
  void run_scripts();
  /// Begins more scripts, with no power-up and the pins as they are. The earlier ones must be over.
  void begin_scripts(ScriptPlan plan);
  bool scripts_busy() const { return runner_.finished_at() == never; }

  // For attach(). Sources of the other family are an InputError.
  virtual void attach_sources(Adv728xSetup& sources);
  virtual void attach_sources(Adv7480Setup& sources);
  /// What the HDMI source has read. Throws InputError if there is no such source.
  virtual EdidBytes source_edid() const;

  /// Pulls a source's cable, or puts it back: that on AIN `pin`, or for 0 every video source's.
  /// Throws InputError if there is no such source.
  virtual void set_plugged(bool plugged, int pin) = 0;
  /// To the chip or its sources. The time is since power-on, and one that has passed means now.
  /// Throws InputError for a fault that this board cannot have or would not see.
  void inject(Fault fault);

  /// Runs until the chip has locked. False if `limit` passes first.
  bool run_to_lock(Time limit = milliseconds(300));

  /// The first frame that begins from now on, unless `limit` passes first. Discards any before it.
  std::optional<Frame> next_frame(Time limit = milliseconds(200));

  /// A transfer on the bus, taking its time. Not while a script runs.
  I2cResult transfer(const I2cTransfer& messages);
  /// The same in parts, for a caller that keeps the clock: run until it is no longer busy.
  void begin_transfer(const I2cTransfer& messages) { host_.begin(now_, messages); }
  bool transfer_busy() const { return host_.busy(); }
  I2cResult transfer_result() const { return host_.result(); }
  std::uint8_t read_register(std::uint8_t device, std::uint8_t address);

  /// One frame on SPI, taking its time, and a byte from SPI_MISO for each sent. Not while a script
  /// runs. Throws InputError for a chip without SPI.
  SpiBytes spi_transfer(SpiBytes bytes, const SpiTiming& timing = {});
  /// The same in parts.
  void begin_spi_transfer(SpiBytes bytes, const SpiTiming& timing = {});
  bool spi_busy() const { return spi_.busy(); }
  const SpiBytes& spi_received() const { return spi_.received(); }
  virtual bool has_spi() const { return false; }

  /// As a driver would: reads or rewrites the field's registers, turning to its page and back if it
  /// is on one. Maps must be at their usual addresses.
  int read(const Field& field);
  void write(const Field& field, int value);

  /// RESET, PWRDWN, ALSB and DIAG. Scripts drive them too, so set them only after those have ended.
  const ScriptPinLevels& pins() const { return pins_; }
  void set_pins(const ScriptPinLevels& pins);

  /// The level of an interrupt pin, counted from 0, with its pull-up.
  bool intrq(int index) const { return view().intrq(index); }
  bool locked() const { return view().locked(); }
  bool free_running() const { return view().free_running(); }
  PowerDraw power_draw() const { return view().power_draw({}); }
  /// The chip's reasons for giving no picture.
  std::vector<Finding> diagnose() const { return view().diagnose(now_); }

  /// Shows `tap` what crosses the chip's ports, which with `every_port` include a video port that
  /// has no receiver. A copy of the board has no tap.
  virtual void set_tap(ChipTap* tap, bool every_port) = 0;

  /// Empties every outbox but `frames` and `audio`, those of the sources too. An owner that does
  /// not read them must call this, or they grow.
  virtual void discard_records();

  Outbox<Frame> frames;
  Outbox<AudioBlock> audio;
  Outbox<AncillaryPacket> ancillary;
  Outbox<I2cRecord> records;
  FindingLog findings;

 protected:
  Board(ScriptPlan scripts, Receivers receivers)
      : runner_(std::move(scripts)), pins_(runner_.pins()), receivers_(std::move(receivers)) {}
  Board(const Board&) = default;
  Board& operator=(const Board&) = default;

  // The chip and its sources.
  virtual Time next_device_event() = 0;
  virtual void step_devices(Time time) = 0;
  virtual I2cTarget& bus(Time time) = 0;
  virtual void run_host(Time time, ScriptRunner& runner) { runner.advance_to(time, {&bus(time)}); }
  virtual void run_spi(Time /*time*/, SpiMaster& /*master*/) {}
  virtual void give_fault(const Fault& fault) = 0;
  virtual void drive_pins(Time time, const ScriptPinLevels& pins) = 0;
  /// Makes a map reachable, and gives its 7-bit address.
  virtual std::uint8_t open_map(int map) = 0;
  virtual void close_map(int /*map*/) {}

  bool alsb() const { return pins_.alsb; }
  void receive(Bt656Port& port);
  void receive(DphyTransmitter& port);
  void receive(I2sPort& port);
  void log(Outbox<Finding>& outbox);

  NotCopied<ChipTap*> tap_;

 private:
  void step(Time time);
  template <class Item>
  void receive(Outbox<Item>& outbox);

  ScriptRunner runner_;
  ScriptPinLevels pins_;
  I2cMaster host_;
  SpiMaster spi_;
  Receivers receivers_;
  Time now_ = 0;
};

}  // namespace advsim
