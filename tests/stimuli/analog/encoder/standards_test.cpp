#include <libzvbi.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstring>
#include <map>

#include "advsim/stimuli/files/picture/png.hpp"
#include "tests/stimuli/analog/encoder/waveform.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

/// One picture of flat colours side by side, through hacktv and through our encoder.
struct Comparison {
  Waveform theirs;
  Waveform ours;
  static constexpr std::array<double, 4> colour_us{17, 30, 43, 56};

  Comparison(const std::string& mode, const EncoderSettings& settings) {
    const TempDir folder;
    const std::array<std::uint8_t, 12> colours{191, 64, 32,  40,  170, 60,
                                               60,  70, 200, 255, 255, 255};
    std::vector<std::uint8_t> rgb(720 * 576 * 3);
    for (std::size_t i = 0; i < rgb.size(); ++i) rgb[i] = colours[i / 3 % 720 / 180 * 3 + i % 3];
    const std::string png = folder.path("in.png");
    write_png(png, 720, 576, rgb);
    REQUIRE(run_command({"ffmpeg", "-loop", "1", "-i", png, "-frames:v", "4", "-c:v", "ffv1",
                         folder.path("in.mkv")})
                .status == 0);
    REQUIRE(run_command({"hacktv", "-m", mode, "-s", "27000000", "-t", "float", "-o",
                         "file:" + folder.path("out"), folder.path("in.mkv")})
                .status == 0);
    const std::string bytes = read_file(folder.path("out"));
    theirs.volts.resize(bytes.size() / sizeof(float));
    std::memcpy(theirs.volts.data(), bytes.data(), theirs.volts.size() * sizeof(float));
    ours = record(VideoEncoder(png, settings), 81).front();
  }

  void check_syncs(int lines) const {
    const auto their_pulses = theirs.pulses();
    const auto our_pulses = ours.pulses();
    double worst_start = 0;
    double worst_width = 0;
    for (int i = 1; i < lines + 40; ++i) {
      worst_start =
          std::max(worst_start, std::abs(our_pulses.at(i).start - their_pulses.at(i).start));
      worst_width = std::max(worst_width, std::abs(our_pulses[i].width - their_pulses[i].width));
    }
    // hacktv's edges are steps, on whole samples.
    CHECK(worst_start < 0.04);
    CHECK(worst_width < 0.06);
  }
};

/// The lines of two frames, counted on through the second, that have no burst.
std::vector<int> lines_without_burst(const char* standard, int lines, double line_us, double mhz) {
  const Waveform wave = record("black", encoder_settings(standard), 81);
  std::vector<int> found;
  for (int i = 0; i < 2 * lines; ++i) {
    if (std::abs(wave.tone(i * line_us + 6, i * line_us + 7.5, mhz)) < 0.01) found.push_back(i + 1);
  }
  return found;
}

std::vector<int> ranges(std::initializer_list<std::pair<int, int>> spans) {
  std::vector<int> numbers;
  for (const auto& [first, last] : spans) {
    for (int n = first; n <= last; ++n) numbers.push_back(n);
  }
  return numbers;
}

/// What libzvbi finds on the given line of each field of a frame, by line number.
std::map<int, int> slice(const Waveform& wave, int lines, int frame, unsigned service, int first,
                         int second) {
  const int line_samples = lines == 625 ? 1728 : 1716;
  vbi_raw_decoder decoder;
  vbi_raw_decoder_init(&decoder);
  decoder.scanning = lines;
  decoder.sampling_format = VBI_PIXFMT_YUV420;
  decoder.sampling_rate = 27'000'000;
  decoder.offset = 240;
  decoder.bytes_per_line = 1440;
  decoder.start[0] = first;
  decoder.start[1] = second;
  decoder.count[0] = decoder.count[1] = 1;
  decoder.interlaced = FALSE;
  decoder.synchronous = TRUE;
  REQUIRE(vbi_raw_decoder_add_services(&decoder, service, 0) != 0);
  std::vector<std::uint8_t> raw;
  for (const int line : {first, second}) {
    const int start = (frame * lines + line - 1) * line_samples + decoder.offset;
    for (int i = 0; i < 1440; ++i) raw.push_back(std::lround(60 + 200 * wave.volts.at(start + i)));
  }
  std::array<vbi_sliced, 2> sliced{};
  const int count = vbi_raw_decode(&decoder, raw.data(), sliced.data());
  vbi_raw_decoder_destroy(&decoder);
  std::map<int, int> found;
  for (int i = 0; i < count; ++i)
    found[sliced[i].line] = sliced[i].data[0] | sliced[i].data[1] << 8;
  return found;
}

}  // namespace

