#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/control/interrupts.hpp"
#include "advsim/models/adv728x/control/sdp_readback.hpp"
#include "advsim/models/adv728x/control/settings_outbox.hpp"
#include "advsim/models/adv728x/control/vbi_readback.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"
#include "advsim/models/common/host_port/alsb_watch.hpp"
#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/common/host_port/i2c_faults.hpp"
#include "advsim/models/common/host_port/reset_sequencer.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/register_usage.hpp"
#include "advsim/models/protocols/i2c/target.hpp"

namespace advsim {

/// An ADV728x's control port: reset, the registers behind the I2C slave, interrupts, DIAG and GPOs.
class Adv728xControl : public I2cTarget {
 public:
  /// These change on the first crystal edge after their cause.
  struct Pins {
    bool intrq = true;  ///< High while it is not driven, as its pull-up would leave it.
    bool intrq_driven = false;
    std::array<bool, 3> gpo{};  ///< Low while they are not driven.
    bool gpo_driven = false;
  };

  explicit Adv728xControl(Part part) : part_(require_family(part, Family::adv728x)) {}

  // Each is stamped a crystal period after its cause. A part sends none for a port that it lacks.
  adv728x::SettingsOutbox<CoreSettings> registers;
  adv728x::SettingsOutbox<AfeSettings> afe;
  adv728x::SettingsOutbox<Bt656Settings> bt656;
  adv728x::SettingsOutbox<Csi2Settings> csi2;
  adv728x::SettingsOutbox<DphySettings> dphy;
  Outbox<Finding> findings;

  // RESET and PWRDWN start high, ALSB low. A level acts once all else at `now` has happened, so
  // the order of calls within an instant does not matter and a pulse of no width is no pulse.
  void set_reset(Time now, bool level) { set_input(now, new_inputs_.reset, level); }
  void set_pwrdwn(Time now, bool level) { set_input(now, new_inputs_.pwrdwn, level); }
  void set_alsb(Time now, bool level) { set_input(now, new_inputs_.alsb, level); }
  /// `index` is 0 for DIAG1 and 1 for DIAG2. Throws InputError if the part has no such pin.
  void set_diag(Time now, int index, double volts);

  void put(const Stamped<SdpStatus>& status) { statuses_.push(status.time, status.value); }
  void put(const Stamped<VdpLine>& line) { vdp_lines_.push(line.time, line.value); }
  void put(const Stamped<AfeActivity>& activity) { activity_.push(activity.time, activity.value); }

  bool select(Time now, std::uint8_t address_byte) override;
  bool write(Time now, std::uint8_t byte) override;
  std::uint8_t read(Time now) override;
  void stop(Time now) override;
  bool jams_sdata(Time now, I2cCue cue) override;

  /// Takes `i2c_nack` and `sda_stuck`, which host_port::I2cFaults describes, and ignores other
  /// kinds.
  void inject(const Fault& fault) { faults_.inject(fault); }

  Time next_event() const;
  void advance_to(Time now);

  /// Every present reason for no frames, or only free-run, each with its cure.
  std::vector<Finding> diagnose(Time now);

  Part part() const { return part_; }
  const Pins& pins() const { return pins_; }
  const RegisterUsage& usage() const { return usage_; }
  const adv728x::Registers& register_values() const { return core_.registers; }
  const CoreSettings& core() const { return core_; }
  bool reset_pin() const { return new_inputs_.reset; }
  bool alsb_pin() const { return new_inputs_.alsb; }
  bool locked() const { return sdp_.status().in_lock; }
  bool free_running() const { return sdp_.status().free_run; }

  /// What a read would give at `now`, with none of its side effects.
  std::uint8_t peek(Time now, adv728x::Map map, std::uint8_t address) const;

 private:
  struct Inputs {
    bool reset = true;
    bool pwrdwn = true;
    bool alsb = false;
    std::array<double, 2> diag{};
  };

  template <class T>
  void set_input(Time now, T& input, T level) {
    if (input == level) return;
    advance_to(now);
    input = level;
    new_inputs_due_ = now + 1;
  }

  void take_inputs();
  void enter_reset();
  bool write_register(Time now, const adv728x::RegisterWrite& write);
  void settle(Time cause);
  void follow_conditions();
  void tick_after(Time cause);
  void tick(Time now);

  adv728x::Map addressed_map() const;

  Part part_;
  CoreSettings core_;
  host_port::ResetSequencer reset_{host_port::SoftReset::silences_i2c};
  adv728x::InterruptController interrupts_;
  adv728x::SdpReadback sdp_;
  adv728x::VbiReadback vbi_;
  host_port::AlsbWatch straps_{adv728x::main_device(false)};
  host_port::FirmwareWatch firmware_;
  RegisterUsage usage_;
  host_port::I2cFaults faults_;
  int last_read_ = -1;  ///< The subaddress of the last byte read, if none has been written since.

  Inputs inputs_;
  Inputs new_inputs_;
  Time new_inputs_due_ = 1;  ///< So the levels at time 0 are the levels at power-up.
  Schedule<SdpStatus> statuses_;
  Schedule<VdpLine> vdp_lines_;
  Schedule<AfeActivity> activity_;
  AfeActivity activity_so_far_;
  Pins pins_;
  Time tick_due_ = never;

  /// `user` stands for the whole main map, and subaddress 256 is past the end.
  host_port::RegisterCursor<adv728x::Map, adv728x::map_count> cursor_;
};

}  // namespace advsim
