#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/adv7480_control/control.hpp"
#include "models/audio/processor.hpp"
#include "models/tmds/receiver.hpp"
#include "stimuli/hdmi/source.hpp"

namespace advsim::test {

/// A small mode. `hdcp` is as for --hdcp, or empty for none.
HdmiSourceOptions hdcp_options(const std::string& hdcp, HdmiFormat format = HdmiFormat::rgb,
                               const std::string& mode = "64x16");

/// The built-in start-up script's transfers, with an empty one for each delay.
std::vector<I2cTransfer> start_up_transfers();

/// A source, and an ADV7480's control port, TMDS receiver and audio processor with their host.
class HdcpRig {
 public:
  struct Frame {
    Time start = 0;
    std::uint64_t hash = 0;
    bool operator==(const Frame& other) const { return start == other.start && hash == other.hash; }
  };

  /// Powers up and runs the start-up script. If `relayed`, the rig makes the DDC transfers.
  explicit HdcpRig(const HdmiSourceOptions& options, const TmdsReceiverOptions& receiver = {},
                   bool relayed = false);

  HdcpRig& run_to(Time time);
  HdcpRig& wait(Time time) { return run_to(now + time); }

  // The host's accesses.
  void start_up();
  void write(adv7480::Map map, std::uint8_t address, I2cBytes bytes);
  void set(const Field& field, int value);
  int get(const Field& field) const;

  /// Of the findings that speak of HDCP, each with its subject.
  std::vector<std::string> hdcp_findings() const;
  /// Frames begun from `from` on that differ from the first.
  int snowy_frames(Time from = 0) const;

  HdmiSource source;
  Adv7480Control control;
  TmdsReceiver tmds;
  AudioProcessor audio;
  Time now = 0;

  std::vector<Frame> frames;  ///< Whole ones.
  std::vector<AudioFrame> samples;
  std::vector<I2cRecord> ddc;
  std::uint64_t wire_hash = 0;
  FindingLog findings;

 private:
  void transfer(const I2cTransfer& messages);
  void step();
  void pass_on();
  void take(const hdmi::Line& line);

  I2cMaster host_;
  I2cMaster relay_{Level::tlm, I2cTiming(100'000)};
  bool relaying_ = false;
  Frame frame_;
};

}  // namespace advsim::test
