#pragma once

#include <functional>
#include <map>
#include <ostream>
#include <string>

#include "advsim/models/protocols/i2c/target.hpp"
#include "advsim/models/protocols/mhl/cbus/decoder.hpp"
#include "advsim/models/protocols/spi/bus.hpp"
#include "advsim/stimuli/host/i2c/recorder.hpp"
#include "advsim/testbenches/monitors/i2c_log/i2c_log.hpp"
#include "advsim/testbenches/monitors/trackers/cec_tracker.hpp"
#include "advsim/testbenches/monitors/trackers/packet_text.hpp"

namespace advsim {

/// A timed log for each of a chip's interfaces, such as csi2.trk. Each opens at its first line.
class PacketLogs {
 public:
  /// Gives a stream that outlives this.
  using Open = std::function<std::ostream&(const std::string& file)>;

  PacketLogs(Open open, I2cLog names) : open_(std::move(open)), names_(std::move(names)) {}

  void put(const DphyEvent& event) { write("csi2", track::describe(event)); }
  void put(const Bt656Line& line) { write("bt656", track::describe(line)); }
  void put(const hdmi::Event& event) { write("hdmi", track::describe(event)); }
  void put(const I2sRun& run);
  void put(const SpiAccess& access);
  void put_i2c(const I2cAccess& access);
  void put_ddc(const I2cAccess& access);
  // Whenever the wire may have changed.
  void sense_cec(Time now, bool level);
  void sense_cbus(Time now, bool level);
  /// Logs a CBUS packet that has ended by then.
  void advance_to(Time now);

  /// Tell it of RESET and ALSB.
  I2cLog& register_names() { return names_; }

 private:
  std::ostream& stream(std::string_view interface);
  void write(std::string_view interface, const track::Entry& entry);

  Open open_;
  std::map<std::string_view, std::ostream*> streams_;
  I2cLog names_;
  I2cRecorder i2c_;
  I2cRecorder ddc_;
  track::CecTracker cec_;
  mhl::PacketDecoder cbus_;
  Outbox<Finding> cbus_faults_;
  bool cec_level_ = true;
  bool cbus_level_ = false;
};

}  // namespace advsim
