#include <catch2/catch.hpp>
#include <cstdio>
#include <set>
#include <sstream>

#include "tests/models/adv728x/control/rig.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;

TEST_CASE("ADI's scripts are acknowledged and leave the control port nothing to warn of",
          "[external]") {
  std::istringstream file(read_file(external_file("adi-scripts/ADV7282M_Cust-VER.4.5.txt")));
  Rig rig;
  int scripts = 0;
  std::string title;
  for (std::string line; std::getline(file, line);) {
    INFO(title << '\n' << line);
    unsigned device = 0;
    unsigned address = 0;
    unsigned value = 0;
    if (line[0] == ':') {
      title = line;
      rig = Rig();
      rig.chip.set_alsb(0, true);
    } else if (line.rfind("End", 0) == 0 && rig.now != 0) {
      ++scripts;
      rig.wait(seconds(1));
      CHECK(rig.raised().empty());
      const bool free_run = title.find("Color Bars") != std::string::npos;
      CHECK(ids_of(rig.chip.diagnose(rig.now)) == Ids{free_run ? "FREE-RUN-FORCED" : "NO-SIGNAL"});
    } else if (std::sscanf(line.c_str(), "%2x %2x %2x ", &device, &address, &value) == 3) {
      CHECK(rig.write(device / 2, {static_cast<int>(address), static_cast<int>(value)}));
    }
  }
  CHECK(scripts == 24);
}

TEST_CASE("Linux meets a NACK from the control port only in reset", "[external]") {
  const auto [name, part] = GENERATE(
      table<std::string, Part>({{"adv7281-m.txt", Part::adv7281_m},
                                {"adv7282.txt", Part::adv7282a},
                                {"adv7282-m.txt", Part::adv7282a_m},
                                {"adv7282-m-deinterlace-linux6.12.txt", Part::adv7282a_m}}));
  std::istringstream file(read_file(external_file("linux-i2c-traces/" + name)));
  Rig rig(part);
  rig.chip.set_alsb(0, true);
  int reset = 1;
  int transfers = 0;
  for (std::string line; std::getline(file, line);) {
    INFO(line);
    int number = 0;
    int address = 0;
    double delay = 0;
    if (std::sscanf(line.c_str(), "# pin RESET = %d", &reset) == 1) {
      rig.chip.set_reset(rig.now, reset != 0);
    } else if (std::sscanf(line.c_str(), "# pin PWRDWN = %d", &number) == 1) {
      rig.chip.set_pwrdwn(rig.now, number != 0);
    } else if (std::sscanf(line.c_str(), "# delay %lf", &delay) == 1) {
      rig.wait(static_cast<Time>(delay * milliseconds(1)));
    } else if (std::sscanf(line.c_str(), "w1@%i %i", &number, &address) == 2) {
      CHECK(rig.read(number, address, 1).empty() == (reset == 0));
    } else if (line[0] == 'w') {
      ++transfers;
      CHECK(rig.run_writes_in(line) == (reset != 0 && line != "w2@0x21 0x0f 0x80"));
    }
  }
  CHECK(transfers > 50);
  // It writes its controls with RESET low, and sets the ADV7180's PDBP. Without s_routing, which
  // the last trace never calls, it streams with the front end as the reset left it.
  std::set<std::string> expected{"warning I2C-IN-RESET ", "note SOFT-RESET ",
                                 "note RESERVED-BIT-CHANGED user PDBP"};
  if (name.find("deinterlace") != std::string::npos) {
    expected.insert(
        "warning REQUIRED-WRITE-MISSING user REQUIRED_52, user REQUIRED_5A, user REQUIRED_5F, "
        "user REQUIRED_60, hidden REQUIRED_B6, hidden REQUIRED_C0, hidden REQUIRED_9C");
  }
  std::set<std::string> raised;
  for (const Finding& one : rig.chip.findings.take_all()) {
    raised.insert(std::string(to_string(one.severity)) + ' ' + one.id + ' ' + one.subject);
  }
  CHECK(raised == expected);
}
