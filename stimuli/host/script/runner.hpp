#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "advsim/stimuli/host/i2c/master.hpp"
#include "advsim/stimuli/host/script/script.hpp"
#include "advsim/stimuli/host/script/spi_host.hpp"

namespace advsim {

/// A write that resets the chip before it can acknowledge.
struct SoftReset {
  std::uint8_t address = 0;
  std::uint8_t subaddress = 0;
  std::uint8_t bit_mask = 0;
};

/// What to run, and the little that the runner must know of the chip. Addresses have 7 bits.
struct ScriptPlan {
  std::vector<Script> scripts;
  bool alsb_high = false;
  std::vector<std::uint8_t> chip_addresses;  ///< Silence anywhere else is only a note.
  std::vector<SoftReset> soft_resets;
  I2cTiming timing{};
  std::optional<ScriptSpi> spi{};
  std::optional<std::uint8_t> main_address{};  ///< With ALSB low; high adds 1.
};

struct ScriptPinLevels {
  bool reset = false;   ///< Active low.
  bool pwrdwn = false;  ///< Active low.
  bool alsb = false;
  double diag1 = 0;  ///< Volts.
  double diag2 = 0;
};

/// Powers a chip up as its data sheet asks, then runs scripts in order. It goes on after a NACK or
/// a failed check. The bus side is wired as I2cMaster's is, and with ScriptPlan::spi also as
/// SpiMaster's is; pass on pins() at every event.
class ScriptRunner {
 public:
  Outbox<I2cRecord> records;
  Outbox<Finding> findings;

  /// PWRDWN rises this long after time 0, standing for the supplies' ramp. Model-defined.
  static constexpr Time supply_ramp = microseconds(100);
  /// What a `pin` command takes, so that no pulse is lost in an instant.
  static constexpr Time pin_time = microseconds(1);
  /// The pause between the reads of a `poll`.
  static constexpr Time poll_pause = milliseconds(1);

  explicit ScriptRunner(ScriptPlan plan, Level level = Level::tlm);

  void advance_to(Time now, const I2cTargets& targets = {});
  void advance_to(Time now, const I2cTargets& targets, SpiTarget* spi_target);
  Time next_event() const;

  void sense(Time now, I2cLines lines);
  I2cLines drive() const { return master_.drive(); }

  SpiLines spi_drive() const { return spi_.drive(); }
  void set_miso(bool level) { spi_.set_miso(level); }

  const ScriptPinLevels& pins() const { return pins_; }

  /// When the last script ended; `never` until then.
  Time finished_at() const { return finished_at_; }

 private:
  void begin_command(Time now);
  void begin_transfer(Time now, const I2cTransfer& messages);
  void begin_masked_write(Time now, I2cMessage message);
  void end_transfer(Time now, const I2cResult& result);
  void next_command(Time at);
  void set_pin(const ScriptPinChange& change);
  void judge_nack(Time now, const I2cMessage& message, const I2cResult& result);
  void note_answer(const I2cMessage& message, const I2cResult& result);
  void end_script(Time now);
  bool is_soft_reset(const I2cMessage& message, std::size_t byte) const;
  bool is_chip(int address) const;
  const ScriptCommand& command() const { return plan_.scripts[script_].commands[command_]; }
  std::string place() const;

  ScriptPlan plan_;
  I2cMaster master_;
  SpiHost spi_;
  ScriptPinLevels pins_;
  std::size_t script_ = 0;
  std::size_t command_ = 0;
  I2cBytes last_read_;  ///< Empty if the last transfer was refused.
  /// Of the script that is running: something answered it, or it called the chip's main map.
  bool found_its_mark_ = false;
  std::string first_stray_write_;  ///< As a message; empty if there was none.
  Time command_began_ = 0;
  Time resume_at_ = 0;
  Time finished_at_ = never;
};

}  // namespace advsim
