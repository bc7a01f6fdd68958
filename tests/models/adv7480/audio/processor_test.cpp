#include <catch2/catch.hpp>

#include "advsim/models/core/hash.hpp"
#include "tests/models/adv7480/audio/rig.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::adv7480::hdmi_map;
using test::AudioRig;
using Kind = hdmi::Event::Kind;

namespace {

// The steepest step of hum(), and one step of the fastest ramp.
constexpr int no_click = 0x800000 / 159 + 0x800000 / 64 + 2;

bool is_samples(const hdmi::Event& event) {
  return event.kind == Kind::packet && event.packet.header[0] == hdmi::packet_type::audio_sample;
}

bool is_acr(const hdmi::Event& event) {
  return event.kind == Kind::packet &&
         event.packet.header[0] == hdmi::packet_type::audio_clock_regeneration;
}

void tamper_for(AudioRig& rig, int ms, std::function<bool(hdmi::Event&)> tamper) {
  rig.tamper = std::move(tamper);
  rig.run_ms(ms);
  rig.tamper = {};
}

void spoil_samples(AudioRig& rig, void (*spoil)(hdmi::Event&)) {
  tamper_for(rig, 1, [&](hdmi::Event& event) {
    if (is_samples(event)) spoil(event);
    return true;
  });
}

void unplug_for_a_while(AudioRig& rig) {
  rig.unplug();
  rig.run_ms(20);
  rig.plug();
}

void shift_cts(AudioRig& rig, int by) {
  rig.send(Kind::packet, test::acr_packet(6144, 74250 + by));
}

void clear_masks(AudioRig& rig) {
  for (int address : {0x14, 0x15, 0x16}) rig.settings.registers.at(Map::hdmi_map, address) = 0;
  rig.apply();
}

bool has_silence_after(const AudioRig& rig, std::size_t first) {
  return std::count(rig.frames.begin() + first, rig.frames.end(), AudioFrame{}) != 0;
}

struct Upset {
  Field mask;
  std::optional<Field> interrupt;
  std::string finding;
  void (*cause)(AudioRig&);
};

const Upset upsets[] = {
    {MT_MSK_COMPRS_AUD,
     {},
     "AUDIO-NOT-PCM",
     [](AudioRig& rig) {
       rig.sender.channel_status ^= 2;
       rig.run_ms(10);
       rig.sender.channel_status ^= 2;
     }},
    {MT_MSK_AUD_MODE_CHNG, io::AUDIO_MODE_CHNG_RAW, "AUDIO-NOT-PCM",
     [](AudioRig& rig) { rig.send(Kind::packet, {{hdmi::packet_type::high_bit_rate_audio}}); }},
    {MT_MSK_PARITY_ERR, io::PARITY_ERROR_RAW, "AUDIO-PARITY",
     [](AudioRig& rig) {
       spoil_samples(rig, [](hdmi::Event& event) { event.packet.subpackets[2][5] ^= 0x80; });
     }},
    {MT_MSK_VCLK_CHNG, io::VCLK_CHNG_RAW, "",
     [](AudioRig& rig) { rig.sender.origin += microseconds(20); }},
    {MT_MSK_APLL_UNLOCK,
     {},
     "AUDIO-RATE",
     [](AudioRig& rig) { rig.send(Kind::packet, test::acr_packet(6144, 0)); }},
    {MT_MSK_VPLL_UNLOCK, {}, "", unplug_for_a_while},
    {MT_MSK_TMDS_CLK, {}, "", unplug_for_a_while},
    {MT_MSK_ACR_NOT_DET,
     {},
     "",
     [](AudioRig& rig) { tamper_for(rig, 40, [](hdmi::Event& event) { return !is_acr(event); }); }},
    {MT_MSK_FLATLINE_DET, io::AUDIO_FLT_LINE_RAW, "",
     [](AudioRig& rig) {
       spoil_samples(rig, [](hdmi::Event& event) { event.packet.header[2] |= 0x02; });
     }},
    {MT_MSK_FIFO_UNDERFLOW, io::FIFO_UNDERFLO_RAW, "AUDIO-FIFO-UNDERFLOW",
     [](AudioRig& rig) {
       tamper_for(rig, 15, [](hdmi::Event& event) { return !is_samples(event); });
       CHECK(rig.status[io::FIFO_NEAR_UFLO_RAW] == 1);
     }},
    {MT_MSK_FIFO_OVERFLOW, io::FIFO_OVERFLO_RAW, "AUDIO-FIFO-OVERFLOW",
     [](AudioRig& rig) {
       rig.sender.frames -= 192;
       rig.run_ms(1);
       CHECK(rig.status[io::FIFO_NEAR_OVFL_RAW] == 1);
     }},
    {MT_MSK_AVMUTE,
     {},
     "",
     [](AudioRig& rig) {
       rig.send(Kind::packet, {{hdmi::packet_type::general_control}, {{{hdmi::set_avmute}}}});
       rig.run_ms(20);
       rig.send(Kind::packet, {{hdmi::packet_type::general_control}, {{{hdmi::clear_avmute}}}});
     }},
    {MT_MSK_NOT_HDMIMODE,
     {},
     "",
     [](AudioRig& rig) {
       rig.send(Kind::dvi_mode);
       rig.run_ms(2);
       rig.send(Kind::hdmi_mode);
     }},
    {MT_MSK_NEW_CTS, io::CTS_PASS_THRSH_RAW, "", [](AudioRig& rig) { shift_cts(rig, 38); }},
    {MT_MSK_NEW_N, io::CHANGE_N_RAW, "",
     [](AudioRig& rig) { rig.send(Kind::packet, test::acr_packet(6145, 74250)); }},
    {MT_MSK_CHMOD_CHNG,
     {},
     "",
     [](AudioRig& rig) {
       rig.write(MAN_AUDIO_DL_BYPASS, 1);
       rig.sender.multichannel = true;
     }},
    {MT_MSK_APCKT_ECC_ERR, io::AUDIO_PCKT_ERR_RAW, "",
     [](AudioRig& rig) {
       spoil_samples(rig, [](hdmi::Event& event) {
         event.kind = Kind::damaged_packet;
         event.packet.subpackets[0][2] ^= 0xC0;
       });
     }},
};

}  // namespace

