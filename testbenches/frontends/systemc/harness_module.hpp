#pragma once

#include <memory>
#include <string>
#include <systemc>

#include "advsim/models/adv728x/chip_module.hpp"
#include "advsim/models/adv7480/chip_module.hpp"
#include "advsim/models/core/block_module.hpp"
#include "advsim/models/core/margins_module.hpp"
#include "advsim/testbenches/receivers/i2s/audio_block.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"

namespace advsim {

/// What a Harness puts around its chip besides the sources. Leave out what your design brings.
struct HarnessParts {
  bool host = true;      ///< Drives RESET, PWRDWN, ALSB, DIAG and I2C, and runs the scripts.
  bool receiver = true;  ///< Takes frames and sound off the output ports.
};

/// The board around a chip, described in the words of `advsim run`. It leaves alone every pin that
/// its sources and parts do not need. Make it in the same module as the chip, or above it, and
/// after the chip.
class Harness : public sc_core::sc_module {
 public:
  Out<Frame> frames{"frames"};
  Out<AudioBlock> audio{"audio"};

  /// `options` are such as "--ain1 pattern:bars --standard ntsc". Throws InputError for bad ones.
  Harness(const sc_core::sc_module_name& name, Adv728xModule& chip, const std::string& options,
          HarnessParts parts = {});
  Harness(const sc_core::sc_module_name& name, Adv7480Module& chip, const std::string& options,
          HarnessParts parts = {});
  ~Harness() override;

  /// Before the simulation: logs each of the chip's interfaces to PREFIXi2c.trk, PREFIXcsi2.trk and
  /// so on.
  void track(const std::string& prefix);
  /// Adds the pins that it has wired at `word` or `pins` level to a waveform.
  void trace(sc_core::sc_trace_file* file) const override;

  const sc_core::sc_event& frame_event() const;
  int frame_count() const;
  /// Empty before the first.
  const Frame& last_frame() const;

  // These throw std::runtime_error if they cannot write.
  /// Ends the run as `advsim run` does: reports why any picture or sound is missing, and writes the
  /// files of --out. Gives the findings of the chip and the board. With --out, it also happens by
  /// itself: on a fatal finding, at sc_stop(), or else in the destructor.
  FindingLog conclude();
  void write_png(const std::string& path) const;  ///< Of the last frame.
  /// Of the chip, and of the rules of every advsim module at or below `checkers`, if given.
  void write_coverage(const std::string& path, const sc_core::sc_object* checkers = nullptr) const;

 private:
  void end_of_simulation() override;

  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace advsim