TEST_CASE("PAL, NTSC and PAL-M agree with hacktv") {
  struct Case {
    const char* mode;
    const char* standard;
    int lines;
    double line_us;
    double mhz;
    double burst;
  };
  const Case test = GENERATE(Case{"pal", "pal", 625, line_625_us, pal_mhz, 0.15},
                             Case{"ntsc", "ntsc", 525, line_525_us, ntsc_mhz, 1 / 7.0},
                             Case{"525pal", "pal-m", 525, line_525_us, 909 * 4.5 / 1144, 0.158});
  CAPTURE(test.standard);
  EncoderSettings settings = encoder_settings(test.standard);
  if (settings.standard == TvStandard::pal_m) settings.pedestal = false;  // As hacktv's.
  const Comparison both(test.mode, settings);
  both.check_syncs(test.lines);

  for (const int line : {100, 101, 400, 401}) {
    const double start = (test.lines + line) * test.line_us;
    // hacktv's PAL switch may start either way up, so take its line whose burst swings as ours.
    const auto swings_up = [&](const Waveform& wave) {
      const double next = start + test.line_us;
      return degrees(wave.tone(next + 6.1, next + 7.5, test.mhz) /
                     wave.tone(start + 6.1, start + 7.5, test.mhz)) > 45;
    };
    const double slip = swings_up(both.ours) == swings_up(both.theirs) ? 0 : test.line_us;
    const auto tone = [&](const Waveform& wave, double us, double span) {
      const double centre = start + us + (&wave == &both.theirs ? slip : 0);
      return wave.tone(centre - span, centre + span, test.mhz);
    };
    const auto their_burst = tone(both.theirs, 6.8, 0.7);
    const auto our_burst = tone(both.ours, 6.8, 0.7);
    CHECK(std::abs(our_burst) == Approx(test.burst).epsilon(0.005));
    CHECK(std::abs(our_burst) == Approx(std::abs(their_burst)).epsilon(0.05));
    CHECK(both.ours.at(start + 2) == Approx(both.theirs.at(start + 2)).margin(1e-3));
    for (const double us : Comparison::colour_us) {
      CAPTURE(line, us);
      CHECK(both.ours.mean(start + us - 3, start + us + 3) ==
            Approx(both.theirs.mean(start + us - 3, start + us + 3)).margin(1e-3));
      const auto ours = tone(both.ours, us, 3) * std::abs(our_burst) / our_burst;
      const auto theirs = tone(both.theirs, us, 3) * std::abs(their_burst) / their_burst;
      CHECK(std::abs(ours - theirs) < 2e-3);
    }
  }
}

TEST_CASE("SECAM agrees with hacktv") {
  const Comparison both("secam", encoder_settings("secam"));
  both.check_syncs(625);
  for (const int line : {725, 726, 1025, 1026}) {
    const double start = line * line_625_us;
    const double porch_mhz = both.ours.frequency_mhz(start + 6.5, start + 9);
    CHECK(porch_mhz == Approx(line % 2 == 0 ? 4.40625 : 4.25).margin(1e-3));
    const bool same =
        std::abs(both.theirs.frequency_mhz(start + 6.5, start + 9) - porch_mhz) < 0.05;
    const double their_start = same ? start : start + line_625_us;
    for (const double us : Comparison::colour_us) {
      CAPTURE(line, us);
      const double from = start + us;
      const double their_from = their_start + us;
      const double mhz = both.ours.frequency_mhz(from, from + 4);
      CHECK(mhz == Approx(both.theirs.frequency_mhz(their_from, their_from + 4)).margin(2e-3));
      CHECK(both.ours.mean(from, from + 4) ==
            Approx(both.theirs.mean(their_from, their_from + 4)).margin(1e-3));
      const double amplitude = std::abs(both.ours.tone(from, from + 4, mhz));
      CHECK(amplitude ==
            Approx(std::abs(both.theirs.tone(their_from, their_from + 4, mhz))).epsilon(0.05));
      const double f = mhz / 4.286 - 4.286 / mhz;
      CHECK(amplitude ==
            Approx(0.0805 * std::hypot(1, 16 * f) / std::hypot(1, 1.26 * f)).epsilon(0.02));
    }
  }
}