TEST_CASE("audio is bit-exact within 30 ms, at every rate and in both layouts") {
  const auto [rate, n] = GENERATE(table<int, int>({{32'000, 4096},
                                                   {44'100, 6272},
                                                   {48'000, 6144},
                                                   {88'200, 12544},
                                                   {96'000, 12288},
                                                   {176'400, 25088},
                                                   {192'000, 24576}}));
  const int frames_per_packet = GENERATE(0, 1, 3, 4);
  CAPTURE(rate, frames_per_packet);
  AudioRig rig;
  rig.sender.rate = rate;
  rig.sender.n = n;
  rig.sender.frames_per_packet = frames_per_packet;
  rig.sender.multichannel = frames_per_packet == 0;
  rig.run_ms(60);
  CHECK(rig.ends_exact(rate * 30 / 1000, rig.sender.multichannel ? 8 : 2));
  CHECK(rig.last_run.sample_rate() == Approx(rate).epsilon(1e-6));
  CHECK(rig.blocks.back().sample_rate == rate);
  CHECK(rig.status[AUDIO_CHANNEL_MODE] == rig.sender.multichannel);
  CHECK(rig.status[io::AUDIO_CH_MD_RAW] == rig.sender.multichannel);
  CHECK(rig.status[io::CS_DATA_VALID_RAW] == 1);
  CHECK(rig.mutes == 0);
}

TEST_CASE("layout 1 leaves absent and flat pairs silent, and does not mute for them") {
  AudioRig rig;
  rig.sender.multichannel = true;
  tamper_for(rig, 30, [](hdmi::Event& event) {
    if (is_samples(event)) event.packet.header[1] &= ~0x02, event.packet.header[2] |= 0x08;
    return true;
  });
  const auto sent = [&](int channel) { return test::numbered(rig.last_number(), channel); };
  CHECK(rig.frames.back() == AudioFrame{sent(0), sent(1), 0, 0, sent(4), sent(5), 0, 0});
}

TEST_CASE("a minute of alternating CTS neither slips a sample nor drifts") {
  AudioRig rig;
  rig.sender.tmds = Clock(74'250'000'000, 1001);
  rig.sender.rate = 44'100;
  rig.sender.n = 6272;  // CTS is 82417.58.
  const auto lag = [&] { return rig.last_run.end - Clock(44'100).edge(rig.sender.frames); };
  const auto delay = [&] {
    const std::int64_t behind = (rig.sender.frames - rig.last_number()) % (1 << 21);
    return lag() + Clock(44'100).edge(behind);
  };
  rig.run_ms(100);
  const Time first_delay = delay();
  for (int second = 0; second < 60; ++second) {
    rig.frames.erase(rig.frames.begin(), rig.frames.end() - 1);
    rig.blocks.clear();
    rig.run_ms(1000);
    REQUIRE(rig.ends_exact(rig.frames.size()));
  }
  CHECK(std::abs(delay() - first_delay) < nanoseconds(50));
  CHECK(rig.mutes == 0);
  CHECK(rig.findings.all().empty());
}

TEST_CASE("audio status follows the stream") {
  AudioRig rig;
  const auto flags = [&] {
    std::vector<int> bits;
    for (const Field& field : {AUDIO_PLL_LOCKED, AUDIO_SAMPLE_PCKT_DET, io::AUDIO_C_PCKT_RAW,
                               io::CS_DATA_VALID_RAW, io::INTERNAL_MUTE_RAW}) {
      bits.push_back(rig.status[field]);
    }
    return bits;
  };
  const std::vector<int> playing{1, 1, 1, 1, 0};
  const std::vector<int> idle{0, 0, 0, 0, 1};
  rig.run_ms(30);
  CHECK(flags() == playing);
  CHECK(rig.status[N] == 6144);
  CHECK(rig.status[CTS] == 74250);
  CHECK(rig.status.at(Map::hdmi_map, 0x3A) == 0x0B);

  SECTION("a new rate in the channel status") {
    rig.status.set(io::NEW_SAMP_RT_RAW, 0);
    rig.run_ms(10);
    CHECK(rig.status[io::NEW_SAMP_RT_RAW] == 0);
    rig.sender.channel_status ^= 0x08 << 24;
    rig.run_ms(10);
    CHECK(rig.status[io::NEW_SAMP_RT_RAW] == 1);
    CHECK(rig.status.at(Map::hdmi_map, 0x39) == 0x0A);
  }
  SECTION("a splice within the first 40 bits of a block") {
    rig.status.set(io::NEW_SAMP_RT_RAW, 0);
    while (rig.sender.frames % 192 != 20) {
      for (const hdmi::Event& event : rig.sender.next_line()) rig.deliver(event);
    }
    rig.sender.frames -= 4;
    rig.run_ms(10);
    CHECK(rig.status[io::NEW_SAMP_RT_RAW] == 0);
  }
  SECTION("packets stop") {
    tamper_for(rig, 110, [](hdmi::Event& event) { return event.kind != Kind::packet; });
    CHECK(flags() == idle);
    CHECK(rig.processor.next_event() == never);
  }
  SECTION("an unplug") {
    rig.unplug();
    rig.run_ms(5);
    CHECK(flags() == idle);
    CHECK(rig.findings.all().empty());
    CHECK(rig.processor.next_event() == never);
  }
  SECTION("a power-down") {
    rig.settings.core_powered = false;
    rig.apply();
    rig.run_ms(5);
    CHECK(flags() == idle);
  }
  SECTION("a reset") {
    rig.settings.in_reset = true;
    rig.apply();
    rig.status = {};
    rig.run_ms(5);
    CHECK(rig.status == RegisterBytes{});
    rig.settings.in_reset = false;
    rig.apply();
    rig.run_ms(1);
    CHECK(rig.status[io::INTERNAL_MUTE_RAW] == 1);
    rig.run_ms(30);
    CHECK(flags() == playing);
  }
}

TEST_CASE("each upset mutes without a click, and the sound comes back by itself") {
  const std::size_t index = GENERATE(range<std::size_t>(0, std::size(upsets)));
  const bool bypass = GENERATE(false, true);
  CAPTURE(index, bypass);
  const Upset& upset = upsets[index];
  AudioRig rig;
  rig.sender.signal = test::hum;
  rig.write(MAN_AUDIO_DL_BYPASS, 1);
  rig.write(AUDIO_DELAY_LINE_BYPASS, bypass);
  rig.run_ms(33);
  if (upset.interrupt) rig.status.set(*upset.interrupt, 0);
  const std::size_t before = rig.frames.size();

  upset.cause(rig);
  rig.run_ms(40);
  CHECK(has_silence_after(rig, before));
  CHECK(rig.largest_step() <= no_click);
  if (upset.interrupt) CHECK(rig.status[*upset.interrupt] == 1);
  if (!upset.finding.empty()) CHECK(rig.findings.has(upset.finding));
  rig.sender.signal = test::numbered;
  rig.run_ms(20);
  CHECK(rig.ends_exact(200, rig.sender.multichannel ? 8 : 2));
}

TEST_CASE("each mute mask alone decides whether its upset fades the sound") {
  const std::size_t index = GENERATE(range<std::size_t>(0, std::size(upsets)));
  const bool masked = GENERATE(false, true);
  CAPTURE(index, masked);
  AudioRig rig;
  rig.sender.signal = [](std::int64_t, int) { return 64'000; };
  rig.run_ms(30);
  clear_masks(rig);
  rig.write(upsets[index].mask, masked);
  const std::size_t before = rig.frames.size();
  upsets[index].cause(rig);
  rig.run_ms(10);
  const AudioFrame full{64'000, 64'000};
  const AudioFrame one_step_down{63'000, 63'000};
  const auto fade = std::adjacent_find(
      rig.frames.begin() + before - 1, rig.frames.end(),
      [&](const AudioFrame& a, const AudioFrame& b) { return a == full && b == one_step_down; });
  CHECK((fade != rig.frames.end()) == masked);
}

TEST_CASE("a change of mode, rate and layout mutes without a click") {
  AudioRig rig;
  rig.sender.signal = test::hum;
  rig.write(AUDIO_MUTE_SPEED, GENERATE(0, 31));
  rig.run_ms(40);
  rig.unplug();
  rig.sender.tmds = Clock(27'000'000);
  rig.sender.rate = 32'000;
  rig.sender.n = 4096;
  rig.sender.multichannel = true;
  rig.plug();
  rig.run_ms(60);
  CHECK(rig.largest_step() <= no_click);
  CHECK(rig.mutes == 1);
  CHECK(rig.status[io::INTERNAL_MUTE_RAW] == 0);
  CHECK(rig.blocks.back().sample_rate == 32'000);
}

TEST_CASE("MUTE_AUDIO ramps at AUDIO_MUTE_SPEED, and the unmute waits as told") {
  const int speed = GENERATE(0, 31);
  AudioRig rig;
  rig.sender.signal = [](std::int64_t, int) { return 0x400000; };
  rig.write(AUDIO_MUTE_SPEED, speed);
  rig.run_ms(40);
  rig.frames.clear();
  rig.write(MUTE_AUDIO, 1);
  rig.run_ms(30);
  const auto ramping = [](const AudioFrame& frame) { return frame[0] % 0x400000 != 0; };
  CHECK(std::count_if(rig.frames.begin(), rig.frames.end(), ramping) == 63 + 14 * speed);
  CHECK(rig.frames.back()[0] == 0);

  SECTION("WAIT_UNMUTE") {
    rig.write(WAIT_UNMUTE, 2);
    rig.write(MUTE_AUDIO, 0);
    rig.run_ms(499);
    CHECK(rig.frames.back()[0] == 0);
  }
  SECTION("NOT_AUTO_UNMUTE") {
    rig.write(NOT_AUTO_UNMUTE, 1);
    rig.write(MUTE_AUDIO, 0);
    rig.run_ms(200);
    CHECK(rig.frames.back()[0] == 0);
    rig.write(NOT_AUTO_UNMUTE, 0);
  }
  rig.run_ms(13);
  CHECK(rig.frames.back()[0] == 0x400000);
}

TEST_CASE("the delay line holds 512 frames, for stereo unless told otherwise") {
  const auto last_out = [](bool multichannel, int manual, int bypass) {
    AudioRig rig;
    rig.sender.multichannel = multichannel;
    rig.sender.frames_per_packet = 1;
    rig.write(MAN_AUDIO_DL_BYPASS, manual);
    rig.write(AUDIO_DELAY_LINE_BYPASS, bypass);
    rig.run_ms(30);
    return rig.last_number();
  };
  const std::int64_t direct = last_out(false, 1, 1);
  CHECK(last_out(false, 0, 1) == direct - 512);
  CHECK(last_out(true, 0, 0) == direct);
  CHECK(last_out(true, 1, 0) == direct - 512);

  AudioRig rig;
  rig.sender.signal = test::hum;
  for (int bypass : {0, 1, 0}) {
    rig.write(MAN_AUDIO_DL_BYPASS, 1);
    rig.write(AUDIO_DELAY_LINE_BYPASS, bypass);
    rig.run_ms(30);
  }
  CHECK(rig.mutes == 2);
  CHECK(rig.largest_step() <= no_click);
}

TEST_CASE("CTS may move by CTS_CHANGE_THRESHOLD") {
  const int threshold = GENERATE(4, 5);
  AudioRig rig;
  rig.write(CTS_CHANGE_THRESHOLD, threshold);
  rig.run_ms(30);
  shift_cts(rig, 5);
  rig.run_ms(5);
  CHECK(rig.mutes == (threshold < 5 ? 1 : 0));
}

TEST_CASE("without a usable N and CTS there is no audio clock, and a finding says why") {
  const auto [n, cts] = GENERATE(
      table<int, int>({{-1, 0}, {0, 74250}, {6144, 0}, {0, 0}, {0xFFFFF, 1}, {1, 0xFFFFF}}));
  AudioRig rig;
  tamper_for(rig, 110, [n = n, cts = cts](hdmi::Event& event) {
    if (!is_acr(event)) return true;
    event.packet = test::acr_packet(n, cts);
    return n >= 0;
  });
  CHECK(rig.frames.empty());
  CHECK(rig.status[AUDIO_PLL_LOCKED] == 0);
  REQUIRE(rig.findings.all().size() == 1);
  CHECK(rig.findings.has(n < 0 ? "AUDIO-NO-ACR" : "AUDIO-RATE"));
}

TEST_CASE("garbage packets give findings, a clock within range, and then recovery") {
  const int seed = GENERATE(range(0, 12));
  CAPTURE(seed);
  std::uint64_t index = 0;
  const auto random = [&] { return keyed_random(seed, index++); };
  AudioRig rig;
  rig.run_ms(20);
  tamper_for(rig, 200, [&](hdmi::Event& event) {
    if (random() % (1 << seed % 6) != 0) return true;
    event.packet.header = {std::uint8_t(random() % 11), std::uint8_t(random()),
                           std::uint8_t(random())};
    for (int i = 0; i < 28; ++i)
      hdmi::body_byte(event.packet, i) = random() >> (48 + random() % 16);
    if (seed >= 6 && random() % 16 == 0) event.kind = static_cast<Kind>(random() % 9);
    if (seed >= 6 && random() % 16 == 0) event.tmds_clocks = random() >> (2 + random() % 62);
    return true;
  });
  CHECK(rig.findings.has("AUDIO-RATE"));
  CHECK(rig.findings.has("AUDIO-PARITY"));
  CHECK(rig.frames.size() < 220 * 205);
  unplug_for_a_while(rig);
  rig.run_ms(40);
  CHECK(rig.ends_exact(480));
}

TEST_CASE("a copy of the audio processor goes on as the original does") {
  AudioRig rig;
  rig.run_ms(14);
  AudioRig copy = rig;
  rig.run_ms(10);
  copy.run_ms(10);
  CHECK(copy.ends_exact(100));
  CHECK(copy.frames == rig.frames);
}
