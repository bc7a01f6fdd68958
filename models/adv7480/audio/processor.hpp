#pragma once

#include <algorithm>
#include <optional>

#include "advsim/models/adv7480/audio/channel_status.hpp"
#include "advsim/models/adv7480/audio/mute_controller.hpp"
#include "advsim/models/adv7480/audio/pll.hpp"
#include "advsim/models/adv7480/audio/status.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"

namespace advsim {

/// Takes the audio out of an HDMI stream: packets in, evenly clocked and muted frames out.
class AudioProcessor {
 public:
  /// From an event's time at the pins to its effect here.
  static constexpr Time latency = hdmi::receiver_latency + nanoseconds(35);
  /// Packets of a kind count as absent this long after the last.
  static constexpr Time packet_timeout = milliseconds(100);

  /// No later than `hdmi::receiver_latency` after the event's time.
  void put(const hdmi::Event& event) { events_.push(event.time + latency, event); }
  void put(const Stamped<Adv7480Settings>& settings) {
    settings_.set({settings.time, audio::processor_settings(settings.value)});
  }

  Time next_event() const {
    return std::min({settings_.next_change(), events_.next_due(), state_.acr_expires,
                     state_.samples_expire, state_.next_run});
  }
  void advance_to(Time now);

  Outbox<AudioRun> runs;
  Outbox<Stamped<Readback>> readback;
  Outbox<Finding> findings;

 private:
  /// All that a reset or a power-down clears.
  struct State {
    audio::Pll pll;
    audio::Fifo fifo;
    audio::MuteController mute;
    audio::ChannelStatusReader channel_status;
    audio::Status status;
    audio::Conditions lasting;
    audio::Conditions passing;  ///< Since the last readback.

    std::uint8_t packet_type = hdmi::packet_type::audio_sample;
    AudioFrame last_in{};
    std::optional<AudioFrame> last_out;
    bool mark_next = false;  ///< The next frame may not follow on from the last.
    bool jumped = false;     ///< An overflow took the frames that were next out of the FIFO.
    bool acr_since_vsync = false;
    Time last_acr = 0;
    Time acr_expires = never;
    Time samples_expire = never;
    Time acr_wanted_since = never;
    Time next_run = never;
  };

  const audio::ProcessorSettings& settings() const { return settings_.current(); }

  void step();
  void take(const hdmi::Event& event);
  void take_packet(const hdmi::Packet& packet);
  void take_damaged(const hdmi::Packet& packet);
  void take_acr(const audio::Acr& acr);
  void take_samples(const audio::SamplePacket& packet);
  void take_channel_status(const audio::ReceivedFrame& frame);
  void take_packet_type(std::uint8_t type);
  void forget_acr();
  void forget_samples();
  void store(const AudioFrame& samples);
  audio::MarkedFrame fetch();
  void send_run();
  void stop_clock();
  void raise(audio::Condition condition);
  bool must_mute() const;
  void publish();

  Timeline<audio::ProcessorSettings> settings_;
  Schedule<hdmi::Event> events_;
  Time now_ = 0;
  Time sent_until_ = 0;
  State state_;
  std::optional<audio::Status> published_;
};

}  // namespace advsim
