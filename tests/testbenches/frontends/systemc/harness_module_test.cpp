#include "advsim/testbenches/frontends/systemc/harness_module.hpp"

#include <catch2/catch.hpp>

#include <filesystem>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/runner_module.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

TEST_CASE("harness: three chips share a design at 1 fs, and each gives its own picture") {
  sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
  Adv728xModule front("front", Part::adv7281);
  Adv728xModule rear("rear", Part::adv7282a_m);
  Adv7480Module hdmi("hdmi");
  Harness pal("pal", front, "--ain1 pattern:bars");
  Harness ntsc("ntsc", rear, "--ain1 pattern:bars --standard ntsc");
  Harness tiny("tiny", hdmi, "--hdmi pattern:bars --mode 640x480p60");
  // What the harness does not need stays the user's.
  sc_core::sc_signal<bool> interrupt("interrupt");
  front.INTRQ(interrupt);
  struct Listener : sc_core::sc_module {
    explicit Listener(const sc_core::sc_module_name& name) : sc_module(name) {}
    int blocks = 0;
    In<AudioBlock> audio{"audio", [this](const AudioBlock&) { ++blocks; }};
  } listener("listener");
  tiny.audio(listener.audio);

  sc_core::sc_start(300, sc_core::SC_MS);
  CHECK(pal.last_frame().height == 576);
  CHECK(ntsc.last_frame().height == 507);
  CHECK(tiny.last_frame().width == 640);
  CHECK((front.locked() && rear.locked() && hdmi.locked()));
  CHECK(listener.blocks > 0);
}

TEST_CASE("harness: the user's own host is tracked and covered") {
  const test::TempDir folder;
  Adv728xModule chip("chip", Part::adv7282a);
  Harness camera("camera", chip, "--ain1 pattern:bars --standard secam", {false, false});
  camera.track(folder.path("rear-"));
  ScriptRunnerModule host("host", plan_scripts(Part::adv7282a, {"cvbs"}));
  sc_core::sc_signal<bool> reset("reset");
  host.RESET(reset);
  chip.RESET(reset);
  host.targets(chip.i2c);

  sc_core::sc_start(200, sc_core::SC_MS);
  CHECK(camera.frame_count() == 0);
  CHECK_THROWS_WITH(camera.write_png(folder.path("none.png")), Contains("no frame"));
  CHECK_THROWS_WITH(camera.write_coverage(folder.path("no/such.json")), Contains("cannot write"));
  camera.write_coverage(folder.path("coverage.json"));
  Coverage::Chip covered = read_coverage(folder.path("coverage.json")).chips.at("adv7282a");
  CHECK(covered.fields.at("user.INSEL").writes > 0);
  CHECK(covered.modes["standard"].count("secam") == 1);
  CHECK_THAT(test::read_file(folder.path("rear-i2c.trk")), Contains("INSEL=0x0"));
}

TEST_CASE("harness: --out is written at the end") {
  const test::TempDir folder;
  Adv728xModule idle("idle", Part::adv7281);
  Adv728xModule chip("chip", Part::adv7281);
  CHECK_THROWS_WITH(Harness("a", idle, "--track"), Contains("needs --out"));
  {
    const Harness board("board", chip, "--out " + folder.path("out"));
    sc_core::sc_start(80, sc_core::SC_MS);
  }
  CHECK_THAT(test::read_file(folder.path("out/report.json")),
             Contains("FREE-RUN-FORCED") && Contains("uyvy422"));
}

TEST_CASE("harness: one that never ran leaves its folder alone") {
  const test::TempDir folder;
  Adv728xModule chip("chip", Part::adv7281);
  { const Harness board("board", chip, "--out " + folder.path("")); }
  CHECK(std::filesystem::is_empty(folder.path("")));

  const std::string report = folder.write("report.json", "a user's");
  CHECK_THROWS_WITH(Harness("other", chip, "--out " + folder.path("")), Contains("did not write"));
  CHECK(test::read_file(report) == "a user's");
}

TEST_CASE("harness: an option that would have no effect is refused") {
  Adv728xModule chip("chip", Part::adv7281);
  CHECK_THROWS_WITH(Harness("a", chip, "--corner max"), Contains("chip's constructor"));
  CHECK_THROWS_WITH(Harness("b", chip, "--frames 3"), Contains("says when the run ends"));
  CHECK_THROWS_WITH(Harness("c", chip, "--script cvbs", {false}), Contains("has none"));
  CHECK_THROWS_AS(Harness("d", chip, "--hdmi pattern:bars"), InputError);
}

TEST_CASE("a fatal rule reaches the host's handler as SC_FATAL") {
  sc_core::sc_report_handler::set_actions(sc_core::SC_FATAL, sc_core::SC_THROW);
  Adv728xModule chip("chip", Part::adv7281);
  const test::TempDir folder;
  Harness board("board", chip,
                "--fatal soft-* --script " + folder.write("reset.txt", "40 0F 80\n"));
  CHECK_THROWS_WITH(sc_core::sc_start(20, sc_core::SC_MS), Contains("advsim/SOFT-RESET"));
}

TEST_CASE("a chip names its register fields and internal signals") {
  Adv728xModule decoder("decoder", Part::adv7281);
  Adv7480Module receiver("receiver");
  using Catch::VectorContains;
  CHECK_THAT(probe_names(decoder), VectorContains<std::string>("control.user.IN_LOCK"));
  CHECK_THAT(probe_names(decoder), VectorContains<std::string>("sdp.h_lock"));
  CHECK_THAT(probe_names(decoder), !VectorContains<std::string>("control.csi.CSITX_PWRDN"));
  CHECK_THAT(probe_names(receiver), VectorContains<std::string>("control.hdmi.LINE_WIDTH"));
}

// A program written against an earlier release may spell its options so.
#pragma GCC diagnostic ignored "-Wmissing-braces"
static_assert(Adv7480Options{7, Corner::max, 30.0, true, {}}.cable_metres == 30);
