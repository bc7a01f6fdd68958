#include <catch2/catch.hpp>
#include <set>

#include "advsim/stimuli/host/script/load.hpp"
#include "tests/models/adv7480/control/rig.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::adv7480;
using namespace advsim::test;

TEST_CASE("Linux's adv748x traces replay with no NACK, and leave the chip ready as they stream",
          "[external]") {
  const auto [name, transfers] = GENERATE(table<std::string, std::size_t>({
      {"adv7481-hdmi-only.txt", 180},
      {"adv7481-hdmi-only-linux6.12.txt", 200},
      {"adv7482.txt", 236},
  }));
  ScriptRunner runner(plan_adv7480_scripts({external_file("linux-i2c-traces/" + name)}));
  Rig rig;
  rig.plug(true);
  int streaming_checks = 0;
  while (runner.next_event() != never) {
    const Time next = runner.next_event();
    if (next - rig.now > milliseconds(200) && streaming_checks++ == 0) {
      Rig streaming = rig;
      CHECK(ids(streaming.chip.diagnose(rig.now)) == Ids{"NO-TMDS-CLOCK"});
      CHECK(streaming.read_edid(0, 256).at(255) == 0x9A);
    }
    runner.advance_to(rig.now = next, {&rig.chip});
    rig.chip.set_reset(rig.now, runner.pins().reset);
  }
  CHECK(streaming_checks > 0);
  const std::vector<I2cRecord> records = runner.records.take_all();
  CHECK(records.size() == transfers);
  for (const I2cRecord& record : records) CHECK(record.ack());
  CHECK(runner.findings.empty());
  rig.wait(seconds(1));
  std::set<std::string> raised;
  for (const Finding& one : rig.chip.findings.take_all()) {
    CHECK(one.severity == Severity::note);
    if (one.id != "MAP-ONLY-STORED") raised.insert(one.id + ' ' + one.subject);
  }
  // The traces' read-modify-writes start from a register file of zeros, not from the reset values.
  std::set<std::string> expected{"FIELD-ONLY-STORED IO PROG_XTAL_FREQ",
                                 "RESERVED-BIT-CHANGED CP 0xC9"};
  if (name == "adv7482.txt") expected.insert("FIELD-ONLY-STORED IO CSI1_EN");
  CHECK(raised == expected);
}
