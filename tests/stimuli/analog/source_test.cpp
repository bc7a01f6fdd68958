#include "advsim/stimuli/analog/source.hpp"

#include <sys/stat.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <future>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/analog/rate.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

namespace {

constexpr Clock rate_27{27'000'000};
constexpr float withheld = -99;

AnalogSourceOptions options(std::optional<Clock> rate, bool loop = false) {
  return {rate, loop, {}};
}

/// Everything that a source delivers, with each run held to the contract of AnalogRun.
struct Recording {
  ChannelVolts volts;
  FindingLog findings;

  /// With a seed, the runs are cut at random.
  Recording(AnalogSource& source, Time end, std::uint64_t seed = 0) {
    int broken = 0;
    for (std::uint64_t step = 0; source.next_event() <= end; ++step) {
      const Time now = source.next_event();
      source.advance_to(now);
      for (int i = 0; i < AnalogSource::most_channels; ++i) {
        source.runs[i].drain([&](const AnalogRun& run) {
          broken += run.volts.empty() || run.first < static_cast<std::int64_t>(volts[i].size()) ||
                    run.clock.edge(run.first + run.volts.size() - 1) != now ||
                    now - run.clock.edge(run.first) > longest_analog_run;
          volts[i].resize(run.first, withheld);
          volts[i].insert(volts[i].end(), run.volts.begin(), run.volts.end());
        });
      }
      source.findings.drain([this](const Finding& finding) { findings.add(finding); });
      if (seed != 0) source.set_run_length(keyed_random(seed, step) % 2500);
    }
    CHECK(broken == 0);
  }
};

Recording play(const std::string& spec, const AnalogSourceOptions& settings,
               Time end = seconds(1)) {
  AnalogSource source(spec, settings);
  return {source, end};
}

std::vector<float> part(const std::vector<float>& volts, std::size_t from, std::size_t to) {
  REQUIRE(to <= volts.size());
  return {volts.begin() + from, volts.begin() + to};
}

std::string bytes_of(const std::vector<float>& volts) {
  return {reinterpret_cast<const char*>(volts.data()), volts.size() * sizeof(float)};
}

/// A second of a tone, with another on a second channel if there is one.
std::string make_tone(const std::string& path, const std::vector<std::string>& format, int rate,
                      int channels = 1) {
  std::vector<std::string> command{"ffmpeg", "-f", "lavfi", "-i",
                                   std::string("aevalsrc=0.9*sin(n/7)") +
                                       (channels == 2 ? "|0.5" : "") +
                                       ":s=" + std::to_string(rate) + ",atrim=end_sample=100000"};
  command.insert(command.end(), format.begin(), format.end());
  command.push_back(path);
  REQUIRE(test::run_command(command).status == 0);
  return path;
}

double tone_error(const std::vector<float>& volts) {
  REQUIRE(volts.size() == 100'000);
  double worst = 0;
  for (std::size_t n = 0; n < volts.size(); ++n) {
    worst = std::max(worst, std::abs(volts[n] - 0.9 * std::sin(n / 7.0)));
  }
  return worst;
}

std::string make_video(const test::TempDir& folder, const std::string& tail = "") {
  return folder.write("a.y4m",
                      "YUV4MPEG2 W1 H1 F25:1 Cmono\nFRAME\n\x10"
                      "FRAME\n\xEB" +
                          tail);
}

}  // namespace

TEST_CASE("a rate is an exact ratio however it is written") {
  for (const char* text : {"27000000", "27000000.0", "27e6", "27MHz", "27 mhz", "2.7E+7", "27000k",
                           "27MS/s", "27000000.000000000000000000"}) {
    CHECK(parse_rate(text) == rate_27);
  }
  CHECK(parse_rate("13.5 MHz") == Clock(13'500'000));
  CHECK(parse_rate("14318181.818") == Clock(14'318'181'818, 1000));
  const Clock long_one = parse_rate("28636363.636363636363636");
  CHECK(long_one.numerator() < std::int64_t{1} << 40);
  CHECK(long_one.hertz() == Approx(315e6 / 11).epsilon(1e-11));
  for (const char* text : {"", ".", "fast", "-27e6", "27,5MHz", "27MHz!", "0x10", "nan"}) {
    CHECK_THROWS_WITH(parse_rate(text), Contains("--rate") && Contains("is not a rate"));
  }
  for (const char* text : {"0", "1e99", "1e-99", "0.5", "9999999999999999999999"}) {
    CHECK_THROWS_WITH(parse_rate(text), Contains("out of range"));
  }
}

TEST_CASE("every type that hacktv writes reads as the same volts") {
  const test::TempDir folder;
  const auto through = [&](const std::string& type, const std::string& name) {
    REQUIRE(test::run_command({"hacktv", "-m", "pal", "-s", "13500000", "-t", type, "-o",
                               "file:" + folder.path(name), make_video(folder)})
                .status == 0);
    // The first lines have no picture, which hacktv may start a frame early or late.
    return part(play(folder.path(name), options(Clock(13'500'000))).volts[0], 0, 19'000);
  };
  const std::vector<float> reference = through("float", "a.f32");
  CHECK(reference[20] == Approx(-0.3).margin(1e-4));
  for (const auto& [type, name, step] : {std::tuple{"int16", "a.s16", 1e-7},
                                         {"uint16", "a.U16", 1e-7},
                                         {"int32", "a.int32", 1e-4},
                                         {"int8", "a.s8", 1 / 127.0},
                                         {"uint8", "a.u8", 1 / 127.0}}) {
    const std::vector<float> volts = through(type, name);
    double worst = 0;
    for (std::size_t i = 0; i < volts.size(); ++i) {
      worst = std::max<double>(worst, std::abs(volts[i] - reference[i]));
    }
    CAPTURE(name);
    CHECK(worst < step);
  }
}

TEST_CASE("WAV and FLAC give their first channel, at the header's rate") {
  const auto [name, codec, rate, error] = GENERATE(table<const char*, const char*, int, double>({
      {"a.wav", "pcm_s16le", 27'000'000, 2e-5},
      {"a.wav", "pcm_u8", 40'000, 8e-3},
      {"a.WAV", "pcm_s24le", 10'000, 2e-7},
      {"a.wav", "pcm_f32le", 120'000'000, 1e-7},
      {"a.wav", "pcm_s32le", 28'636, 1e-7},
      {"a.wav", "pcm_f64le", 28'636, 1e-7},
      {"a.flac", "flac", 40'000, 2e-7},
  }));
  CAPTURE(codec);
  const test::TempDir folder;
  const std::string path = make_tone(folder.path(name), {"-c:a", codec}, rate, 2);
  AnalogSource source(path);
  CHECK(source.clock() == Clock(rate < 1e6 ? 1000 * rate : rate));
  CHECK((!source.encoded() && source.channels() == 1));
  const Recording recording(source, seconds(1));
  CHECK(tone_error(recording.volts[0]) < error);
  CHECK(recording.findings.has("SOURCE-RATE-SCALED") == (rate < 1e6));
  CHECK_FALSE(recording.findings.has(Severity::warning));

  CHECK(AnalogSource(path, options(rate_27)).clock() == rate_27);
  CHECK_FALSE(play(path, options(rate_27)).findings.has("SOURCE-RATE-SCALED"));
}

TEST_CASE("a named pipe plays as the file would") {
  const std::string extension = GENERATE(".f32", ".wav", ".flac", ".y4m");
  CAPTURE(extension);
  const test::TempDir folder;
  const std::string format = extension == ".f32" ? "f32le" : extension.substr(1);
  const std::string file = extension == ".y4m"
                               ? make_video(folder)
                               : make_tone(folder.path("a" + extension), {"-f", format}, 27'000);
  const std::string pipe = folder.path("pipe" + extension);
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  const auto feed = [&] { return test::run_command({"cp", file, pipe}); };
  auto writer = std::async(std::launch::async, feed);
  const Recording piped = play(pipe, options(rate_27));
  writer.wait();
  CHECK((piped.volts == play(file, options(rate_27)).volts));
  CHECK_FALSE(piped.findings.has(Severity::warning));

  writer = std::async(std::launch::async, feed);
  CHECK_THROWS_WITH(AnalogSource(pipe, options(rate_27, true)), Contains("leave out --loop"));
}

TEST_CASE("the end of a file is an unplug, unless it loops") {
  const test::TempDir folder;
  const std::string path = folder.write("a.f32", bytes_of({0.25, 0.5, 0.75}));
  AnalogSource source(path, options(rate_27));
  const Recording once(source, seconds(1));
  CHECK(once.volts[0] == std::vector<float>{0.25, 0.5, 0.75});
  REQUIRE(once.findings.all().size() == 1);
  CHECK(once.findings.all()[0].id == "SOURCE-ENDED");
  CHECK(once.findings.all()[0].time == rate_27.edge(3));
  CHECK((source.ended() && source.next_event() == never));

  const Recording looped = play(path, options(rate_27, true), milliseconds(1));
  CHECK(part(looped.volts[0], 9001, 9005) == std::vector<float>{0.5, 0.75, 0.25, 0.5});
  CHECK(looped.findings.all().empty());
}

TEST_CASE("a video is encoded frame by frame to its end") {
  const test::TempDir folder;
  const Recording once = play(make_video(folder), {});
  CHECK(once.volts[0].size() == Approx(2 * 625 * 1728).margin(27).epsilon(0));
  for (const auto& [line, volts] : {std::pair{100, 0.0}, {400, 0.0}, {725, 0.7}, {1025, 0.7}}) {
    CHECK(once.volts[0].at(line * 1728 + 800) == Approx(volts).margin(1e-5));
  }
  CHECK(once.findings.has("SOURCE-ENDED"));
  const Recording looped = play(make_video(folder), options({}, true), milliseconds(130));
  CHECK(looped.volts[0].at(1975 * 1728 + 800) == Approx(0.7));
}

TEST_CASE("damage and non-finite samples are reported, and the rest plays") {
  const test::TempDir folder;
  const Recording odd =
      play(folder.write("a.f32", bytes_of({1, NAN, -HUGE_VALF, 2}) + "x"), options(rate_27));
  CHECK(odd.volts[0] == std::vector<float>{1, 0, 0, 2});
  CHECK(odd.findings.all().at(0).id == "SOURCE-NOT-FINITE");
  CHECK(odd.findings.all().at(0).time == rate_27.edge(1));
  CHECK(odd.findings.all().at(0).count == 2);
  CHECK(odd.findings.has("SOURCE-DAMAGED"));

  CHECK(play(make_video(folder, "FRAME\n"), {}).findings.has("SOURCE-DAMAGED"));
  const std::string flac = test::read_file(make_tone(folder.path("a.flac"), {}, 27'000));
  const Recording cut = play(folder.write("cut.flac", flac.substr(0, flac.size() / 2)), {});
  CHECK(cut.volts[0].size() > 30'000);
  CHECK((cut.findings.has("SOURCE-DAMAGED") && cut.findings.has("SOURCE-ENDED")));
}

TEST_CASE("neither cuts, copies nor unplugging change the signal") {
  const test::TempDir folder;
  const std::string kind = GENERATE("pattern", "y4m", "s16", "wav", "flac", "streamed flac");
  CAPTURE(kind);
  std::string spec = kind == "y4m" ? make_video(folder) : "pattern:moving";
  if (kind == "s16") spec = make_tone(folder.path("a.s16"), {"-f", "s16le"}, 27'000);
  if (kind == "wav" || kind == "flac") spec = make_tone(folder.path("a." + kind), {}, 27'000);
  if (kind == "streamed flac") spec = make_tone(folder.path("a.flac"), {"-seekable", "0"}, 27'000);
  AnalogSourceOptions settings = options(parse_rate("14318181.818"), true);
  settings.encoder.format = SignalFormat::ypbpr;
  parse_impairments("noise=5,jitter=1,hum=30,head-switch=3", settings.encoder.impairments);
  const Recording whole = play(spec, settings, milliseconds(46));

  AnalogSource source(spec, settings);
  CHECK(source.channels() == (source.encoded() ? 3 : 1));
  source.plug(microseconds(2345));
  source.unplug(microseconds(1234));
  const Recording start(source, milliseconds(9), 1);
  AnalogSource copy = source;
  const Recording original(source, milliseconds(45), 2);
  const Recording copied(copy, milliseconds(45), 3);

  const std::size_t off = source.clock().edges_before(microseconds(1234));
  const std::size_t on = source.clock().edges_before(microseconds(2345));
  const std::size_t middle = start.volts[0].size();
  const std::size_t end = source.clock().edges_before(milliseconds(44));
  for (int i = 0; i < source.channels(); ++i) {
    std::vector<float> expected = part(whole.volts[i], 0, middle);
    std::fill(expected.begin() + off, expected.begin() + on, withheld);
    CHECK((start.volts[i] == expected));
    CHECK((part(original.volts[i], middle, end) == part(whole.volts[i], middle, end)));
    CHECK((part(copied.volts[i], middle, end) == part(whole.volts[i], middle, end)));
  }
  CHECK_FALSE(whole.findings.has(Severity::warning));
}

TEST_CASE("a source takes a caller's picture") {
  AnalogSource source(Picture({4, 4}, {235, 128, 128}), {});
  CHECK(Recording(source, milliseconds(7)).volts[0].at(100 * 1728 + 800) == Approx(0.7));
}

TEST_CASE("a bad signal file is refused with its name and the cause") {
  const test::TempDir folder;
  const auto check = [](const std::string& path, std::optional<Clock> rate, const char* cause) {
    CHECK_THROWS_AS(AnalogSource(path, options(rate)), InputError);
    CHECK_THROWS_WITH(AnalogSource(path, options(rate)), Contains(path) && Contains(cause));
  };
  check(folder.path("none.s16"), rate_27, "No such file");
  check(folder.write("a.s16", ""), rate_27, "empty");
  check(folder.write("a.s16", "x"), rate_27, "no samples");
  check(folder.path("a.s16") + "/b.s16", rate_27, "cannot open");
  std::filesystem::create_directory(folder.path("d.s16"));
  check(folder.path("d.s16"), rate_27, "is a directory");
  check(folder.write("a.bin", "1234"), rate_27, "unknown file extension; a signal is .s16");
  check(folder.write("a.s16", "1234"), {}, "add --rate");
  check(folder.write("a.u8", "1234"), {}, "cxadc's stock crystal gives 28636363.6");
  check(folder.path("a.s16"), Clock(9'999'999), "--rate of 9999999 Hz is outside 10 to 120 MS/s");
  check(folder.path("a.s16"), Clock(120'000'001), "outside 10 to 120 MS/s");
  check(folder.write("a.wav", "this is no sound file"), {}, "cannot read it as WAV or FLAC");
  check(make_tone(folder.path("b.wav"), {}, 8000), {}, "give the true rate with --rate");
}
