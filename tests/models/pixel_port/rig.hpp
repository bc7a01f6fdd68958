#pragma once

#include <optional>
#include <string>

#include "models/cp/cp.hpp"
#include "models/dphy/transmitter.hpp"
#include "models/pixel_port/input.hpp"
#include "models/pixel_port/output.hpp"
#include "models/txa/txa.hpp"
#include "stimuli/pixel/source.hpp"
#include "stimuli/script/runner.hpp"
#include "testbenches/bt656/receiver.hpp"
#include "tests/models/txa/rig.hpp"

// The ADV7480's video blocks about its pixel port, with a receiver on each output.

namespace advsim::test {

ScriptPlan pixel_plan(const std::string& builtin);

/// What the control port holds after a built-in script, with `writes` made on top.
Adv7480Settings after_script(const std::string& builtin, const Writes& writes = {});

/// 64x8 fields or frames, 152 us long at 13.5 MHz.
hdmi::Mode small_mode(bool interlaced = false, std::int64_t pixel_clock = 13'500'000);

/// Cb Y Cr Y, with every value that the port may carry.
Bytes noise_uyvy(const hdmi::Mode& mode);
PixelSource noise_source(const PixelSourceOptions& options);

/// HDMI in 4:2:2, with the pixels of noise_uyvy().
Video noise_video(const hdmi::Mode& mode, double frames);

struct PixelRig {
  /// The pixel port runs at `level`, in both directions.
  explicit PixelRig(const Adv7480Settings& settings, Level level = Level::tlm,
                    Corner corner = Corner::typ);

  void put(const Stamped<Adv7480Settings>& settings);
  void plug(PixelSource pixel_source);
  void play(const Video& video);
  /// Empties a port's outboxes into the input.
  void take(Bt656Port& port);

  Time next_event() const;
  void step(Time now);
  PixelRig& run_until(Time end);

  /// "ID/subject ..." of the findings above a note, each once.
  std::string complaints() const;

  Level level;
  std::optional<PixelSource> source;
  Schedule<hdmi::Line> hdmi_lines;
  Schedule<Bt656Line> port_lines;  ///< For the input, in a source's place.

  Cp cp;
  PixelInput input;
  PixelOutput output;
  Txa txa;
  DphyTransmitter phy{Corner::typ, Txa::data_lanes};

  Csi2Receiver csi_receiver{{4, 0, {}}};
  Bt656Receiver port_receiver;
  Capture csi;
  Capture port;
  std::vector<Bt656Line> sent_lines;
  std::vector<Stamped<Bt656Bus>> sent_pins;
  FindingLog findings;
};

/// The ids, with a space between each and the next.
std::string id_list(const std::vector<Finding>& findings);

/// "first-last:SAV/EAV ..." for each run of lines with the same codes, numbered from `first`.
std::string code_table(const std::vector<Bt656Line>& lines, int width, int count, int first = 1);

}  // namespace advsim::test
