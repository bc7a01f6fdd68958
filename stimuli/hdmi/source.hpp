#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "advsim/models/core/fault.hpp"
#include "advsim/stimuli/hdmi/ddc.hpp"
#include "advsim/stimuli/hdmi/options.hpp"
#include "advsim/stimuli/hdmi/tmds/capture.hpp"
#include "advsim/stimuli/hdmi/tmds/driver.hpp"
#include "advsim/stimuli/hdmi/transmitter.hpp"

namespace advsim {

/// Whatever is at the far end of an HDMI cable: it raises 5 V, waits for hot plug, reads the EDID
/// and sends its mode, with HDCP if asked. A capture plays from time 0 without waiting.
/// A copy continues exactly as its original, unless it reads from a pipe.
///
/// Its DDC side is wired as an I2cMaster is.
class HdmiSource {
 public:
  /// Hot plug acts this much later, and no other change acts any sooner after the present.
  static constexpr Time reaction = 2 * TmdsDriver::lead;
  /// How long the clock stops between two modes.
  static constexpr Time mode_change_pause = milliseconds(1);

  /// `spec` is a .tmds capture, a .png, a .y4m or "pattern:...". Throws InputError.
  explicit HdmiSource(const std::string& spec, const HdmiSourceOptions& options = {});
  HdmiSource(Picture picture, const HdmiSourceOptions& options);

  /// Before the first advance_to(). Both are `tlm` unless set; runs are made at every level.
  void set_tmds_level(Level level) { driver_.set_level(level); }
  void set_ddc_level(Level level) { ddc_.channel.set_level(level); }
  /// Before the first advance_to(). DDC transfers then go to `ddc_requests` and to no bus.
  void relay_ddc() { ddc_.channel.relay(); }
  /// From the run now being gathered on. The default, and the limit, is `longest_tmds_run`.
  void set_run_length(std::int64_t words) { driver_.set_run_length(words); }

  /// The level of the hot plug pin from `now` on. It is low until set.
  void set_hot_plug(Time now, bool high);

  /// The cable: 5 V, DDC and TMDS. A capture plays on meanwhile; other sources pause.
  void unplug(Time time);
  void plug(Time time);
  /// Throws InputError for a capture, or a mode that cannot carry this format and audio.
  void change_mode(Time time, const hdmi::Mode& mode);
  /// Sent from the next VSYNC on. Throws InputError for a capture or DVI.
  void set_av_mute(Time time, bool mute);
  /// `unplug`, or `tmds_bits`, which waits until the source sends. Throws InputError for any other.
  void inject(const Fault& fault);

  Time next_event() const;
  void advance_to(Time time, const I2cTargets& ddc_targets = {});

  /// The DDC wires.
  void sense(Time now, I2cLines lines);
  I2cLines drive() const { return ddc_.channel.master.drive(); }
  /// Advances to `now` and ends the relayed transfer. Every request needs this once, even if the
  /// cable or hot plug has gone meanwhile. An acknowledged result holds every byte asked for.
  void finish_ddc(Time now, I2cResult result);

  bool five_volts() const { return plugged_ && !ended_; }
  const TmdsSignals& signals() const { return driver_.signals(); }

  /// Whether the signal comes from the built-in encoder.
  bool encoded() const { return std::holds_alternative<hdmi_tx::Transmitter>(signal_); }
  /// The present mode; of no meaning for a capture.
  const hdmi::Mode& mode() const { return mode_; }
  Clock clock() const { return encoded() ? mode_.tmds_clock() : capture_clock_; }
  bool sending() const { return sending_; }
  /// Whether the capture or video has played out.
  bool ended() const { return ended_; }
  /// What it has read since hot plug rose; empty if that is no whole, sound EDID.
  const EdidBytes& edid() const { return ddc_.edid(); }
  /// It is to encrypt, and has no authentication now.
  bool awaits_hdcp() const { return ddc_.hdcp && !hdcp_status().authenticated; }
  HdcpStatus hdcp_status() const { return ddc_.hdcp ? ddc_.hdcp->status() : HdcpStatus{}; }

  Outbox<TmdsRun> runs;
  Outbox<I2cRecord> records;                  ///< Of DDC, unless it is relayed.
  Outbox<Stamped<I2cTransfer>> ddc_requests;  ///< The next waits for finish_ddc().
  Outbox<Finding> findings;

 private:
  using Signal = std::variant<TmdsCapture, hdmi_tx::Transmitter>;
  struct Change {
    enum class Kind { stop, plug, hot_plug, mode, end };
    Kind kind = Kind::stop;
    bool level = false;
    hdmi::Mode mode{};
  };

  HdmiSource(Signal signal, std::string name, const HdmiSourceOptions& options);
  static Signal open(const std::string& spec, const HdmiSourceOptions& options);
  hdmi_tx::Transmitter& transmitter(const char* feature);
  Time soonest(Time time) const;
  void schedule(Time time, Change change, bool stops);

  void step(const I2cTargets& ddc_targets);
  void apply(const Stamped<Change>& change);
  void finish(Time time);
  bool ready_to_send() const;
  void start_sending();
  void step_faults();
  void step_hdcp();
  void collect();

  Signal signal_;
  std::string name_;
  hdmi::Mode mode_;
  Clock capture_clock_;
  bool waits_;  ///< For hot plug and the EDID.
  TmdsDriver driver_;
  hdmi_tx::Ddc ddc_;

  Time now_ = -1;
  Schedule<Change> changes_;
  Schedule<Fault> bit_faults_;
  Schedule<Finding> fault_notes_;
  bool hot_plug_pin_ = false;
  bool hot_plug_ = false;  ///< The pin, after the reaction time.
  bool plugged_ = true;
  bool connected_ = false;  ///< 5 V is out and hot plug is back.
  bool sending_ = false;
  Time quiet_until_ = 0;
  bool edid_checked_ = false;
  bool dry_ = false;  ///< There are no more words, but 5 V may still be up.
  bool ended_ = false;
};

}  // namespace advsim
