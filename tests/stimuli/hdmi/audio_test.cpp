#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <random>
#include <set>

#include "tests/stimuli/hdmi/bench.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;

namespace {

/// Has ffmpeg make a sound file of `samples`, which are on the scale of 24 bits.
std::string sound_file(const TempDir& folder, const std::string& name, const std::string& codec,
                       int channels, int rate, std::vector<std::int32_t> samples) {
  for (std::int32_t& sample : samples) sample *= 256;
  const std::string raw =
      folder.write("raw", {reinterpret_cast<const char*>(samples.data()), 4 * samples.size()});
  const auto result =
      run_command({"ffmpeg", "-v", "error", "-y", "-f", "s32le", "-ar", std::to_string(rate), "-ac",
                   std::to_string(channels), "-i", raw, "-c:a", codec, folder.path(name)});
  REQUIRE(result.status == 0);
  return folder.path(name);
}

std::vector<std::int32_t> noise(std::size_t count, int bits) {
  std::mt19937 random(3);
  std::vector<std::int32_t> samples(count);
  for (std::int32_t& sample : samples)
    sample = (static_cast<std::int32_t>(random()) >> (32 - bits)) * (1 << (24 - bits));
  return samples;
}

}  // namespace

TEST_CASE("the tone comes on time, with its N, CTS and channel status") {
  using Case = std::tuple<std::string, int, int, int, std::set<int>, int>;
  const auto [name, channels, rate, n, cts, rate_code] = GENERATE(
      Case{"480p", 8, 48'000, 6144, {27'000}, 2}, Case{"576p", 2, 192'000, 24576, {27'000}, 14},
      Case{"480i", 8, 88'200, 12544, {30'000}, 8},
      Case{"vga", 2, 44'100, 6272, {27'972, 27'973}, 0},
      Case{"720p59.94", 2, 32'000, 11648, {210'937, 210'938}, 3},
      Case{"64x16@25.2MHz", 6, 96'000, 12288, {25'200}, 10},
      Case{"1080p59.94", 8, 176'400, 35672, {234'375}, 12});
  CAPTURE(name);
  HdmiSourceOptions options = at_once(name);
  options.audio = {"", channels, rate};
  const int frames = static_cast<int>(std::ceil(0.016 * options.mode.frame_clock().hertz()));
  const Words words = frames_of(HdmiSource("pattern:black", options), frames);
  const Decoded decoded(words);
  const double hertz = options.mode.tmds_clock().hertz();

  std::set<int> counts;
  for (const Decoded::Packet& packet : decoded.of_type(0x01)) {
    const auto& b = packet.subpackets[3];
    CHECK((b[4] << 16 | b[5] << 8 | b[6]) == n);
    counts.insert(b[1] << 16 | b[2] << 8 | b[3]);
  }
  CHECK(counts == cts);
  CHECK(decoded.of_type(0x01).size() == Approx(words.size() / (*cts.begin() + 0.0)).margin(1.5));
  CHECK(decoded.of_type(0x84).at(0).subpackets[0][1] == channels - 1);
  CHECK(decoded.of_type(0x84).at(0).subpackets[0][4] == (channels == 8   ? 0x13
                                                         : channels == 6 ? 0x0B
                                                                         : 0));

  const DecodedAudio audio(decoded);
  REQUIRE(static_cast<int>(audio.samples.size()) == channels);
  CHECK(audio.places.size() == Approx(words.size() / hertz * rate).margin(3));
  double worst_lines = 0;
  double worst_error = 0;
  for (std::size_t i = 0; i < audio.places.size(); ++i) {
    worst_lines = std::max(
        worst_lines, std::abs(audio.places[i] - i * hertz / rate) / options.mode.clocks_per_line());
    for (int c = 0; c < channels; ++c) {
      const double sine = std::sin(2 * M_PI * 600 * (c + 1) * i / rate);
      worst_error = std::max(worst_error, std::abs(audio.samples[c].at(i) - sine * (1 << 22)));
    }
  }
  CHECK(worst_lines < 3);
  CHECK(worst_error < 0.51);
  for (int c = 0; c < channels; ++c) {
    CHECK(audio.status[c] == std::array<std::uint8_t, 24>{4, 0, std::uint8_t(16 * c + 16),
                                                          std::uint8_t(rate_code), 11});
  }
}

