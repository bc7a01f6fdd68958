#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "advsim/models/core/analog.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/stimuli/analog/encoder/encoder.hpp"
#include "advsim/stimuli/analog/sample_reader.hpp"

namespace advsim {

struct AnalogSourceOptions {
  std::optional<Clock> rate;  ///< Of a signal file. The encoder always runs at 27 MS/s.
  bool loop = false;
  EncoderSettings encoder;  ///< For a picture, a video or a pattern.
};

/// Whatever is at the far end of an analog video cable. It plays from time 0, or start_at().
/// A copy continues exactly as its original, unless it reads from a pipe.
class AnalogSource {
 public:
  static constexpr int most_channels = 3;

  /// `spec` is a signal file, a .png, a .y4m or "pattern:...". Throws InputError.
  explicit AnalogSource(const std::string& spec, const AnalogSourceOptions& options = {});
  AnalogSource(Picture picture, const EncoderSettings& settings);

  int channels() const;
  Clock clock() const { return clock_; }
  /// Whether the signal comes from the built-in encoder.
  bool encoded() const { return std::holds_alternative<VideoEncoder>(signal_); }
  /// Whether the file or video has played out.
  bool ended() const { return ended_; }

  /// Once, before the first advance_to(): puts off the whole signal, and any plugging and
  /// unplugging so far asked for, until the first sample at or after `time`.
  void start_at(Time time);

  /// Samples from `time` on are withheld, or delivered again, while the source plays on. A time
  /// that advance_to() has already reached means just after the present.
  void unplug(Time time) { set_plugged(time, false); }
  void plug(Time time) { set_plugged(time, true); }

  /// From the run now being gathered on. The default, and the limit, is `longest_analog_run`.
  void set_run_length(std::int64_t samples);

  Time next_event() const;
  void advance_to(Time time);

  /// For wiring that drives a voltage: the latest sample as of advance_to(), 0 V if that was
  /// withheld or past the end, and when the next is due. Neither depends on the runs.
  std::array<float, most_channels> volts() const;
  Time next_sample() const;

  std::array<Outbox<AnalogRun>, most_channels> runs;
  Outbox<Finding> findings;

 private:
  using Signal = std::variant<SampleReader, VideoEncoder>;
  AnalogSource(Signal signal, std::string name);
  void set_plugged(Time time, bool plugged);
  void read_ahead();
  void plan_run();
  void finish_run();
  std::int64_t read_end() const;

  Signal signal_;
  std::string name_;
  Clock clock_;
  std::int64_t longest_run_;
  std::int64_t run_length_;
  Timeline<bool> plugged_{true};

  ChannelVolts ahead_;
  std::int64_t ahead_first_ = 0;  ///< The index of ahead_'s first sample.
  bool exhausted_ = false;        ///< Nothing follows what is in ahead_.
  bool damage_reported_ = false;
  Schedule<Finding> coming_findings_;

  Time start_ = 0;
  Time now_ = -1;
  std::int64_t run_first_ = 0;
  std::int64_t run_end_ = 0;
  Time run_due_ = 0;
  std::array<float, most_channels> last_volts_{};  ///< Of the sample before run_first_.
  bool ended_ = false;
};

}  // namespace advsim
