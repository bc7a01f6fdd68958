#include <malloc.h>

#include <algorithm>
#include <catch2/catch.hpp>

#include "advsim.h"
#include "advsim/testbenches/board/options/request.hpp"
#include "advsim/testbenches/board/options/words.hpp"
#include "advsim/testbenches/frontends/hdl/exports.hpp"
#include "tests/testbenches/board/session/front_ends.hpp"
#include "tests/testbenches/frontends/hdl/simulator.hpp"

using namespace advsim;
using namespace advsim::test;

namespace {

constexpr const char* missed = "STIMULUS-MISSED";

/// All but `regress`.
std::vector<Outcome> through_each(const Job& job) {
  FrontEnds front_ends(job);
  const Outcome run = front_ends.run();
  return {run, front_ends.exec(), front_ends.c_api(), front_ends.harness(run.end),
          front_ends.dpi(run.end)};
}

Request request_from(FrontEnd id, const std::string& chip, const std::string& options) {
  return read_request(
      id, read_arguments(id, command::split_words(options + " --out unused"), parse_part(chip)));
}

Ids idle_in(const std::string& chip, const std::string& options) {
  Ids names;
  for (const Finding& remark : request_from(FrontEnd::run, chip, options).remarks) {
    CHECK(remark.id == "OPTION-NO-EFFECT");
    names.insert(remark.subject);
  }
  return names;
}

/// A header, version 1.3 and the checksum of those.
std::string empty_edid() {
  std::string bytes(128, '\0');
  std::fill_n(bytes.begin() + 1, 6, '\xFF');
  bytes[18] = 1;
  bytes[19] = 3;
  bytes[127] = 2;
  return bytes;
}

/// Eight frames of grey.
std::string short_video(const TempDir& folder) {
  std::string video = "YUV4MPEG2 W16 H16 F25:1 Ip A1:1 C444\n";
  for (int i = 0; i < 8; ++i) video += "FRAME\n" + std::string(768, '\x70');
  return folder.write("short.y4m", video);
}

}  // namespace

TEST_CASE("a stimulus that never happened is a warning, and in a scenario an error") {
  const std::string hdmi = "--hdmi pattern:bars --mode 64x16 ";
  const std::vector<Job> jobs{
      {"adv7281-m", "--fault crc@10s", "free-run", "", "--time 60ms"},
      {"adv7281-m", "--fault i2c-nack@50ms", "free-run", "", "--time 60ms"},
      {"adv7281-m", "--fault crc@5ms", "", "delay 1\n", "--time 20ms"},
      {"adv7480", hdmi + "--unplug 10s", "hdmi-rgb888", "", "--time 70ms"},
      {"adv7480", hdmi + "--change-mode 10s=576p50", "hdmi-rgb888", "", "--time 70ms"}};
  for (const Job& job : jobs) {
    CAPTURE(job.board);
    for (const Outcome& outcome : through_each(job)) {
      CHECK(outcome.ids.count(missed) == 1);
      CHECK(outcome.errors.count(missed) == 0);
    }
    const Outcome scenario = FrontEnds(job).regress();
    CHECK(scenario.errors.count(missed) == 1);
    CHECK(scenario.status == 1);
  }
}

TEST_CASE("a stimulus that happened is not called missed, whatever its kind") {
  const std::string hdmi = "--hdmi pattern:bars --mode 64x16 ";
  std::string on_csi2 = hdmi + "--level pins";
  for (const char* kind :
       {"ecc-single", "ecc-double", "crc", "sync-byte", "short-line", "long-line",
        "missing-frame-end", "lane-skew", "dphy-timing", "tmds-bits"})
    on_csi2.append(" --fault ").append(kind).append("@60ms");
  const std::vector<Job> jobs{
      {"adv7480", on_csi2, "hdmi-rgb888", "", "--time 55ms"},
      {"adv7281", "--fault timing-code@50ms", "free-run", "", "--time 60ms"},
      {"adv7281-m", "--fault i2c-nack@0ms", "free-run", "", "--time 1ms"},
      {"adv7281-m", "--fault sda-stuck@0ms", "free-run", "", "--time 1ms"},
      {"adv7480", hdmi + "--unplug 40ms --plug 45ms --fault unplug@50ms", "hdmi-rgb888", "",
       "--time 70ms"}};
  for (const Job& job : jobs) {
    CAPTURE(job.board);
    CHECK(FrontEnds(job).run().ids.count(missed) == 0);
  }
}

