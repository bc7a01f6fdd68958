#include <fmt/core.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <numeric>
#include <random>

#include "advsim/stimuli/hdmi/record.hpp"
#include "tests/stimuli/hdmi/bench.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using Catch::Contains;

namespace {

using Ids = std::vector<std::string>;

/// A slow clock keeps long waits cheap.
HdmiSourceOptions waiting() {
  HdmiSourceOptions options = at_once("64x16@2MHz");
  options.audio.tone_channels = 0;
  options.wait_for_hot_plug = true;
  return options;
}

/// Word i is i.
std::string counting_capture(const TempDir& folder, std::size_t count) {
  Words words(count);
  std::iota(words.begin(), words.end(), 0);
  return folder.write("count.tmds", {reinterpret_cast<const char*>(words.data()), 4 * count});
}

HdmiSourceOptions at_rate(std::int64_t hertz, bool loop = false) {
  HdmiSourceOptions options;
  options.rate = Clock(hertz);
  options.loop = loop;
  return options;
}

/// A pipe that holds `content` and has no writer left.
struct FilledPipe {
  explicit FilledPipe(const std::string& content) {
    REQUIRE(pipe(ends.data()) == 0);
    REQUIRE(write(ends[1], content.data(), content.size()) == static_cast<ssize_t>(content.size()));
    close(ends[1]);
  }
  ~FilledPipe() { close(ends[0]); }
  std::string path() const { return fmt::format("/dev/fd/{}", ends[0]); }
  std::array<int, 2> ends{};
};

}  // namespace

TEST_CASE("the HDMI source waits for hot plug, reads the EDID, sends, and starts over") {
  Bench bench("pattern:bars", waiting());
  bench.run_to(milliseconds(5));
  CHECK(bench.source.five_volts());
  CHECK(bench.source.next_event() == never);

  bench.source.set_hot_plug(milliseconds(5), true);
  bench.run_to(milliseconds(40));
  CHECK(bench.source.edid() == default_edid());
  REQUIRE(bench.ddc.size() == 2);
  CHECK(bench.ddc[1].write == I2cBytes{0x80});
  // Two transfers of 131 bytes at 100 kHz.
  CHECK(to_seconds(bench.link.times.at(0)) == Approx(0.005 + 2 * 131 * 9e-5).margin(1e-4));

  bench.source.set_hot_plug(milliseconds(40), false);
  bench.run_to(milliseconds(41));
  CHECK(bench.link.times.back() < milliseconds(40) + HdmiSource::reaction);
  CHECK(bench.source.edid().empty());
  CHECK(bench.source.five_volts());

  // This fall comes in the middle of a read, which must leave the bus usable.
  bench.source.set_hot_plug(milliseconds(41), true);
  bench.source.set_hot_plug(milliseconds(45), false);
  bench.source.set_hot_plug(milliseconds(46), true);
  bench.run_to(milliseconds(90));
  CHECK(bench.source.edid() == default_edid());
  CHECK(bench.ddc.size() == 5);
  const auto bursts = bench.link.bursts();
  REQUIRE(bursts.size() == 2);
  CHECK(bench.link.times[bursts[1]] > milliseconds(41 + 35));
  CHECK(
      std::equal(&bench.link.words[0], &bench.link.words[bursts[1]], &bench.link.words[bursts[1]]));
}

TEST_CASE("with no EDID the HDMI source sends anyway and asks every 100 ms") {
  Bench bench("pattern:bars", waiting());
  bench.edid.bytes.clear();
  bench.source.set_hot_plug(0, true);
  bench.run_to(milliseconds(150));
  CHECK(bench.ids() == Ids{"SOURCE-NO-EDID"});
  CHECK(bench.link.times.at(0) < microseconds(200));

  // Four blocks, which need the segment pointer.
  EdidBytes& edid = bench.edid.bytes = default_edid();
  edid[126] += 2;
  edid[127] -= 2;
  edid.resize(512);
  edid[300] = 1;
  edid[301] = 0xFF;
  bench.run_to(milliseconds(450));
  CHECK(bench.source.edid() == edid);
  REQUIRE(bench.ddc.size() == 2 + 4 + 2);
  CHECK(bench.ddc[2].time - bench.ddc[1].time == milliseconds(100));
  CHECK(bench.link.bursts().size() == 1);
}

