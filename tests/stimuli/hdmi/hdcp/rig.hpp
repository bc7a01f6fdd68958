#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/models/adv7480/chip.hpp"
#include "advsim/stimuli/hdmi/source.hpp"
#include "advsim/testbenches/receivers/csi2/receiver.hpp"
#include "advsim/testbenches/receivers/i2s/receiver.hpp"

namespace advsim::test {

/// A small mode. `hdcp` is as for --hdcp, or empty for none.
HdmiSourceOptions hdcp_options(const std::string& hdcp, HdmiFormat format = HdmiFormat::rgb,
                               const std::string& mode = "64x16");

/// The built-in start-up script's transfers, with an empty one for each delay.
std::vector<I2cTransfer> start_up_transfers(int lanes = 4);

/// An ADV7480 with its host and receivers, and a source whose cable the rig taps.
class HdcpRig {
 public:
  struct Frame {
    Time start = 0;
    std::uint64_t hash = 0;
    bool operator==(const Frame& other) const { return start == other.start && hash == other.hash; }
  };

  /// Powers up and runs the start-up script. If `relayed`, the rig makes the DDC transfers.
  explicit HdcpRig(const HdmiSourceOptions& options, const Adv7480Options& chip_options = {},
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
  Adv7480 chip;
  Time now = 0;

  std::vector<Frame> frames;        ///< Off CSI-2.
  std::vector<AudioFrame> samples;  ///< Off I2S.
  std::vector<I2cRecord> ddc;
  std::uint64_t wire_hash = 0;
  FindingLog findings;

 private:
  void transfer(const I2cTransfer& messages);
  void step();
  void step_source();
  void step_receivers();

  I2cMaster host_;
  I2cMaster relay_{Level::tlm, I2cTiming(100'000)};
  bool relaying_ = false;
  Csi2Receiver csi2_{{Txa::data_lanes, 0, std::nullopt, {}}};
  I2sReceiver i2s_;
};

}  // namespace advsim::test
