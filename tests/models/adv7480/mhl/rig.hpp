#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/board/adv7480_board.hpp"

namespace advsim::test {

/// With the shortest waits that MHL allows.
MhlSourceOptions prompt_source();
HdmiSourceOptions in_mode(const std::string& mode);
MhlSource bars_source(const std::string& mode, const MhlSourceOptions& options = prompt_source());
/// A built-in, hdmi- or mhl-, with the default EDID.
std::string builtin_text(const std::string& name, const EdidBytes& mhl_edid = {});
ScriptPlan plan_of(const std::string& script);

/// The ADV7480's board with either kind of source or both, and a probe on CBUS.
struct MhlRig {
  MhlRig(ScriptPlan plan, std::optional<MhlSource> mhl, std::optional<HdmiSource> hdmi = {});

  /// With a source that has connected and been through mhl-rgb888, but no video on CSI-2.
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
  int peek(const Field& field);
  std::vector<std::string> diagnosis();
  /// The ids of all findings but notes.
  std::vector<std::string> warnings() const;

  Time now() const { return board.now(); }
  MhlSource& mhl() { return board.mhl_source(); }
  const Adv7480Control& control() { return board.chip().control(); }

  Adv7480Board board;  ///< Run it through the rig, or the probe misses edges.
  bool cbus_shorted = false;
  bool keep_runs = false;

  std::vector<Stamped<bool>> cbus_edges;
  std::vector<Stamped<MhlRun>> sent_runs;  ///< By the MHL source, with `keep_runs`.

 private:
  void step(Time time);
  void probe_cbus();

  Frame last_frame_;
};

}  // namespace advsim::test
