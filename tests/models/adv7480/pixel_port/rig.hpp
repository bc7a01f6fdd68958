#pragma once

#include <string>

#include "advsim/testbenches/board/adv7480_with_sources.hpp"
#include "advsim/testbenches/receivers/bt656/receiver.hpp"
#include "tests/models/adv7480/txa/rig.hpp"

namespace advsim::test {

ScriptPlan pixel_plan(const std::string& builtin);

/// What the control port holds after a built-in script, with `writes` made on top.
Adv7480Settings after_script(const std::string& builtin, const Writes& writes = {});

/// 64x8 fields or frames, 152 us long at 13.5 MHz.
hdmi::Mode small_mode(bool interlaced = false, std::int64_t pixel_clock = 13'500'000);

/// Cb Y Cr Y, with every value that the port may carry.
Bytes noise_uyvy(const hdmi::Mode& mode);
PixelSource noise_source(const PixelSourceOptions& options);

/// Silent, and it does not wait for hot plug.
HdmiSource hdmi_source(Picture picture, const hdmi::Mode& mode, HdmiFormat format);
/// In 4:2:2, with the pixels of noise_uyvy().
HdmiSource noise_hdmi(const hdmi::Mode& mode);

/// An ADV7480 and its host. Unlike a Board, it has receivers on both video ports, and at any level.
class PixelRig {
 public:
  /// By then the chip is set up. The rig's times count from here, but for those in `sent_lines`.
  static constexpr Time origin = milliseconds(40);

  /// The host runs a built-in script, and then makes `writes`.
  explicit PixelRig(const std::string& builtin, const Writes& writes = {},
                    Corner corner = Corner::typ);

  Adv7480& chip() { return devices_.chip; }
  Time set_up_at() const { return host_.finished_at() - origin; }
  bool locked() const { return devices_.chip.locked(); }

  void plug(PixelSource source);
  /// For the input, in a source's place.
  void send(Bt656Line line);
  /// Once the chip has locked, takes `frames` off the pixel port at `level`, from a VSYNC on.
  void play(HdmiSource source, int frames, Level level = Level::tlm);
  PixelRig& run_until(Time end);

  std::string complaints() const;

  Capture csi;
  Capture port;
  std::vector<Time> played_lines;  ///< When each began on TMDS, and then when the last ended.
  std::vector<Bt656Line> sent_lines;
  std::vector<Stamped<Bt656Bus>> sent_pins;
  FindingLog findings;  ///< Not the receivers', nor notes on the set-up.

 private:
  explicit PixelRig(Adv7480Setup setup);
  void attach(Adv7480Setup sources);
  void step(Time time);

  Adv7480WithSources devices_;
  ScriptRunner host_;
  Schedule<Bt656Line> port_lines_;
  Csi2Receiver csi_receiver_{{4, 0, {}}};
  Bt656Receiver port_receiver_;
};

/// "ID/subject ..." of the findings above a note, each once.
std::string complaints_in(FindingLog log, const std::vector<Finding>& more = {});

/// The ids, with a space between each and the next.
std::string id_list(const std::vector<Finding>& findings);

/// "first-last:SAV/EAV ..." for each run of lines with the same codes, numbered from `first`.
std::string code_table(const std::vector<Bt656Line>& lines, int width, int count, int first = 1);

}  // namespace advsim::test
