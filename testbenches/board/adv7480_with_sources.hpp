#pragma once

#include <optional>

#include "advsim/models/adv7480/chip.hpp"
#include "advsim/testbenches/board/adv7480_setup.hpp"

namespace advsim {

/// An ADV7480 and what is plugged into it, without a kernel. Its host and its outputs are the
/// owner's to wire.
class Adv7480WithSources {
 public:
  /// Takes the sources out of `setup`, and leaves its scripts.
  explicit Adv7480WithSources(Adv7480Setup& setup);

  /// Takes the sources out of `setup`, never yet advanced. They play from `now`, and times that
  /// they were given count from then. A video source replaces the one there, of whatever kind.
  void attach(Time now, Adv7480Setup& setup);
  /// Of the video source. Throws InputError if there is none.
  void set_plugged(Time now, bool plugged);
  /// To the chip or the sources. Its time is since power-on, and not before `now`. Throws
  /// InputError.
  void inject(Time now, Fault fault);
  /// When the video source was attached. Its own functions count time from then.
  Time source_origin() const { return origin_; }
  SourceStatus sources() const;
  bool cec_line() const { return cec_line_; }

  Time next_event();
  void advance_to(Time now);

  std::optional<HdmiSource> hdmi;
  std::optional<MhlSource> mhl;
  std::optional<PixelSource> pixels;
  std::optional<CecPeer> cec_peer;
  Adv7480 chip;
  Outbox<I2cRecord> ddc_records;
  Outbox<Finding> findings;  ///< The chip's and the sources'.

 private:
  void step_source(Time time, HdmiSource& source);
  void step_source(Time time, MhlSource& source);
  void step_source(Time time, PixelSource& source);
  void step_cec(Time time);

  Time origin_ = 0;
  Time cec_origin_ = 0;
  Time cable_change_end_ = never;  ///< While one MHL source takes another's place.
  bool pixels_plugged_ = true;
  bool cec_line_ = true;
};

}  // namespace advsim
