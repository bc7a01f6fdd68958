#pragma once

#include <functional>
#include <string>
#include <vector>

#include "advsim/models/adv7480/audio/port.hpp"
#include "advsim/models/adv7480/audio/processor.hpp"
#include "advsim/testbenches/receivers/i2s/receiver.hpp"

namespace advsim::test {

/// Powered, with the audio pads on and the fastest mute, as firmware leaves the chip.
Adv7480Settings audio_on();

using Signal = std::int32_t (*)(std::int64_t frame, int channel);
/// Every sample tells its frame and channel, and uses all 24 bits.
std::int32_t numbered(std::int64_t frame, int channel);
/// A full-scale cosine of 1000 frames a cycle.
std::int32_t hum(std::int64_t frame, int channel);

hdmi::Packet acr_packet(int n, int cts);

/// The audio side of an HDMI source and the TMDS receiver, a line at a time.
struct AudioSender {
  Clock tmds{74'250'000};
  int rate = 48'000;
  int n = 6144;
  int frames_per_packet = 4;
  bool multichannel = false;
  std::uint64_t channel_status = 0x0B'02'10'00'04;
  Signal signal = numbered;

  Time origin = 0;  ///< Of the TMDS clock and the samples.
  std::int64_t lines = 0;
  std::int64_t frames = 0;
  std::int64_t acrs = 0;

  Time next_line_time() const;
  std::vector<hdmi::Event> next_line();
  void restart(Time time);
};

/// A processor, a port and a receiver at `tlm`, with the registers that they report to.
struct AudioRig {
  AudioSender sender;
  bool plugged = true;
  /// May change each event, and drops it by returning false.
  std::function<bool(hdmi::Event&)> tamper;

  Adv7480Settings settings = audio_on();
  adv7480::RegisterBytes status;
  FindingLog findings;
  int mutes = 0;  ///< Rises of INTERNAL_MUTE_RAW, after the first.
  std::vector<AudioFrame> frames;
  AudioRun last_run;
  std::vector<AudioBlock> blocks;

  AudioProcessor processor;
  I2sPort port;
  I2sReceiver receiver;
  Time now = 0;

  AudioRig();
  void write(const Field& field, int value);
  void apply();
  void run_ms(int count);
  /// Hands an event over at its proper time.
  void deliver(const hdmi::Event& event);
  void send(hdmi::Event::Kind kind, const hdmi::Packet& packet = {});
  void unplug();
  void plug();
  void advance_to(Time time);

  /// True if the last `count` frames are consecutive frames of numbered(), on `channels` channels.
  bool ends_exact(std::size_t count, int channels = 2) const;
  /// The source's number for the last frame out, given numbered().
  std::int64_t last_number() const;
  /// The largest step between frames, counting the one from the last frame to silence if the clock
  /// has stopped.
  int largest_step() const;
};

/// The events of a `.tmds.xz` file's data islands, played `loops` times.
std::vector<hdmi::Event> capture_events(const std::string& path, const Clock& clock, int loops);

}  // namespace advsim::test