TEST_CASE("SECAM has its pre-emphasis and its phase pattern") {
  // A small step in D'B overshoots threefold, and settles with the time constant of 255 kHz.
  const Picture step = Picture::drawn(raster_of(TvStandard::secam), [](int x, int) {
    return YCbCr{126, x < 300 ? 128.0F : 138.0F, 128};
  });
  const Waveform wave = record(VideoEncoder(step, encoder_settings("secam")), 30).front();
  const double start = 101 * line_625_us + (132 + 299.5) / 13.5;
  const double settled_mhz = 0.23 * 1.505 * 1.772 * 10 / 224;
  CHECK(wave.frequency_mhz(start + 8, start + 12) == Approx(4.25 + settled_mhz).margin(2e-4));
  // The overshoot's area is a phase lead of 2 * step / (2 pi * 255 kHz) turns.
  const double before = degrees(wave.tone(start - 8, start - 2, 4.25));
  const double after = degrees(wave.tone(start + 8, start + 12, 4.25 + settled_mhz));
  const auto bell = [](double mhz) {
    const double f = mhz / 4.286 - 4.286 / mhz;
    return degrees(std::complex(1.0, 16 * f) / std::complex(1.0, 1.26 * f));
  };
  const double lead =
      after - before + 360 * settled_mhz * start - bell(4.25 + settled_mhz) + bell(4.25);
  CHECK(std::remainder(lead, 360) == Approx(360 * settled_mhz / (M_PI * 0.255)).margin(1));

  // Both rest frequencies are whole multiples of the line rate.
  const auto porch = [&](int line) {
    return wave.tone(line * line_625_us + 6.5, line * line_625_us + 9, 4.40625);
  };
  for (const auto& [line, sign] : {std::pair{104, -1}, {106, 1}, {108, 1}, {402, -1}, {404, 1}}) {
    CHECK((porch(line) / porch(102)).real() == Approx(sign).margin(0.01));
  }
}

TEST_CASE("each standard has its line rate, subcarrier and levels") {
  const auto [name, line_us, mhz, black, white, swing] =
      GENERATE(table<const char*, double, double, double, double, double>({
          {"pal", line_625_us, (1135.0 / 4 + 1.0 / 625) / 64, 0, 0.7, 90},
          {"pal-n", line_625_us, pal_mhz, 0.0525, 0.7, 90},
          {"pal-nc", line_625_us, (917.0 / 4 + 1.0 / 625) / 64, 0, 0.7, 90},
          {"pal-m", line_525_us, 909.0 / 4 / line_525_us, 0.0525, 0.7, 90},
          {"pal-60", line_525_us, pal_mhz, 0, 0.7, 90},
          {"ntsc", line_525_us, 455.0 / 2 / line_525_us, 0.0536, 0.7143, 0},
          {"ntsc-j", line_525_us, ntsc_mhz, 0, 0.7143, 0},
          {"ntsc-443", line_525_us, pal_mhz, 0.0536, 0.7143, 0},
      }));
  CAPTURE(name);
  const Waveform wave = record("steps", encoder_settings(name), 100);
  for (const int line : {100, 101, 1400}) {
    const double start = line * line_us;
    CHECK(wave.crossing(start - 1, (white - 1) / 2) == Approx(start).epsilon(0).margin(1e-3));
    CHECK(wave.at(start + 2) == Approx(white - 1).margin(1e-4));
    CHECK(wave.at(start + 14) == Approx(black).margin(1e-4));
    CHECK(wave.at(start + 58) == Approx(white).margin(1e-4));
    CHECK(degrees(-wave.tone(start + 6.2, start + 7.5, mhz)) ==
          Approx(line % 2 == 0 ? -swing / 2 : swing / 2).margin(0.2));
  }
  const double edge = 100 * line_us - 1;
  CHECK(wave.crossing(edge, 0.9 * (white - 1)) - wave.crossing(edge, 0.1 * (white - 1)) ==
        Approx(line_us == 64 ? 0.2 : 0.14).margin(0.01));
}