TEST_CASE("a faulty EDID counts as none") {
  using Case = std::tuple<int, int, std::string>;
  const auto [place, mended, cause] =
      GENERATE(Case{3, 127, "does not begin with"}, Case{200, 0, "checksum of block 1"},
               Case{126, 127, "read of block 2 was refused"});
  Bench bench("pattern:bars", waiting());
  ++bench.edid.bytes[place];
  if (mended != 0) --bench.edid.bytes[mended];
  bench.source.set_hot_plug(0, true);
  bench.run_to(milliseconds(30));
  REQUIRE(bench.ids() == Ids{"SOURCE-BAD-EDID"});
  CHECK_THAT(bench.findings.all()[0].message, Contains(cause));
  CHECK(bench.source.edid().empty());
  CHECK(bench.source.sending());
}

TEST_CASE("what the EDID does not list is noted") {
  const auto notes = [](const char* mode, HdmiFormat format, const EdidBytes& edid) {
    HdmiSourceOptions options = at_once(mode, format);
    options.wait_for_hot_plug = true;
    options.audio.tone_channels = 8;
    Bench bench("pattern:black", options);
    bench.edid.bytes = edid;
    bench.source.set_hot_plug(0, true);
    bench.run_to(milliseconds(24));
    REQUIRE(bench.source.sending());
    Ids subjects;
    for (const Finding& finding : bench.findings.all()) {
      CHECK(finding.id == "SOURCE-NOT-IN-EDID");
      subjects.push_back(finding.subject);
    }
    std::sort(subjects.begin(), subjects.end());
    return subjects;
  };
  const auto with_extension = [](const EdidBytes& extension) {
    EdidBytes edid = default_edid();
    edid.resize(128);
    edid.insert(edid.end(), extension.begin(), extension.end());
    edid.resize(256);
    edid[255] = edid_layout::checksum(edid, 128);
    return edid;
  };
  // HDMI with basic audio and a native 480p, and nothing else.
  const EdidBytes plain = with_extension({2, 3, 12, 0x40, 0x41, 0x82, 0x65, 3, 12, 0, 0x10, 0});
  const std::string pcm = "8-channel PCM at 48000 Hz";
  CHECK(notes("480p", HdmiFormat::rgb, default_edid()).empty());
  CHECK(notes("480p", HdmiFormat::rgb_limited, plain) == Ids{pcm});
  CHECK(notes("480p", HdmiFormat::rgb, plain) == Ids{pcm, "full-range RGB"});
  CHECK(notes("vga", HdmiFormat::rgb_limited, plain) == Ids{pcm, "limited-range RGB"});
  CHECK(notes("576p", HdmiFormat::ycbcr422, plain) == Ids{"576p", pcm, "YCbCr 4:2:2"});
  CHECK(notes("vga", HdmiFormat::ycbcr444, plain) == Ids{pcm, "YCbCr 4:4:4"});
  CHECK(notes("vga", HdmiFormat::rgb, with_extension({})) == Ids{"HDMI"});
  CHECK(notes("vga", HdmiFormat::dvi, with_extension({})).empty());
}

TEST_CASE("the HDMI source is unplugged, muted and changes mode when told") {
  Bench bench("pattern:bars", at_once("64x16"));
  const Clock frames = bench.source.mode().frame_clock();
  const hdmi::Mode other = parse_hdmi_mode("32x8@40MHz");
  bench.source.set_av_mute(frames.edge(1), true);
  bench.source.set_av_mute(frames.edge(3), false);
  bench.source.unplug(frames.edge(4));
  bench.source.plug(milliseconds(1));
  bench.source.change_mode(milliseconds(2), other);
  CHECK(bench.run_to(frames.edge(4) - 1).source.five_volts());
  CHECK_FALSE(bench.run_to(frames.edge(4)).source.five_volts());
  CHECK(bench.run_to(milliseconds(4)).source.five_volts());

  std::vector<int> flags;
  for (const auto& packet : Decoded(bench.link.between(0, milliseconds(1))).of_type(3)) {
    flags.push_back(packet.subpackets[0][0]);
  }
  CHECK(flags == std::vector{0x10, 0x01, 0x01, 0x10});
  const auto bursts = bench.link.bursts();
  REQUIRE(bursts.size() == 3);
  CHECK(static_cast<std::int64_t>(bursts[1]) == 4 * 224 * 24);
  CHECK(bench.link.between(milliseconds(2), milliseconds(3)).empty());
  const Time start = bench.link.times[bursts[2]];
  CHECK(bench.link.times[bursts[2] + 1] - start == nanoseconds(25));
  const Decoded changed(bench.link.between(start, start + other.frame_clock().edge(1)));
  REQUIRE(changed.rows.size() == 8);
  REQUIRE(changed.rows[0].pixels.size() == 32);
  CHECK(changed.rows[0].pixels[3] == 0xFFFFFF);
  CHECK(changed.rows[0].pixels[4] == 0xFFFF00);
}

