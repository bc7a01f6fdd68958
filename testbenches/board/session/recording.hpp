#pragma once

#include <list>
#include <optional>
#include <string>

#include "advsim/models/common/chip_tap.hpp"
#include "advsim/testbenches/board/board_view.hpp"
#include "advsim/testbenches/monitors/coverage/collector.hpp"
#include "advsim/testbenches/monitors/trackers/packet_logs.hpp"
#include "advsim/testbenches/report/results.hpp"

namespace advsim {

/// All that a session keeps for files: coverage and, each if asked, trackers and a folder of
/// results.
class Recording final : public ChipTap {
 public:
  /// Without a host of advsim's, the I2C log is of what the chip saw.
  Recording(Part part, bool has_host) : part_(part), has_host_(has_host), log_(part) {}

  /// Throws InputError if the folder cannot be written in.
  command::Results& open(const std::string& folder, command::ResultOptions options);
  /// Null before open(), and after finish().
  command::Results* results() { return results_ ? &*results_ : nullptr; }
  /// Tracks into the folder, or wherever `open` says.
  void track();
  void track(PacketLogs::Open open);
  bool tracks() const { return !trackers_.empty(); }

  void add(const I2cRecord& record);
  /// As Session's.
  void look(Time from, Time to, const ChipView& chip);
  void follow_pins(Time now, const ChipView& chip);

  void put_analog(int pin, const AnalogRun& run) override;
  void put_i2c(const I2cAccess& access) override;
  void put_ddc(const I2cAccess& access) override;
  void put(const SpiAccess& access) override { to_trackers(access); }
  void put(const hdmi::Event& event) override { to_trackers(event); }
  void put(const DphyEvent& event) override { to_trackers(event); }
  void put(const Bt656Line& line) override { to_trackers(line); }
  void put(const I2sRun& run) override { to_trackers(run); }
  void sense_cec(Time now, bool level) override;
  void sense_cbus(Time now, bool level) override;

  /// Puts the folder's files in place. Throws std::runtime_error if it cannot.
  void finish(Time now, BoardView& board, const FindingLog& findings, const MarginLog& margins);

  CoverageCollector coverage;
  CecLog cec;

 private:
  template <class Item>
  void to_trackers(const Item& item) {
    for (PacketLogs& logs : trackers_) logs.put(item);
  }

  Part part_;
  bool has_host_;
  int interrupts_ = 0;
  I2cLog log_;
  I2cRecorder chips_bus_;
  std::optional<command::Results> results_;
  std::list<PacketLogs> trackers_;  ///< Any that writes into the folder is the first.
  bool tracks_into_folder_ = false;
};

}  // namespace advsim