TEST_CASE("a fault injected during the run is watched too") {
  advsim_chip* chip = nullptr;
  REQUIRE(advsim_create("adv7281-m", "--strict", &chip, nullptr, 0) == ADVSIM_OK);
  REQUIRE(advsim_inject(chip, "crc@0ms") == ADVSIM_OK);
  CHECK(advsim_destroy(chip) == ADVSIM_ERROR_STRICT);
  REQUIRE(advsim_create("adv7281-m", "--strict", &chip, nullptr, 0) == ADVSIM_OK);
  CHECK(advsim_destroy(chip) == ADVSIM_OK);

  Simulator sim({"adv7281-m"}, {"--level tlm"});
  advsim_dpi_inject(sim.handle, sim.now, "crc");
  sim.run_for(milliseconds(1));
  advsim_dpi_conclude(sim.handle, sim.now, 0);
  CHECK(sim.count(missed) == 1);
}

TEST_CASE("a strict run fails on a warning in every front end, unless it is waived") {
  Job job{"adv7480", "--hdmi pattern:bars --mode 64x16 --strict", "hdmi-rgb888", "E0 0E FF\n",
          "--time 80ms"};
  const std::vector<Outcome> failed = through_each(job);
  for (const Outcome& outcome : failed) CHECK(outcome.errors == Ids{"AUDIO-PADS-OFF"});
  CHECK(failed[0].status == 1);
  CHECK(failed[1].status == 1);
  CHECK(failed[2].status == ADVSIM_ERROR_STRICT);
  CHECK(FrontEnds(job).regress().status == 1);
  CHECK(FrontEnds(job).exec({"sh", "-c", "exit 7"}).status == 7);

  job.board += " --waive AUDIO-PADS-OFF";
  for (const Outcome& outcome : through_each(job)) {
    CHECK(outcome.errors.empty());
    CHECK(outcome.status == 0);
  }
  CHECK(FrontEnds(job).regress().status == 0);
}

TEST_CASE("a script that did not do its job fails in every front end that has a host") {
  const std::vector<std::pair<std::string, std::string>> scripts{
      {"E0 00 30\nE0 01 76\n", "SCRIPT-UNANSWERED"},
      {"i2cget -y 1 0x20 0x11; expect 0x99\n", "SCRIPT-EXPECT"}};
  for (const auto& script : scripts) {
    CAPTURE(script.first);
    FrontEnds front_ends({"adv7281", "", "", script.first, "--time 1ms"});
    const Outcome run = front_ends.run();
    for (const Outcome& outcome :
         {run, front_ends.regress(), front_ends.exec(), front_ends.harness(run.end)})
      CHECK(outcome.errors == Ids{script.second});
    CHECK(run.status == 1);

    const TempDir folder;
    const std::string options = "--script " + folder.write("script.txt", script.first);
    advsim_chip* chip = nullptr;
    CHECK(advsim_create("adv7281", options.c_str(), &chip, nullptr, 0) == ADVSIM_ERROR_SCRIPT);
  }
}

TEST_CASE("the C API and SystemVerilog refuse a folder with a user's file under a result's name") {
  const TempDir folder;
  const std::string mine = folder.write("wave.vcd", "mine");
  const std::string options = "--out " + folder.path("");
  advsim_chip* chip = nullptr;
  char message[512];
  CHECK(advsim_create("adv7281", options.c_str(), &chip, message, sizeof message) != ADVSIM_OK);
  CHECK_THAT(message, Catch::Contains("did not write"));

  Simulator sim({"adv7281"}, {options});
  sim.run_for(microseconds(1));
  REQUIRE_FALSE(sim.reports.empty());
  CHECK_THAT(sim.reports.back().second, Catch::Contains("did not write"));
  CHECK(read_file(mine) == "mine");
}