TEST_CASE("a WAV goes out sample for sample, then silence or a loop") {
  using Case = std::tuple<std::string, int, int>;
  const auto [codec, bits, channels] =
      GENERATE(Case{"pcm_u8", 8, 1}, Case{"pcm_s16le", 16, 2}, Case{"pcm_s24le", 24, 8},
               Case{"pcm_s32le", 24, 3}, Case{"pcm_f32le", 24, 2});
  CAPTURE(codec);
  constexpr int length = 1100;
  constexpr int due = 1339;  // In 70 frames, which last 1338.03 sample periods.
  const TempDir folder;
  const std::vector<std::int32_t> samples = noise(length * channels, bits);
  HdmiSourceOptions options = at_once("64x16");
  options.audio.file = sound_file(folder, "a.wav", codec, channels, 96'000, samples);
  for (const bool loop : {false, true}) {
    options.loop = loop;
    // A copy carries on as the original would, although that has read further.
    Bench original("pattern:black", options);
    Bench bench = original.run_to(milliseconds(1));
    original.run_to(milliseconds(12));
    bench.source.unplug(options.mode.frame_clock().edge(70));
    bench.run_to(milliseconds(15));
    CHECK(bench.ids() ==
          (loop ? std::vector<std::string>{} : std::vector<std::string>{"SOURCE-AUDIO-ENDED"}));

    const DecodedAudio audio{Decoded(bench.link.words)};
    REQUIRE(static_cast<int>(audio.samples.size()) == (channels + 1) / 2 * 2);
    CHECK(audio.status[0][4] == (bits <= 16 ? 0x02 : 0x0B));
    for (int c = 0; c < static_cast<int>(audio.samples.size()); ++c) {
      std::vector<std::int32_t> expected(due);
      const int from = channels == 1 ? 0 : c;
      for (int i = 0; from < channels && i < (loop ? due : length); ++i) {
        expected[i] = samples[i % length * channels + from];
      }
      CHECK((audio.samples[c] == expected));
    }
  }
}

TEST_CASE("a sound file that is cut short is reported") {
  const TempDir folder;
  HdmiSourceOptions options = at_once("64x16");
  options.audio.file = sound_file(folder, "a.flac", "flac", 1, 192'000, noise(20'000, 16));
  std::filesystem::resize_file(options.audio.file, 12'000);
  CHECK(Bench("pattern:black", options).run_to(milliseconds(1)).findings.has("SOURCE-DAMAGED"));
}

TEST_CASE("audio that HDMI cannot carry gets its cause") {
  const TempDir folder;
  const auto open = [](const char* mode, const HdmiAudio& audio,
                       HdmiFormat format = HdmiFormat::rgb) {
    HdmiSourceOptions options = at_once(mode, format);
    options.audio = audio;
    return HdmiSource("pattern:black", options);
  };
  CHECK_THROWS_WITH(open("480p", {"", 8, 88'200}),
                    Contains("mode 480p: 8 channels at 88200 Hz need 89100 packets a second, but "
                             "its blanking has room for 62937"));
  CHECK_NOTHROW(open("480p,x2", {"", 8, 96'000}));
  CHECK_THROWS_WITH(open("64x16", {"", 8, 96'000}).change_mode(0, parse_hdmi_mode("vga")),
                    Contains("has room for"));
  CHECK_THROWS_WITH(open("64x16", {"", 9}), Contains("1 to 8 channels, not 9"));
  CHECK_THROWS_WITH(open("64x16", {sound_file(folder, "a.wav", "pcm_s16le", 1, 22'050, {0})}),
                    Contains("a.wav: HDMI does not carry audio at 22050 Hz"));
  CHECK_THROWS_WITH(open("64x16", {sound_file(folder, "b.wav", "pcm_s16le", 1, 48'000, {})}),
                    Contains("b.wav: the file holds no samples"));
  CHECK_THROWS_WITH(open("64x16", {folder.write("c.wav", "not a sound file")}),
                    Contains("c.wav: cannot read it as WAV"));
  CHECK_THROWS_WITH(open("64x16", {folder.path("absent.wav")}), Contains("No such file"));
  CHECK_THROWS_WITH(open("64x16", {"a.wav"}, HdmiFormat::dvi), Contains("DVI carries no audio"));

  const Decoded silent(frames_of(open("64x16", parse_hdmi_audio("none")), 1));
  CHECK(silent.packets.size() == 3);
}
