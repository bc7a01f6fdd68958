#include "advsim/models/adv7480/audio/processor.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "advsim/models/adv7480/audio/findings.hpp"
#include "advsim/models/core/clock.hpp"

namespace advsim {

using audio::Condition;

namespace {

// A small test picture may have several VSYNCs between two ACR packets that are on time.
constexpr Time longest_acr_gap = milliseconds(10);

}  // namespace

void AudioProcessor::advance_to(Time now) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    now_ = time;
    step();
  }
}

void AudioProcessor::step() {
  const bool was_running = settings().running;
  const bool was_in_reset = settings().in_reset;
  settings_.at(now_);
  if (was_running && !settings().running) state_ = {};
  if (was_in_reset) published_.reset();

  while (events_.next_due() == now_) {
    const hdmi::Event event = events_.pop().value;
    if (settings().running) take(event);
  }
  if (state_.acr_expires == now_) forget_acr();
  if (state_.samples_expire == now_) forget_samples();
  if (state_.next_run == now_) send_run();
  if (!settings().in_reset) publish();
}

void AudioProcessor::take(const hdmi::Event& event) {
  using Kind = hdmi::Event::Kind;
  const bool lost = event.kind == Kind::clock_lost;
  if (lost || event.kind == Kind::clock_locked) {
    state_.pll.lose_tmds_clock();
    state_.lasting = {};
    forget_acr();
    forget_samples();
  }
  state_.lasting.set(Condition::tmds_pll_unlocked, lost);
  state_.lasting.set(Condition::no_tmds_clock, lost);

  // Only these are sure to carry the count of a running clock.
  if (event.kind == Kind::clock_locked || event.kind == Kind::packet) {
    state_.pll.observe(event.time, event.tmds_clocks);
  }
  switch (event.kind) {
    case Kind::hdmi_mode: state_.lasting.set(Condition::dvi, false); break;
    case Kind::dvi_mode:
      state_.lasting.set(Condition::dvi);
      state_.lasting.set(Condition::av_mute, false);
      break;
    case Kind::vsync:
      if (!std::exchange(state_.acr_since_vsync, false) &&
          now_ - state_.last_acr > longest_acr_gap) {
        state_.lasting.set(Condition::no_acr);
      }
      break;
    case Kind::packet: take_packet(event.packet); break;
    case Kind::damaged_packet: take_damaged(event.packet); break;
    default: break;
  }
}

void AudioProcessor::take_packet(const hdmi::Packet& packet) {
  namespace type = hdmi::packet_type;
  switch (packet.header[0]) {
    case type::audio_clock_regeneration: take_acr(audio::read_acr(packet)); break;
    case type::audio_sample:
      take_packet_type(packet.header[0]);
      take_samples(audio::read_samples(packet));
      break;
    case type::one_bit_audio:
    case type::dst_audio:
    case type::high_bit_rate_audio: take_packet_type(packet.header[0]); break;
    case type::general_control: {
      const int flags = packet.subpackets[0][0] & (hdmi::set_avmute | hdmi::clear_avmute);
      if (flags == hdmi::set_avmute) state_.lasting.set(Condition::av_mute);
      if (flags == hdmi::clear_avmute) state_.lasting.set(Condition::av_mute, false);
      break;
    }
    default: break;
  }
}

// The type may be what was damaged, so any packet that claims samples counts as audio. Repeating
// the last frame for each keeps the FIFO's level.
void AudioProcessor::take_damaged(const hdmi::Packet& packet) {
  const int frames = hdmi::is_infoframe(packet) ? 0 : audio::read_samples(packet).count;
  if (frames == 0 && packet.header[0] != hdmi::packet_type::audio_sample) return;
  raise(Condition::packet_error);
  for (int i = 0; i < frames; ++i) store(state_.last_in);
}

void AudioProcessor::take_packet_type(std::uint8_t type) {
  if (std::exchange(state_.packet_type, type) == type) return;
  raise(Condition::mode_change);
  if (type == hdmi::packet_type::audio_sample) return;
  findings.push(rules::audio_not_pcm(
      now_, fmt::format("audio packets of type 0x{:02X} are dropped: only PCM is supported", type),
      "offer only linear PCM in the EDID", "packet type"));
}

void AudioProcessor::take_acr(const audio::Acr& acr) {
  const audio::Acr before = std::exchange(state_.status.acr, acr);
  if (acr.n != before.n) raise(Condition::new_n);
  if (std::abs(acr.cts - before.cts) > settings().cts_threshold) raise(Condition::new_cts);
  state_.status.acr_seen = true;
  state_.acr_since_vsync = true;
  state_.last_acr = now_;
  state_.acr_expires = now_ + packet_timeout;
  state_.acr_wanted_since = never;
  state_.lasting.set(Condition::no_acr, false);

  if (const auto rate = state_.pll.rate_of(acr); rate && !audio::Pll::in_range(*rate)) {
    findings.push(rules::audio_rate(
        now_,
        fmt::format("N = {} and CTS = {} give {:.3f} kHz; the audio PLL locks from 32 to 192 kHz",
                    acr.n, acr.cts, *rate / 1e3),
        "have the source send CTS = TMDS clock x N / (128 x sample rate)"));
  }
  state_.pll.put(acr);
  if (state_.pll.can_lock() && state_.next_run == never) {
    sent_until_ = std::max(sent_until_, now_ + AudioRun::lead);
    state_.pll.lock(sent_until_);
    state_.next_run = sent_until_ - AudioRun::lead;
  }
}

