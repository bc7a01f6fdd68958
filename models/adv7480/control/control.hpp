#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "advsim/models/adv7480/control/edid_port.hpp"
#include "advsim/models/adv7480/control/hot_plug.hpp"
#include "advsim/models/adv7480/control/interrupts.hpp"
#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/common/host_port/alsb_watch.hpp"
#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/common/host_port/i2c_faults.hpp"
#include "advsim/models/common/host_port/register_access.hpp"
#include "advsim/models/common/host_port/reset_sequencer.hpp"
#include "advsim/models/core/register_usage.hpp"
#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim {

/// An ADV7480's control port: reset, the registers behind the I2C slave, interrupts, and the
/// link's side signals. MhlSink tells it, as readback, whether the link is HDMI or MHL.
class Adv7480Control : public I2cTarget {
 public:
  /// These change on the first crystal edge after their cause.
  struct Pins {
    std::array<host_port::IntrqLevel, 3> intrq{};  ///< INTRQ1 to INTRQ3.
    bool hpd = false;
    bool terminated = false;  ///< What a source senses on the TMDS pairs.
    bool vbus_en = false;
  };

  /// The slave on DDC, whether wires or CBUS carry that. It only refers to the block, so make one
  /// where it is needed.
  class Ddc : public I2cTarget {
   public:
    explicit Ddc(Adv7480Control& chip) : chip_(&chip) {}
    bool select(Time now, std::uint8_t address_byte) override;
    bool write(Time now, std::uint8_t byte) override;
    std::uint8_t read(Time now) override;
    void stop(Time now) override;

   private:
    bool awake(Time now);
    Adv7480Control* chip_;
  };

  explicit Adv7480Control(adv7480::AbsentMaps absent = adv7480::AbsentMaps::acknowledge)
      : absent_(absent) {}

  /// Changes only, to blocks that start from default settings, a crystal period after their cause.
  Outbox<Stamped<Adv7480Settings>> settings;
  Outbox<Finding> findings;

  // RESET starts high, ALSB and RX_5V low. A level acts once all else at `now` has happened, so the
  // order of calls within an instant does not matter and a pulse of no width is no pulse.
  void set_reset(Time now, bool level) { set_input(now, new_inputs_.reset, level); }
  void set_alsb(Time now, bool level) { set_input(now, new_inputs_.alsb, level); }
  void set_rx_5v(Time now, bool level) { set_input(now, new_inputs_.rx_5v, level); }

  void put(const Stamped<Readback>& bits) { readback_.push(bits.time, bits.value); }

  bool select(Time now, std::uint8_t address_byte) override;
  bool write(Time now, std::uint8_t byte) override;
  std::uint8_t read(Time now) override;
  void stop(Time now) override;
  bool jams_sdata(Time now, I2cCue cue) override;

  /// Takes `i2c_nack` and `sda_stuck`, which host_port::I2cFaults describes, and ignores other
  /// kinds.
  void inject(const Fault& fault) { faults_.inject(fault); }

  // The CBUS map, as the SPI slave reaches it. A read gives nothing while SPI_MISO is not driven.
  void spi_write(Time now, std::uint8_t address, std::uint8_t byte);
  std::optional<std::uint8_t> spi_read(Time now, std::uint8_t address);

  Time next_event() const;
  void advance_to(Time now);

  /// Every present reason for no frames, or only free-run, each with its cure.
  std::vector<Finding> diagnose(Time now);
  /// Those of them that keep firmware from the registers, whichever input it means to use.
  std::vector<Finding> diagnose_access(Time now);
  /// Every present reason for no sound, beyond those that also stop the input's picture.
  std::vector<Finding> diagnose_audio(Time now);

  const Pins& pins() const { return pins_; }
  const RegisterUsage& usage() const { return usage_; }
  const adv7480::Registers& registers() const { return core_.registers; }
  const Adv7480Settings& core() const { return core_; }
  bool reset_pin() const { return new_inputs_.reset; }
  bool alsb_pin() const { return new_inputs_.alsb; }
  bool mhl_mode() const { return interrupts_.state()[adv7480::cbus::MHL_MODE] != 0; }
  bool has_cable() const { return inputs_.rx_5v || mhl_mode(); }
  /// The receiver has locked to a picture.
  bool locked() const;
  bool free_running() const { return interrupts_.state()[adv7480::cp::CP_FREE_RUN] != 0; }

  /// What a read would give.
  std::uint8_t peek(adv7480::Map map, std::uint8_t address) const;

 private:
  struct Inputs {
    bool reset = true;
    bool alsb = false;
    bool rx_5v = false;
  };

  bool cbus_connected() const { return interrupts_.state()[adv7480::cbus::CBUS_CONNECTED] != 0; }
  void set_input(Time now, bool& input, bool level);
  bool spi_awake(Time now);
  void take_inputs();
  void take_readback();
  void enter_reset();
  void write_register(Time now, const host_port::RegisterWrite<adv7480::Map>& write);
  std::uint8_t read_register(adv7480::Map map, std::uint8_t address);
  void settle(Time cause);
  void send_settings(Time cause);
  void tick_after(Time cause);
  void tick(Time now);
  std::uint8_t next_subaddress();

  adv7480::AbsentMaps absent_;
  Adv7480Settings core_;
  Adv7480Settings sent_;
  host_port::ResetSequencer reset_{host_port::SoftReset::spares_i2c};
  host_port::AlsbWatch straps_{adv7480::io_device(false)};
  host_port::RegisterCursor<adv7480::Map, adv7480::map_count> cursor_;
  adv7480::InterruptController interrupts_;
  adv7480::HotPlug hot_plug_;
  adv7480::EdidPort edid_;
  host_port::FirmwareWatch firmware_;
  RegisterUsage usage_;
  host_port::I2cFaults faults_;

  Inputs inputs_;
  Inputs new_inputs_;
  Time new_inputs_due_ = 1;  ///< So the levels at time 0 are the levels at power-up.
  Schedule<Readback> readback_;
  Pins pins_;
  Time tick_due_ = never;
};

}  // namespace advsim