TEST_CASE("a capture plays from time 0 whatever hot plug does") {
  const TempDir folder;
  Bench bench(counting_capture(folder, 30'000), at_rate(1'000'000));
  bench.source.set_hot_plug(0, true);
  bench.source.set_hot_plug(milliseconds(25), false);
  bench.source.unplug(milliseconds(26));
  bench.source.plug(milliseconds(27));
  CHECK(bench.run_to(milliseconds(24)).source.edid() == default_edid());
  CHECK(bench.run_to(milliseconds(30)).source.five_volts());
  CHECK_FALSE(bench.run_to(milliseconds(30) + longest_tmds_run).source.five_volts());

  Link expected;
  for (int i = 0; i < 30'000; ++i) {
    if (i < 26'000 || i > 27'000)
      expected.add(microseconds(i), {Clock(1'000'000), 0, i, Words(1, i)});
  }
  CHECK(bench.link == expected);
  REQUIRE(bench.ids() == Ids{"SOURCE-ENDED"});
  CHECK(bench.findings.all()[0].time == milliseconds(30));

  Bench looped(counting_capture(folder, 100), at_rate(25'000'000, true));
  CHECK(looped.run_to(milliseconds(1)).link.words.at(20'042) == 42);
  CHECK(looped.ids().empty());
}

TEST_CASE("a capture or a sound may come through a pipe, which cannot loop") {
  const FilledPipe words(std::string("\1\0\0\0\2\0\0\0\3", 9));
  Bench bench(words.path(), at_rate(25'000'000));
  CHECK(bench.run_to(milliseconds(1)).link.words == Words{1, 2});
  CHECK(bench.ids() == Ids{"SOURCE-DAMAGED", "SOURCE-ENDED"});
  CHECK_THROWS_WITH(HdmiSource(FilledPipe("1234").path(), at_rate(25'000'000, true)),
                    Contains("leave out --loop"));

  const std::string wav = run_command({"ffmpeg", "-v", "error", "-f", "lavfi", "-i",
                                       "aevalsrc=0.25:s=48000:d=0.01", "-f", "wav", "-"})
                              .output;
  const FilledPipe sound(wav);
  HdmiSourceOptions options = at_once("64x16");
  options.audio.file = sound.path();
  CHECK(DecodedAudio(Decoded(frames_of(HdmiSource("pattern:black", options), 2)))
            .samples.at(1)
            .at(9) == 1 << 21);
  const FilledPipe again(wav);
  options.audio.file = again.path();
  options.loop = true;
  CHECK_THROWS_WITH(HdmiSource("pattern:black", options), Contains("leave out --loop"));
}

TEST_CASE("the HDMI source's words depend on neither cuts, level nor copying") {
  const TempDir folder;
  const bool capture = GENERATE(false, true);
  HdmiSourceOptions options = at_once("64x16i");
  options.rate = Clock(74'250'000'000, 3003);
  options.faults.bit_error_rate = 1e-4;
  const std::string spec = capture ? counting_capture(folder, 55'555) : "pattern:moving";
  const auto play = [&](int seed) {
    std::mt19937 random(seed);
    Bench bench(spec, options);
    bench.source.set_tmds_level(static_cast<Level>(seed % 3));
    for (int us = 0; us < 2600; us += 20) {
      if (seed != 0) bench.source.set_run_length(1 + random() % (us % 100 == 0 ? 3 : 1200));
      if (seed != 0 && us % 500 == 0) bench = Bench(bench);
      bench.run_to(microseconds(us));
      // Each is asked for at the last moment.
      if (us == 300 || us == 700) bench.source.unplug(0);
      if (us == 300 || us == 800) bench.source.plug(0);
      if (us == 320 && !capture) bench.source.set_av_mute(0, true);
      if (us == 1000 && !capture) bench.source.change_mode(0, parse_hdmi_mode("32x8"));
    }
    bench.source.unplug(0);
    return bench.run_to(milliseconds(3));
  };
  const Bench reference = play(0);
  CHECK(reference.link.bursts().size() == (capture ? 3 : 4));
  for (int seed = 1; seed <= 3; ++seed) {
    const Bench bench = play(seed);
    CHECK(bench.link == reference.link);
    CHECK(bench.ids() == reference.ids());
  }
  options.faults.bit_error_rate = 0;
  CHECK_FALSE(play(0).link == reference.link);
}

TEST_CASE("an HDMI source that cannot play gets its cause") {
  const TempDir folder;
  const std::string capture = counting_capture(folder, 10);
  CHECK_THROWS_WITH(HdmiSource("clip.mp4"), Contains("clip.mp4: an HDMI source is a .tmds"));
  CHECK_THROWS_WITH(HdmiSource(folder.write("a.tmds.xz", "1")), Contains("xz -dk"));
  CHECK_THROWS_WITH(HdmiSource(capture), Contains("--rate 74.25MHz"));
  CHECK_THROWS_WITH(HdmiSource(capture, at_rate(74)), Contains("74 Hz is out of range"));
  HdmiSource playing(capture, at_rate(25'000'000));
  CHECK_THROWS_WITH(playing.change_mode(0, hdmi::modes()[0]), Contains("no change of mode"));
  CHECK_THROWS_WITH(playing.set_av_mute(0, true), Contains("no AVMUTE"));
  CHECK_THROWS_WITH(
      HdmiSource(Picture({4, 4}), at_once("64x16", HdmiFormat::dvi)).set_av_mute(0, true),
      Contains("DVI has no AVMUTE"));
  CHECK_THROWS_WITH(HdmiSource("pattern:bars", at_once("63x16", HdmiFormat::ycbcr422)),
                    Contains("even width"));
  CHECK_THROWS_WITH(write_tmds_frames(capture, "pattern:bars", {}, 0),
                    Contains("cannot hold 0 frames"));
  CHECK_THROWS_WITH(write_tmds_frames(folder.path("b.tmds"), capture, {}, 1),
                    Contains("is not a .png"));

  HdmiSourceOptions options = at_once("64x16");
  options.faults.lane_skew[2] = 41;
  CHECK_THROWS_WITH(HdmiSource("pattern:bars", options), Contains("0 to 40 bits, not 41"));
  options.mode.horizontal = {64, 4, 4, 4};
  CHECK_THROWS_WITH(HdmiSource("pattern:bars", options),
                    Contains("14 clocks of horizontal blanking"));
  options.mode.vertical.sync = 0;
  CHECK_THROWS_WITH(HdmiSource("pattern:bars", options), Contains("each porch and sync"));
}

TEST_CASE("the HDMI options are read as a command line spells them") {
  CHECK(parse_hdmi_mode("XGA").name == "1024x768p60");
  CHECK(parse_hdmi_mode("480i,x2").vic == 6);
  CHECK(parse_hdmi_mode("64x16@25MHz").pixel_clock == Clock(25'000'000));
  CHECK(parse_hdmi_mode("64x16@162e6").horizontal.blanking() == 648);
  for (const char* name : {"480i,x4", "576i,x4", "480p,x2", "576p,x2", "480p,x4", "576p,x4"}) {
    const hdmi::Mode mode = parse_hdmi_mode(name);
    CHECK_THAT(run_command({"edid-decode", "--vic", std::to_string(mode.vic)}).output,
               Contains(fmt::format("{}x{}{}", mode.width() * mode.repetition, mode.height(),
                                    mode.interlaced ? "i" : " ")) &&
                   Contains("4:3") &&
                   Contains(fmt::format("{:.6f} MHz", mode.tmds_clock().hertz() / 1e6)));
  }
  for (const char* name : {"", "720p61", "1280x800@60", "64x16@fast", "480p,2"}) {
    CHECK_THROWS_WITH(parse_hdmi_mode(name), Contains("is unknown") && Contains("1080p60"));
  }
  CHECK_THROWS_WITH(parse_hdmi_mode("64x15i"), Contains("even height"));
  CHECK_THROWS_WITH(parse_hdmi_mode("0x16"), Contains("the picture is 0x16"));
  CHECK_THROWS_WITH(parse_hdmi_mode("64x16,x11"), Contains("1 to 10 times"));
  CHECK_THROWS_WITH(parse_hdmi_mode("64x16@5GHz"), Contains("1 to 1000 MHz"));

  for (const char* name : {"rgb", "rgb-limited", "ycbcr444", "ycbcr422", "dvi"}) {
    CHECK(to_string(parse_hdmi_format(name)) == name);
    CHECK_THAT(hdmi_format_help(), Contains(name));
  }
  CHECK(parse_hdmi_format("YCbCr422") == HdmiFormat::ycbcr422);
  CHECK_THROWS_WITH(parse_hdmi_format("yuv"), Contains("'yuv' is unknown; choose from rgb, "));
  CHECK(parse_hdmi_audio("tone").tone_channels == 2);
  CHECK(parse_hdmi_audio("tone8").tone_channels == 8);
  CHECK(parse_hdmi_audio("My.WAV").file == "My.WAV");
  CHECK_THROWS_WITH(parse_hdmi_audio("tone6"), Contains("give FILE.wav, tone, tone8 or none"));
  CHECK_THAT(hdmi_mode_help(), Contains("720x480, 59.94 Hz, TMDS clock 27 MHz"));
  CHECK_THAT(hdmi_audio_help(), Contains("tone8"));
}
