#include "advsim/testbenches/board/session/recording.hpp"

#include <utility>

#include "advsim/models/common/parts/pins.hpp"

namespace advsim {

command::Results& Recording::open(const std::string& folder, command::ResultOptions options) {
  interrupts_ = static_cast<int>(interrupt_pins(part_).size());
  return results_.emplace(folder, std::string(name_of(part_)), std::move(options));
}

void Recording::track() {
  trackers_.emplace_front(
      [this](const std::string& file) -> std::ostream& { return results()->folder().open(file); },
      I2cLog(part_));
  tracks_into_folder_ = true;
}

void Recording::track(PacketLogs::Open open) {
  trackers_.emplace_back(std::move(open), I2cLog(part_));
}

void Recording::add(const I2cRecord& record) {
  if (!results_) return;
  results_->add(record);
  results_->i2c_log() << log_.line(record) << '\n';
}

void Recording::look(Time from, Time to, const ChipView& chip) {
  coverage.sample(to, chip);
  for (PacketLogs& logs : trackers_) logs.advance_to(to);
  if (results_) results_->observations().status.set_lock(from, chip.locked(), chip.free_running());
}

void Recording::follow_pins(Time now, const ChipView& chip) {
  const auto follow = [&chip](I2cLog& names) {
    if (!chip.reset_pin()) names.reset();
    names.set_alsb(chip.alsb_pin());
  };
  for (PacketLogs& logs : trackers_) follow(logs.register_names());
  if (!results_) return;
  follow(log_);
  for (int pin = 0; pin < interrupts_; ++pin)
    results_->observations().status.set_intrq(now, pin, interrupts_, chip.intrq(pin));
}

void Recording::put_analog(int pin, const AnalogRun& run) {
  if (results_) results_->observations().analog.put(pin, run);
}

void Recording::put_i2c(const I2cAccess& access) {
  for (PacketLogs& logs : trackers_) logs.put_i2c(access);
  if (has_host_) return;
  for (const I2cRecord& record : chips_bus_.take(access)) add(record);
}

void Recording::put_ddc(const I2cAccess& access) {
  for (PacketLogs& logs : trackers_) logs.put_ddc(access);
}

void Recording::sense_cec(Time now, bool level) {
  for (PacketLogs& logs : trackers_) logs.sense_cec(now, level);
}

void Recording::sense_cbus(Time now, bool level) {
  for (PacketLogs& logs : trackers_) logs.sense_cbus(now, level);
}

void Recording::finish(Time now, BoardView& board, const FindingLog& findings,
                       const MarginLog& margins) {
  if (!results_) return;
  for (PacketLogs& logs : trackers_) logs.advance_to(now);
  if (std::exchange(tracks_into_folder_, false)) trackers_.pop_front();
  board.take_cec_log(cec);
  const ChipView& chip = board.view();
  try {
    if (board.sources().cec_peer) results_->log_cec(cec.received, cec.sent);
    results_->set_measurements(margins, chip.power_draw({}),
                               coverage.result(chip, findings, margins));
    results_->finish(now, findings);
  } catch (const std::runtime_error& error) {
    results_.reset();
    throw OutputError(error.what());
  }
  results_.reset();
}

}  // namespace advsim
