#include "advsim/testbenches/board/board.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/adv7480/audio/port.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/register_description.hpp"
#include "advsim/models/protocols/bt656/port.hpp"
#include "advsim/models/protocols/dphy/transmitter.hpp"

namespace advsim {

namespace {

constexpr const char* other_family = "these sources are for a chip of the other family";

/// A runner always begins at time 0 with the power-up. This one has been through that with no chip,
/// has set its pins to `pins`, and is about to begin `plan` at `now`.
ScriptRunner runner_from(Time now, const ScriptPinLevels& pins, ScriptPlan plan) {
  plan.alsb_high = pins.alsb;
  Script lead_in;
  const auto set = [&lead_in](ScriptPin pin, double level, double after_power_up) {
    if (level != after_power_up) lead_in.commands.push_back({0, ScriptPinChange{pin, level}});
  };
  set(ScriptPin::reset, pins.reset ? 1 : 0, 1);
  set(ScriptPin::pwrdwn, pins.pwrdwn ? 1 : 0, 1);
  set(ScriptPin::diag1, pins.diag1, 0);
  set(ScriptPin::diag2, pins.diag2, 0);

  ScriptPlan trial_plan;
  trial_plan.scripts = {lead_in};
  ScriptRunner trial(std::move(trial_plan));
  trial.advance_to(never);
  const Time start = std::max(now, trial.finished_at());
  lead_in.commands.push_back({0, ScriptDelay{start - trial.finished_at()}});

  plan.scripts.insert(plan.scripts.begin(), std::move(lead_in));
  ScriptRunner runner(std::move(plan));
  runner.advance_to(start - 1);
  return runner;
}

}  // namespace

void require_tlm_fault(const Fault& fault) {
  if (coarsest_level(fault) == Level::tlm) return;
  refuse_fault(fault, "it does not show at tlm level, at which this board runs");
}

Time Board::next_event() {
  return std::min({next_device_event(), runner_.next_event(), host_.next_event(), spi_.next_event(),
                   receivers_.next_event()});
}

void Board::run_until(Time time) {
  for (Time next = next_event(); next <= time; next = next_event()) step(next);
  now_ = std::max(now_, time);
}

void Board::step(Time time) {
  now_ = time;
  step_devices(time);
  if (runner_.next_event() <= time) {
    run_host(time, runner_);
    set_pins(runner_.pins());
  }
  if (host_.next_event() <= time) host_.advance_to(time, {&bus(time)});
  if (spi_.next_event() <= time) run_spi(time, spi_);
  runner_.records.move_to(records);
  host_.records.move_to(records);
  log(runner_.findings);
  log(host_.findings);
  receivers_.advance_to(time);
  receivers_.frames.move_to(frames);
  receivers_.ancillary.move_to(ancillary);
  receivers_.audio.move_to(audio);
  log(receivers_.findings);
}

void Board::set_pins(const ScriptPinLevels& pins) {
  pins_ = pins;
  drive_pins(now_, pins);
}

template <class Item>
void Board::receive(Outbox<Item>& outbox) {
  outbox.drain([this](const Item& item) {
    if (tap_.value != nullptr) tap_.value->put(item);
    receivers_.put(item);
  });
}

void Board::receive(Bt656Port& port) { receive(port.lines); }
void Board::receive(DphyTransmitter& port) { receive(port.events); }
void Board::receive(I2sPort& port) { receive(port.runs); }

void Board::attach_sources(Adv728xSetup& /*sources*/) { throw InputError(other_family); }
void Board::attach_sources(Adv7480Setup& /*sources*/) { throw InputError(other_family); }
EdidBytes Board::source_edid() const { throw InputError("only the adv7480 has an EDID"); }

void Board::log(Outbox<Finding>& outbox) {
  outbox.drain([this](const Finding& finding) { findings.add(finding); });
}

void Board::inject(Fault fault) {
  check_fault(fault);
  require_tlm_fault(fault);
  fault.time = std::max(fault.time, now_);
  give_fault(fault);
  if (now_ > 0) step_devices(now_);
}

void Board::discard_records() {
  records.take_all();
  ancillary.take_all();
}

void Board::run_scripts() {
  while (runner_.finished_at() == never) run_until(runner_.next_event());
  run_until(runner_.finished_at());
}

void Board::begin_scripts(ScriptPlan plan) {
  if (scripts_busy()) throw InputError("a script is still running");
  runner_ = runner_from(now_, pins_, std::move(plan));
}

bool Board::run_to_lock(Time limit) {
  run_scripts();
  const Time end = now_ + limit;
  while (!locked() && now_ < end) run_for(microseconds(64));
  return locked();
}

std::optional<Frame> Board::next_frame(Time limit) {
  const Time start = now_;
  while (now_ < start + limit) {
    run_for(microseconds(250));
    for (Frame& frame : frames.take_all()) {
      if (frame.start >= start) return std::move(frame);
    }
  }
  return std::nullopt;
}

I2cResult Board::transfer(const I2cTransfer& messages) {
  begin_transfer(messages);
  while (host_.busy()) run_until(host_.next_event());
  return host_.result();
}

void Board::begin_spi_transfer(SpiBytes bytes, const SpiTiming& timing) {
  if (!has_spi()) throw InputError("only the adv7480 has an SPI port");
  if (spi_busy()) throw InputError("an SPI transfer is still under way");
  spi_ = SpiMaster(Level::tlm, timing);
  spi_.begin(now_, std::move(bytes));
}

SpiBytes Board::spi_transfer(SpiBytes bytes, const SpiTiming& timing) {
  begin_spi_transfer(std::move(bytes), timing);
  while (spi_.busy()) run_until(spi_.next_event());
  return spi_.received();
}

std::uint8_t Board::read_register(std::uint8_t device, std::uint8_t address) {
  return transfer({I2cMessage::write(device, {address}), I2cMessage::read(device, 1)}).read.at(0);
}

int Board::read(const Field& field) {
  const std::uint8_t device = open_map(field.map());
  const int value =
      field_value(field, [&](std::uint8_t address) { return read_register(device, address); });
  close_map(field.map());
  return value;
}

void Board::write(const Field& field, int value) {
  const std::uint8_t device = open_map(field.map());
  int below = field.width();
  for (const BitRange& range : field) {
    below -= range.width();
    const int others = read_register(device, range.address) & ~range.mask();
    const int ours = (static_cast<unsigned>(value) >> below << range.lsb) & range.mask();
    transfer(
        {I2cMessage::write(device, {range.address, static_cast<std::uint8_t>(others | ours)})});
  }
  close_map(field.map());
}

}  // namespace advsim