TEST_CASE("an option with nothing to act on says so") {
  const std::string hdmi = "--hdmi pattern:bars ";
  const TempDir folder;
  const std::string edid = "--edid " + folder.write("edid.bin", empty_edid());
  const std::string own = " --script " + folder.write("own.txt", "delay 1\n");
  CHECK(idle_in("adv7480", hdmi + edid + own) == Ids{"edid"});
  CHECK(idle_in("adv7480", hdmi + edid).empty());
  CHECK(idle_in("adv7281", "--ain1 pattern:bars --rate 27M --loop") == Ids{"loop", "rate"});
  CHECK(idle_in("adv7281", "--loop --ain1 " + short_video(folder)).empty());
  CHECK(idle_in("adv7281", "--corner max --check-timing") == Ids{"check-timing", "corner"});
  CHECK(idle_in("adv7281", "--corner max --check-timing --level pins").empty());

  const Job job{"adv7281", "--ain1 pattern:bars --rate 27M", "cvbs", "", "--time 1ms"};
  FrontEnds front_ends(job);
  for (const Outcome& outcome : {front_ends.run(), front_ends.regress(), front_ends.exec(),
                                 front_ends.c_api(), front_ends.harness(milliseconds(20))})
    CHECK(outcome.ids.count("OPTION-NO-EFFECT") == 1);
}

TEST_CASE("frames after a video's end are not live, and falling short of --frames is a warning") {
  const TempDir folder;
  Job job{"adv7281", "--ain1 " + short_video(folder), "cvbs", "", "--frames 10"};
  FrontEnds front_ends(job);
  const Outcome run = front_ends.run();
  REQUIRE(run.live.size() >= 10);
  CHECK(std::count(run.live.begin(), run.live.end(), true) >= 3);
  CHECK(std::count(run.live.begin(), run.live.end(), true) <= 8);
  CHECK_FALSE(run.live.back());
  for (const Outcome& outcome : {run, front_ends.exec(), front_ends.c_api()}) {
    CHECK(outcome.ids.count("RUN-NOT-LIVE") == 1);
    CHECK(outcome.live == run.live);
  }
  job.board += " --loop";
  CHECK(FrontEnds(job).run().ids.count("RUN-NOT-LIVE") == 0);
}

TEST_CASE("every API tells a live frame from free-run") {
  for (const bool right_input : {true, false}) {
    CAPTURE(right_input);
    const std::string source = right_input ? "--ain1 pattern:bars" : "--ain2 pattern:bars";
    advsim_chip* chip = nullptr;
    REQUIRE(advsim_create("adv7281", (source + " --script cvbs").c_str(), &chip, nullptr, 0) ==
            ADVSIM_OK);
    const advsim_frame* frame = nullptr;
    for (int i = 0; i < 4; ++i)
      REQUIRE(advsim_next_frame(chip, milliseconds(200), &frame) == ADVSIM_OK);
    CHECK((frame->live != 0) == right_input);
    advsim_destroy(chip);

    Simulator sim({"adv7281"}, {source, "--level tlm"});
    sim.run(scripts_of(request_from(FrontEnd::c, "adv7281", "--script cvbs").board));
    sim.run_for(milliseconds(150));
    CHECK((advsim_dpi_live(sim.handle, sim.now, sim.now - milliseconds(40)) != 0) == right_input);
    CHECK(advsim_dpi_live(sim.handle, sim.now, 0) == 0);

    CHECK(FrontEnds({"adv7281", source, "cvbs", "", ""}).harness(milliseconds(170)).last_live ==
          right_input);
  }
}

TEST_CASE("writes to a powered-down chip leave nothing behind") {
  for (const char* part : {"adv7281", "adv7282a-m", "adv7480"}) {
    CAPTURE(part);
    advsim_chip* chip = nullptr;
    REQUIRE(advsim_create(part, "", &chip, nullptr, 0) == ADVSIM_OK);
    const unsigned address = part == std::string("adv7480") ? 0x70 : 0x20;
    const auto heap_after = [&](int writes) {
      for (int i = 0; i < writes; ++i) {
        const auto value = static_cast<std::uint8_t>(i % 2);
        REQUIRE(advsim_i2c_write(chip, address, address == 0x70 ? 0x04 : 0x0A, &value, 1) ==
                ADVSIM_OK);
      }
      return mallinfo2().uordblks;
    };
    const std::size_t before = heap_after(100);
    CHECK(heap_after(2000) < before + 20'000);
    advsim_destroy(chip);
  }
}
