#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/adv7480_control/control.hpp"
#include "models/audio/port.hpp"
#include "models/audio/processor.hpp"
#include "models/cp/cp.hpp"
#include "models/dphy/transmitter.hpp"
#include "models/mhl/sink.hpp"
#include "models/spi/slave.hpp"
#include "models/tmds/receiver.hpp"
#include "models/txa/txa.hpp"
#include "stimuli/mhl/source.hpp"
#include "stimuli/script/runner.hpp"
#include "testbenches/csi2/receiver.hpp"
#include "testbenches/i2s/receiver.hpp"

namespace advsim::test {

/// With the shortest waits that MHL allows.
MhlSourceOptions prompt_source();
HdmiSourceOptions in_mode(const std::string& mode);
/// A built-in, hdmi- or mhl-, with the default EDID.
std::string builtin_text(const std::string& name, const EdidBytes& mhl_edid = {});
ScriptPlan plan_of(const std::string& script);

/// An ADV7480's blocks with a host, receivers, a VBUS regulator, and either kind of source or both.
struct MhlRig {
  explicit MhlRig(ScriptPlan plan);
  explicit MhlRig(const std::string& script) : MhlRig(plan_of(script)) {}

  /// With a source that has connected and been through mhl-rgb888.
  static MhlRig linked(const std::string& mode = "480p");

  void run(Time span);
  void run_script();
  /// The first that starts from now on; empty if none comes within 200 ms.
  Frame next_frame();

  // Over I2C, in the CBUS map.
  void write(std::uint8_t address, I2cBytes bytes);
  I2cBytes read(std::uint8_t address, std::size_t count);
  /// Starts an MSC command, waits 1 ms, and gives MSC_RESULT.
  int command(std::uint8_t opcode, std::uint8_t offset = 0, std::uint8_t value = 0);
  I2cResult transfer(const I2cTransfer& messages);
  /// Makes the writes that end a finding's remedy.
  void cure(const Finding& finding);

  /// A field in one register, with no transfer.
  int peek(const Field& field) const;
  std::vector<std::string> diagnosis();
  /// The ids of all findings but notes.
  std::vector<std::string> warnings() const;

  Time now = 0;
  std::optional<MhlSource> mhl;
  std::optional<HdmiSource> hdmi;
  bool video_path = true;  ///< False spares a test of CBUS the cost of pictures.
  bool cbus_shorted = false;
  bool keep_runs = false;

  Adv7480Control control;
  MhlSink sink;
  FindingLog findings;
  std::vector<Frame> frames;
  std::vector<AudioBlock> sound;
  std::vector<Stamped<bool>> cbus_edges;
  std::vector<TmdsRun> sorted_runs;  ///< From the sink, with `keep_runs`.

 private:
  Time next_event();
  void step();
  void step_chip();
  void step_sources();
  void pass_settings();
  void pass_streams();
  void log(Outbox<Finding>& outbox);

  ScriptRunner runner_;
  I2cMaster host_;
  SpiSlave spi_;
  TmdsReceiver tmds_;
  Cp cp_;
  Txa txa_;
  DphyTransmitter dphy_{Corner::typ, Txa::data_lanes};
  AudioProcessor audio_;
  I2sPort i2s_;
  Csi2Receiver csi2_{{Txa::data_lanes, 0, std::nullopt, {}}};
  I2sReceiver i2s_receiver_;
};

}  // namespace advsim::test