TEST_CASE("the burst is blanked on the lines that BT.470 lists") {
  CHECK(lines_without_burst("pal", 625, line_625_us, pal_mhz) ==
        ranges({{1, 6}, {310, 318}, {622, 625 + 5}, {625 + 311, 625 + 319}, {625 + 623, 1250}}));
  CHECK(lines_without_burst("ntsc", 525, line_525_us, ntsc_mhz) ==
        ranges({{1, 9}, {264, 272}, {525 + 1, 525 + 9}, {525 + 264, 525 + 272}}));
  CHECK(lines_without_burst("pal-m", 525, line_525_us, ntsc_mhz) ==
        ranges({{1, 10}, {262, 272}, {526, 536}, {525 + 263, 525 + 273}, {1050, 1050}}));
}

TEST_CASE("a caller's picture goes out pixel for pixel where BT.601 puts it") {
  const bool pal = GENERATE(true, false);
  const EncoderSettings settings = encoder_settings(pal ? "pal" : "ntsc-j");
  const Picture picture = Picture::drawn(raster_of(settings.standard), [](int x, int row) {
    return YCbCr{static_cast<float>(20 + (x * 7 + row * 13) % 200), 128, 128};
  });
  const Waveform wave = record(VideoEncoder(picture, settings), 40).front();
  int wrong = 0;
  for (int row = 0; row < picture.size.height; ++row) {
    const int line = row / 2 + (row % 2 == 0 ? 23 : (pal ? 336 : 286));
    for (int x = 0; x < 720; ++x) {
      if (line == 623 && x > 298) break;  // The equalising pulse.
      const bool blanked = pal && (x > 715 || (line == 23 && x < 432) || (line == 623 && x > 283));
      const double expected =
          blanked ? 0 : (picture.at(x, row).y - 16) / 219 * (pal ? 0.7 : 1 / 1.4);
      const int sample = (line - 1) * (pal ? 1728 : 1716) + 2 * (x + (pal ? 132 : 122));
      wrong += !(line == 623 && x > 296) && std::abs(wave.volts.at(sample) - expected) > 1e-5;
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("luma and chroma have the standards' bandwidths") {
  const auto decibels = [](double mhz, int channel) {
    const Picture picture = Picture::drawn(raster_of(TvStandard::pal), [mhz](int x, int) {
      const auto wave = static_cast<float>(128 + 50 * std::sin(2 * M_PI * mhz * x / 13.5));
      return YCbCr{wave, wave, 128};
    });
    const auto waves = record(VideoEncoder(picture, encoder_settings("pal", "", "", "yc")), 7);
    const double full = channel == 0 ? 0.7 * 50 / 219 : 0.7 * 0.492 * 1.772 * 50 / 224 / 2;
    return 20 *
           std::log10(std::abs(waves[channel].tone(6420, 6450, mhz + channel * pal_mhz)) / full);
  };
  CHECK(decibels(5.8, 0) == Approx(0).margin(0.1));
  CHECK(decibels(1.3, 1) > -2);
  CHECK(decibels(3.6, 1) < -20);
}

TEST_CASE("the formats carry one picture on their own wires") {
  const auto channels = [](const char* format, const char* impairments = "") {
    return record(VideoEncoder("pattern:bars", encoder_settings("ntsc", impairments, "", format)),
                  7);
  };
  const Waveform cvbs = channels("cvbs").at(0);
  const auto yc = channels("yc");
  const auto full = channels("differential", "common-mode=1V");
  const auto pseudo = channels("pseudo-differential", "common-mode=2V,common-mode-frequency=5kHz");
  double worst = 0;
  for (std::size_t i = 0; i < cvbs.volts.size(); ++i) {
    for (const float volts :
         {yc.at(0).volts[i] + yc.at(1).volts[i], full.at(0).volts[i] - full.at(1).volts[i],
          pseudo.at(0).volts[i] - pseudo.at(1).volts[i]}) {
      worst = std::max<double>(worst, std::abs(volts - cvbs.volts[i]));
    }
  }
  CHECK(worst < 1e-6);
  CHECK(full[0].at(3025) + full[1].at(3025) == Approx(1).margin(1e-3));
  CHECK(pseudo[1].at(3050) == Approx(1).margin(1e-3));
  const double start = 100 * line_525_us;
  CHECK(std::abs(yc[0].tone(start + 17, start + 21, ntsc_mhz)) < 1e-4);

  for (const auto& [format, black, white, peak] :
       {std::tuple{"ypbpr", 0.0, 0.7, 0.35}, {"ypbpr-betacam", 0.0536, 0.7143, 0.4667}}) {
    const auto waves = channels(format);
    CHECK(waves.at(0).at(start + 2) == Approx(white - 1).margin(1e-4));
    CHECK(waves.at(0).at(start + 12) == Approx(white).margin(1e-4));
    CHECK(waves.at(0).at(start + 59) == Approx(black).margin(1e-4));
    CHECK(waves.at(1).at(start + 52) == Approx(peak).margin(1e-4));   // Blue.
    CHECK(waves.at(2).at(start + 26) == Approx(-peak).margin(1e-4));  // Cyan.
    CHECK(waves.at(1).at(start + 6.5) == 0);
  }
}

TEST_CASE("libzvbi reads our captions and WSS") {
  using Lines = std::map<int, int>;
  const Waveform ntsc = record("bars", encoder_settings("ntsc", "", "cc=Hi!,cc2=0x942C"), 80);
  CHECK(slice(ntsc, 525, 0, VBI_SLICED_CAPTION_525, 21, 284) == Lines{{21, 0xE9C8}, {284, 0x2C94}});
  CHECK(slice(ntsc, 525, 1, VBI_SLICED_CAPTION_525, 21, 284) == Lines{{21, 0x80A1}, {284, 0x2C94}});

  const Waveform pal = record("bars", encoder_settings("pal", "", "cc=Hi,cc2=ab,wss=0x2A17"), 40);
  CHECK(slice(pal, 625, 0, VBI_SLICED_CAPTION_625, 22, 335) == Lines{{22, 0xE9C8}, {335, 0x6261}});
  CHECK(slice(pal, 625, 0, VBI_SLICED_WSS_625, 23, 336) == Lines{{23, 0x2A17}});
  CHECK(slice(record("bars", {}, 40), 625, 0, VBI_SLICED_WSS_625, 23, 336).empty());
}

TEST_CASE("CGMS carries its CRC") {
  // The words for 4:3 and 16:9, as they are loaded into encoder chips.
  const auto [data, word] = GENERATE(table<const char*, int>({{"0", 0x18000}, {"1", 0x60001}}));
  const Waveform wave =
      record("bars", encoder_settings("ntsc", "", std::string("cgms=") + data), 20);
  for (const int line : {20, 283}) {
    const double start = (line - 1) * line_525_us;
    CHECK(wave.crossing(start + 10, 0.25) - start == Approx(11.2).margin(0.01));
    CHECK(wave.at(start + 12.3) == Approx(0.5).margin(1e-4));
    int bits = 0;
    for (int i = 0; i < 22; ++i) bits |= (wave.at(start + 11.2 + (i + 0.5) * 2.235) > 0.25) << i;
    CHECK(bits == (word << 2 | 1));
  }
}

TEST_CASE("Rovi's pulses and colour stripe are where they belong") {
  for (const auto& [standard, line_us, lines] :
       {std::tuple{"pal", line_625_us, ranges({{9, 18}, {321, 330}})},
        {"ntsc", line_525_us, ranges({{12, 19}, {275, 282}})}}) {
    const Waveform syncs = record("black", encoder_settings(standard, "", "pseudo-sync"), 30);
    const Waveform agc = record("black", encoder_settings(standard, "", "agc-pulses"), 30);
    std::vector<int> with_syncs;
    std::vector<int> with_agc;
    for (int line = 1; line < 400; ++line) {
      const double start = (line - 1) * line_us;
      if (syncs.at(start + 10) < -0.28 && syncs.at(start + 12.5) == 0) with_syncs.push_back(line);
      if (agc.at(start + 12.5) > 0.75 && agc.at(start + 10) == 0) with_agc.push_back(line);
    }
    CHECK(with_syncs == lines);
    CHECK(with_agc == lines);
  }
  for (const auto& [vbi, count, period] :
       {std::tuple{"colour-stripe=2", 2, 17}, {"colour-stripe=3", 4, 21}}) {
    const Waveform wave = record("flat:FF0000", encoder_settings("ntsc", "", vbi));
    for (int row = -5; row < 60; ++row) {
      const double start = (22 + row) * line_525_us;
      const bool inverted = wave.tone(start + 6, start + 7.5, ntsc_mhz).real() > 0;
      CHECK(inverted == (row >= 0 && row % period < count));
      if (row < 0) continue;
      CHECK(degrees(wave.tone(start + 20, start + 30, ntsc_mhz)) == Approx(103.5).margin(0.2));
    }
  }
}
