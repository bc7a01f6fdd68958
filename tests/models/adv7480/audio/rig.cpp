#include "tests/models/adv7480/audio/rig.hpp"

#include <cmath>
#include <cstring>
#include <stdexcept>

#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "tests/support/files.hpp"

namespace advsim::test {

using Kind = hdmi::Event::Kind;

namespace {

constexpr int line_clocks = 1650;
constexpr int lines_per_vsync = 750;
constexpr int numbers = 1 << 21;

void add_pair(hdmi::Packet& packet, int j, const AudioSender& sender, int channel) {
  const int phase = static_cast<int>(sender.frames % 192);
  const int c = phase < 40 ? sender.channel_status >> phase & 1 : 0;
  packet.header[1] |= 1 << j;
  if (phase == 0) packet.header[2] |= 0x10 << j;
  for (int side = 0; side < 2; ++side) {
    const int bits = sender.signal(sender.frames, channel + side) & 0xFFFFFF;
    for (int i = 0; i < 3; ++i) packet.subpackets[j][3 * side + i] = bits >> 8 * i;
    packet.subpackets[j][6] |= (c << 2 | (__builtin_parity(bits) ^ c) << 3) << 4 * side;
  }
}

int terc4_value(std::uint32_t word, int channel) {
  const auto& symbols = hdmi::terc4_symbols;
  const auto* found = std::find(symbols.begin(), symbols.end(), hdmi::character_of(word, channel));
  return found == symbols.end() ? -1 : static_cast<int>(found - symbols.begin());
}

hdmi::Packet decode_packet(const std::uint32_t* words) {
  hdmi::Packet packet;
  for (int i = 0; i < 24; ++i) packet.header[i / 8] |= (terc4_value(words[i], 0) >> 2 & 1) << i % 8;
  for (int bit = 0; bit < 56; ++bit) {
    const int nibble = terc4_value(words[bit / 2], 1 + bit % 2);
    for (int j = 0; j < 4; ++j) packet.subpackets[j][bit / 8] |= (nibble >> j & 1) << bit % 8;
  }
  return packet;
}

}  // namespace

Adv7480Settings audio_on() {
  Adv7480Settings settings{false, true, true, true, true, {}};
  settings.registers.at(adv7480::Map::io, 0x0E) = 0xDD;
  settings.registers.at(adv7480::Map::hdmi_map, 0x0F) = 0x00;
  return settings;
}

std::int32_t numbered(std::int64_t frame, int channel) {
  const int bits = static_cast<int>(frame % numbers) | (channel ^ 5) << 21;
  return (bits ^ 0x800000) - 0x800000;
}

std::int32_t hum(std::int64_t frame, int channel) {
  return std::lround(0x7FFFFF * std::cos(frame * 2 * M_PI / 1000 + channel));
}

hdmi::Packet acr_packet(int n, int cts) {
  hdmi::Packet packet;
  packet.header[0] = hdmi::packet_type::audio_clock_regeneration;
  for (auto& bytes : packet.subpackets) {
    for (int i = 0; i < 3; ++i) {
      bytes[3 - i] = cts >> 8 * i;
      bytes[6 - i] = n >> 8 * i;
    }
  }
  return packet;
}

Time AudioSender::next_line_time() const { return origin + tmds.edge(lines * line_clocks); }

void AudioSender::restart(Time time) {
  origin = time;
  lines = frames = acrs = 0;
}

std::vector<hdmi::Event> AudioSender::next_line() {
  std::vector<hdmi::Event> events;
  const std::int64_t start = lines * line_clocks;
  const auto add = [&](Kind kind, const hdmi::Packet& packet) {
    const std::int64_t clocks = start + 32 * static_cast<int>(events.size());
    events.push_back({kind, origin + tmds.edge(clocks), clocks, packet});
  };
  // TMDS clocks in so many cycles of 128 fs.
  const auto clocks_in = [&](std::int64_t cycles) {
    return static_cast<std::int64_t>(Int128{cycles} * tmds.numerator() /
                                     (tmds.denominator() * 128 * rate));
  };

  if (lines == 0) {
    add(Kind::clock_locked, {});
    add(Kind::hdmi_mode, {});
  }
  if (lines++ % lines_per_vsync == 0) add(Kind::vsync, {});
  for (; clocks_in((acrs + 1) * n) <= start; ++acrs) {
    add(Kind::packet, acr_packet(n, clocks_in((acrs + 1) * n) - clocks_in(acrs * n)));
  }
  const int count = multichannel ? 1 : frames_per_packet;
  while (clocks_in((frames + count) * 128) <= start) {
    hdmi::Packet packet;
    packet.header = {hdmi::packet_type::audio_sample, std::uint8_t(multichannel ? 0x10 : 0), 0};
    for (int j = 0; j < (multichannel ? 4 : count); ++j) {
      add_pair(packet, j, *this, multichannel ? 2 * j : 0);
      if (!multichannel || j == 3) ++frames;
    }
    add(Kind::packet, packet);
  }
  return events;
}

AudioRig::AudioRig() {
  port.watch(Level::tlm);
  status.set(adv7480::io::INTERNAL_MUTE_RAW, 1);
  apply();
}

void AudioRig::write(const Field& field, int value) {
  settings.registers.set(field, value);
  apply();
}

void AudioRig::apply() {
  const Stamped<Adv7480Settings> change{now + 1, settings};
  processor.put(change);
  port.put(change);
}

void AudioRig::run_ms(int count) {
  const Time end = now + milliseconds(count);
  while (plugged && sender.next_line_time() + hdmi::receiver_latency < end) {
    for (hdmi::Event& event : sender.next_line()) {
      if (!tamper || tamper(event)) deliver(event);
    }
  }
  advance_to(end);
}

void AudioRig::deliver(const hdmi::Event& event) {
  advance_to(event.time + hdmi::receiver_latency);
  processor.put(event);
}

void AudioRig::send(Kind kind, const hdmi::Packet& packet) {
  const Time time = now - hdmi::receiver_latency;
  deliver({kind, time, sender.tmds.edges_before(time - sender.origin), packet});
}

void AudioRig::unplug() {
  send(Kind::clock_lost);
  plugged = false;
}

void AudioRig::plug() {
  sender.restart(now);
  plugged = true;
}

void AudioRig::advance_to(Time time) {
  const auto note = [&](const Finding& finding) { findings.add(finding); };
  while (true) {
    const Time next = std::min({processor.next_event(), port.next_event(), receiver.next_event()});
    if (next > time) break;
    processor.advance_to(next);
    port.advance_to(next);
    receiver.advance_to(next);
    processor.runs.drain([&](const AudioRun& run) {
      if (run.start <= next) throw std::logic_error("a run was sent too late");
      frames.insert(frames.end(), run.frames.begin(), run.frames.end());
      last_run = run;
      port.put(run);
    });
    processor.readback.drain([&](const Stamped<Readback>& readback) {
      if (readback.time <= next) throw std::logic_error("a readback was sent too late");
      const int muted = status[adv7480::io::INTERNAL_MUTE_RAW];
      for (const Readback::Bits& bits : readback.value.changes()) {
        std::uint8_t& byte = status.at(static_cast<adv7480::Map>(bits.map), bits.address);
        byte = (byte & ~bits.mask) | bits.value;
      }
      if (status[adv7480::io::INTERNAL_MUTE_RAW] > muted) ++mutes;
    });
    port.runs.drain([&](const I2sRun& run) { receiver.put(run); });
    receiver.blocks.drain([&](AudioBlock&& block) { blocks.push_back(std::move(block)); });
    for (auto* outbox : {&processor.findings, &port.findings, &receiver.findings}) {
      outbox->drain(note);
    }
  }
  now = std::max(now, time);
}

std::int64_t AudioRig::last_number() const { return frames.back()[0] & (numbers - 1); }

bool AudioRig::ends_exact(std::size_t count, int channels) const {
  if (frames.size() < count) return false;
  for (std::size_t back = 0; back < count; ++back) {
    for (int channel = 0; channel < most_audio_channels; ++channel) {
      const int expected =
          channel < channels ? numbered(last_number() + numbers - back, channel) : 0;
      if (frames[frames.size() - 1 - back][channel] != expected) return false;
    }
  }
  return true;
}

int AudioRig::largest_step() const {
  int largest = 0;
  AudioFrame before{};
  const auto step_to = [&](const AudioFrame& frame) {
    for (int i = 0; i < most_audio_channels; ++i) {
      largest = std::max(largest, std::abs(frame[i] - before[i]));
    }
    before = frame;
  };
  for (const AudioFrame& frame : frames) step_to(frame);
  if (last_run.end < now) step_to({});
  return largest;
}

std::vector<hdmi::Event> capture_events(const std::string& path, const Clock& clock, int loops) {
  const std::string bytes = run_command({"xz", "-dc", path}).output;
  std::vector<std::uint32_t> words(bytes.size() / 4);
  std::memcpy(words.data(), bytes.data(), words.size() * 4);

  std::vector<Stamped<hdmi::Packet>> packets;  // Stamped with the word's index.
  for (std::size_t i = 0; i + 40 < words.size(); ++i) {
    const bool preamble = words[i] >> 10 == hdmi::control_word(0, hdmi::island_preamble) >> 10;
    if (!preamble || hdmi::character_of(words[i + 1], 1) != 0x133) continue;
    for (i += 3; terc4_value(words[i], 1) >= 0; i += hdmi::packet_clocks) {
      const hdmi::Packet packet = decode_packet(&words[i]);
      if (packet.header[0] != hdmi::packet_type::null) packets.push_back({Time(i), packet});
    }
  }

  std::vector<hdmi::Event> events{{Kind::clock_locked, 0, 0, {}}};
  for (std::int64_t loop = 0; loop < loops; ++loop) {
    for (const auto& [word, packet] : packets) {
      const std::int64_t clocks = loop * std::int64_t(words.size()) + word;
      events.push_back({Kind::packet, clock.edge(clocks), clocks, packet});
    }
  }
  return events;
}

}  // namespace advsim::test
