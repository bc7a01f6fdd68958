#include <catch2/catch.hpp>

#include "tests/models/adv7480/audio/port_job.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::adv7480::hdmi_map;
using test::I2sJob;

TEST_CASE("each I2S format puts a sample where its standard says") {
  const auto [mode, width, word, lrclk] =
      GENERATE(table<int, int, std::uint32_t, bool>({{0, 16, 0x4091A280, false},
                                                     {2, 16, 0x81234500, true},
                                                     {1, 24, 0xFF812345, true},
                                                     {1, 16, 0xFFFF8123, true},
                                                     {1, 28, 0xF8123450, true},
                                                     {3, 24, 0x4091A280, false}}));
  I2sJob job(1);
  job.runs[0].frames[0][0] = 0x812345 - 0x1000000;
  job.write(I2SOUTMODE, mode);
  job.write(I2SBITWIDTH, width);
  const I2sRun run = job.run(Level::tlm).runs.at(0);
  CHECK(run.words[0] == word);
  CHECK(run.lrclk(0) == lrclk);
  CHECK(run.lrclk(1) != lrclk);
}

TEST_CASE("every I2S format reaches the receiver intact, at the same times at every level") {
  const int mode = GENERATE(0, 1, 2);
  const auto [rate, channels] = GENERATE(table<int, int>({{32'000, 2}, {192'000, 2}, {44'100, 8}}));
  CAPTURE(mode, rate);
  I2sJob job(5, rate, channels);
  job.write(I2SOUTMODE, mode);
  job.write(I2S_TDM_MODE_ENABLE, channels == 8);
  job.write(dpll::MCLK_FS_N, 0);
  const I2sFormat told{static_cast<I2sJustification>(mode), 24, channels == 8};

  const I2sJob::Result tlm = job.run(Level::tlm, told);
  std::vector<std::int32_t> sent, heard;
  for (const AudioRun& run : job.runs) {
    for (const AudioFrame& frame : run.frames) {
      for (int i = 0; i < channels; ++i) sent.push_back(frame[i] * 256);
    }
  }
  for (const AudioBlock& block : tlm.blocks) {
    CHECK(block.sample_rate == rate);
    CHECK(block.channels == channels);
    heard.insert(heard.end(), block.samples.begin(), block.samples.end());
  }
  CHECK(heard == sent);
  CHECK(std::abs(tlm.blocks.at(0).time - job.runs[0].start) <= 1);
  CHECK(tlm.findings.all().empty());

  CHECK(job.run(Level::word, told).log == tlm.log);
  for (Corner corner : {Corner::min, Corner::max}) {
    CHECK(job.run(Level::pins, told, corner).log == tlm.log);
  }
  const I2sJob::Result automatic = job.run(Level::word);
  CHECK(automatic.findings.has("I2S-RX-FORMAT") == (mode == 1));
  if (mode != 1) CHECK(automatic.log == tlm.log);
}

TEST_CASE("changes of format and of the pads fall between frames, at every level") {
  I2sJob job(12, 48'000, 8);
  const auto during = [&](int run) { return job.runs[run].start + microseconds(50); };
  job.write(I2SOUTMODE, 2, during(1));
  job.write(I2S_TDM_MODE_ENABLE, 1, during(3));
  job.write(GENERATE(as<Field>(), io::TRI_AUD, io::PDN_AUD), 1, during(5));
  job.changes.push_back({during(8), test::audio_on()});
  const I2sJob::Result tlm = job.run(Level::tlm);
  REQUIRE(tlm.blocks.size() == 3);
  CHECK(tlm.blocks[0].samples.size() == 32 * 2);
  CHECK(tlm.blocks[0].samples.back() == job.runs[3].frames.back()[1] * 256);
  CHECK(tlm.blocks[1].samples.size() == 16 * 8);
  CHECK(tlm.blocks[2].samples.front() == job.runs[9].frames[0][0] * 256);
  CHECK(job.run(Level::word).log == tlm.log);

  const I2sJob::Result pins = job.run(Level::pins);
  CHECK(pins.log == tlm.log);
  const auto off = std::find_if(pins.bus.begin(), pins.bus.end(),
                                [](const auto& change) { return !change.value.driven; });
  REQUIRE(off != pins.bus.end());
  CHECK(off->time == job.runs[6].start);
  CHECK_FALSE((off->value.sclk || off->value.lrclk || off->value.sdata));
  CHECK(std::next(off)->time == job.runs[9].start);
}

TEST_CASE("the I2S pins meet t31 to t35 at each corner") {
  const auto [corner, duty, lrclk_delay, sdata_delay] = GENERATE(table<Corner, double, Time, Time>(
      {{Corner::min, 45, 0, 0}, {Corner::typ, 50, 5000, 2500}, {Corner::max, 55, 10000, 5000}}));
  I2sJob job(2, 48'000, 8);
  job.write(I2S_TDM_MODE_ENABLE, 1);
  const auto bus = job.run(Level::pins, {}, corner).bus;
  const auto edges = [&](bool I2sBus::*pin, bool level) {
    std::vector<Time> times;
    for (std::size_t i = 1; i < bus.size(); ++i) {
      if (bus[i].value.*pin == level && bus[i - 1].value.*pin != level)
        times.push_back(bus[i].time);
    }
    return times;
  };

  const std::vector<Time> rises = edges(&I2sBus::sclk, true);
  const std::vector<Time> falls = edges(&I2sBus::sclk, false);
  REQUIRE(falls.size() == 16 * 256);
  double least = 100, most = 0;
  for (std::size_t i = 1; i < falls.size(); ++i) {
    const double high = 100.0 * (falls[i] - rises[i]) / (falls[i] - falls[i - 1]);
    least = std::min(least, high);
    most = std::max(most, high);
  }
  CHECK(least >= std::max(45.0, duty - 0.01));
  CHECK(most <= std::min(55.0, duty + 0.01));

  const auto all_follow_sclk_by = [&](const std::vector<Time>& times, Time delay) {
    return times.size() > 10 && std::all_of(times.begin(), times.end(), [&](Time time) {
             return std::binary_search(falls.begin(), falls.end(), time - delay);
           });
  };
  CHECK(all_follow_sclk_by(edges(&I2sBus::lrclk, false), -lrclk_delay));
  CHECK(all_follow_sclk_by(edges(&I2sBus::lrclk, true), lrclk_delay));
  CHECK(all_follow_sclk_by(edges(&I2sBus::sdata, false), -sdata_delay));
  CHECK(all_follow_sclk_by(edges(&I2sBus::sdata, true), sdata_delay));
}

TEST_CASE("MCLK_FS_N sets the cycles of MCLK in a frame") {
  const int code = GENERATE(range(0, 8));
  I2sJob job(1, 32'000);
  job.write(dpll::MCLK_FS_N, code);
  const I2sJob::Result result = job.run(Level::pins);
  CHECK(int(result.mclk.size()) == (code < 6 ? 2 * 8 * 128 * (code + 1) : 0));
  CHECK(result.findings.has("I2S-SETTING") == (code >= 6));
  CHECK_FALSE(result.findings.has("I2S-MCLK-LIMIT"));
  CHECK(job.run(Level::word).mclk.empty());
}

TEST_CASE("the I2S port reports what it cannot do") {
  const auto reports = [](const char* id, I2sJob job, const Field& field, int value) {
    job.write(field, value);
    return job.run(Level::tlm).findings.has(id);
  };
  CHECK(reports("I2S-SCLK-LIMIT", I2sJob(1, 48'200), I2S_TDM_MODE_ENABLE, 1));
  CHECK_FALSE(reports("I2S-SCLK-LIMIT", I2sJob(1, 48'048), I2S_TDM_MODE_ENABLE, 1));
  CHECK(reports("I2S-MCLK-LIMIT", I2sJob(1), dpll::MCLK_FS_N, 4));
  CHECK_FALSE(reports("I2S-MCLK-LIMIT", I2sJob(1), dpll::MCLK_FS_N, 3));
  CHECK(reports("I2S-SPDIF", I2sJob(1), I2SOUTMODE, 3));
  CHECK(reports("I2S-SPDIF", I2sJob(1), MUX_SPDIF_TO_I2S_EN, 1));
  CHECK(reports("I2S-CHANNELS-DROPPED", I2sJob(1, 48'000, 3), I2S_TDM_MODE_ENABLE, 0));
  CHECK_FALSE(reports("I2S-CHANNELS-DROPPED", I2sJob(1, 48'000, 3), I2S_TDM_MODE_ENABLE, 1));
  I2sJob right(1);
  right.write(I2SOUTMODE, 1);
  CHECK(reports("I2S-SETTING", right, I2SBITWIDTH, 0));
}