void AudioProcessor::take_samples(const audio::SamplePacket& packet) {
  state_.status.samples_seen = true;
  state_.samples_expire = now_ + packet_timeout;
  if (std::exchange(state_.status.multichannel, packet.multichannel) != packet.multichannel) {
    raise(Condition::channel_mode_change);
  }
  if (!state_.status.acr_seen) {
    state_.acr_wanted_since = std::min(state_.acr_wanted_since, now_);
    if (now_ - state_.acr_wanted_since >= packet_timeout) {
      state_.acr_wanted_since = now_;
      findings.push(rules::audio_no_acr(
          now_,
          fmt::format("audio samples came for {} with no clock regeneration packet",
                      format_time(packet_timeout)),
          "have the source send N and CTS"));
    }
  }

  for (int i = 0; i < packet.count; ++i) {
    const audio::ReceivedFrame& frame = packet.frames[i];
    take_channel_status(frame);
    if (frame.flat) raise(Condition::flat_line);
    if (frame.parity_error) {
      raise(Condition::parity_error);
      findings.push(rules::audio_parity(now_, "an audio sample has odd parity",
                                        "have the source make sample, V, U, C and P even"));
    }
    store(frame.samples);
  }
}

void AudioProcessor::take_channel_status(const audio::ReceivedFrame& frame) {
  if (const auto bits = state_.channel_status.put(frame.starts_block, frame.status_bit)) {
    constexpr std::uint64_t rate_bits = 0x0F << 24;
    const std::uint64_t before = std::exchange(state_.status.channel_status, *bits);
    if (((before ^ *bits) & rate_bits) != 0) raise(Condition::new_sample_rate);
    state_.status.channel_status_valid = true;
  }
  const bool compressed = state_.channel_status.compressed();
  if (compressed && !state_.lasting.has(Condition::compressed)) {
    findings.push(rules::audio_not_pcm(now_, "the channel status marks the audio as compressed",
                                       "offer only linear PCM in the EDID", "channel status"));
  }
  state_.lasting.set(Condition::compressed, compressed);
}

void AudioProcessor::forget_acr() {
  state_.pll.unlock();
  state_.status.acr_seen = false;
  state_.status.acr = {};
  state_.acr_expires = never;
}

void AudioProcessor::forget_samples() {
  state_.status.samples_seen = false;
  state_.status.channel_status_valid = false;
  state_.channel_status = {};
  state_.lasting.set(Condition::compressed, false);
  state_.samples_expire = never;
  state_.acr_wanted_since = never;
}

void AudioProcessor::store(const AudioFrame& samples) {
  state_.last_in = samples;
  if (!state_.pll.locked()) return;
  const bool marked = std::exchange(state_.mark_next, false);
  const bool was_nearly_full = state_.fifo.nearly_full();
  if (!state_.fifo.push({samples, !marked && !must_mute()})) {
    raise(Condition::overflow);
    state_.jumped = true;
    findings.push(rules::audio_fifo_overflow(
        now_, "audio samples come faster than N and CTS say, and the FIFO overflowed",
        "have the source derive CTS from its sample clock"));
  }
  if (state_.fifo.nearly_full() && !was_nearly_full) raise(Condition::near_overflow);
}

audio::MarkedFrame AudioProcessor::fetch() {
  const bool was_flowing = state_.fifo.flowing();
  const bool was_nearly_empty = state_.fifo.nearly_empty();
  std::optional<audio::MarkedFrame> frame = state_.fifo.pop();
  const bool mute_on_slip =
      settings().masks.has(frame ? Condition::overflow : Condition::underflow);

  // While the PLL is unlocked nothing is stored, so an empty FIFO is no news.
  if (state_.pll.locked()) {
    if (state_.fifo.nearly_empty() && !was_nearly_empty) raise(Condition::near_underflow);
    if (!frame && was_flowing) {
      raise(Condition::underflow);
      findings.push(rules::audio_fifo_underflow(
          now_, "audio samples stopped, or come slower than N and CTS say, and the FIFO ran dry",
          "if the source is still playing, have it derive CTS from its sample clock"));
    }
  }
  if (!frame) return {state_.last_out.value_or(AudioFrame{}), state_.last_out && !mute_on_slip};
  if (std::exchange(state_.jumped, false) && mute_on_slip) frame->sound = false;
  state_.last_out = frame->samples;
  return *frame;
}

void AudioProcessor::send_run() {
  const bool was_locked = state_.pll.locked();
  AudioRun run{sent_until_, state_.pll.end_of_next_run()};
  if (was_locked && !state_.pll.locked()) raise(Condition::irregular_clock);
  if (must_mute()) state_.mute.trip();
  if (!state_.pll.locked() && !state_.mute.fading()) {
    stop_clock();
    return;
  }

  for (AudioFrame& frame : run.frames) {
    frame = state_.mute.process(now_, fetch(), settings().mute, state_.status.multichannel);
  }
  runs.push(run);
  sent_until_ = run.end;
  state_.next_run = run.end - AudioRun::lead;
}

void AudioProcessor::stop_clock() {
  state_.next_run = never;
  state_.fifo = {};
  state_.mute = {};
  state_.last_out.reset();
}

void AudioProcessor::raise(Condition condition) {
  state_.passing.set(condition);
  if (!settings().masks.has(condition)) return;
  state_.mute.trip();
  state_.mark_next = true;
}

bool AudioProcessor::must_mute() const {
  return state_.lasting.any_of(settings().masks) ||
         (!state_.pll.locked() && settings().masks.has(Condition::audio_pll_unlocked));
}

void AudioProcessor::publish() {
  audio::Status& status = state_.status;
  status.pll_locked = state_.pll.locked();
  status.muted = state_.mute.muting();
  if (published_ && published_->members() == status.members() && !state_.passing.any()) return;
  published_ = status;
  readback.push({now_ + crystal.edge(1), to_readback(status, std::exchange(state_.passing, {}))});
}

}  // namespace advsim
