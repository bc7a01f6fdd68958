#include <filesystem>

#include "tests/testbenches/frontends/c/rig.hpp"

using advsim::test::Chip;
using advsim::test::TempDir;
using Catch::Contains;

TEST_CASE("C API: a fatal finding ends a wait at its instant, and every call until it is cleared") {
  const Chip chip("adv7281-m", "--script free-run --fault crc@50ms --fatal CSI2-*");
  CHECK(advsim_advance(chip, ADVSIM_MS(100)) == ADVSIM_ERROR_FATAL);
  CHECK_THAT(advsim_message(chip), Contains("error[CSI2-CRC]"));
  const advsim_time stopped = advsim_now(chip);
  CHECK((stopped > ADVSIM_MS(50) && stopped < ADVSIM_MS(52)));

  std::uint8_t byte = 0;
  CHECK(advsim_advance(chip, ADVSIM_MS(1)) == ADVSIM_ERROR_FATAL);
  CHECK(advsim_now(chip) == stopped);
  CHECK(advsim_i2c_read(chip, 0x20, 0x11, &byte, 1) == ADVSIM_ERROR_FATAL);
  chip.ok(advsim_clear_findings(chip));
  chip.advance_ms(1);
}

TEST_CASE("C API: a waived expect does not fail its script") {
  const TempDir folder;
  const std::string script = folder.write("wrong.txt", "expect 40 11 00\n");
  CHECK(advsim_run_script(Chip("adv7281", ""), script.c_str()) == ADVSIM_ERROR_SCRIPT);
  CHECK(advsim_run_script(Chip("adv7281", "--waive SCRIPT-*"), script.c_str()) == ADVSIM_OK);
}

TEST_CASE("C API: a chip writes its files as it is destroyed, and its clone writes none") {
  const TempDir folder;
  {
    const Chip chip("adv7281", "--track --out " + folder.path("out"));
    chip.write(0x20, 0x08, {0x70});
    chip.clone().write(0x20, 0x0A, {0x11});
    CHECK_FALSE(std::filesystem::exists(folder.path("out/report.json")));
  }
  for (const char* log : {"out/i2c.log", "out/i2c.trk"})
    CHECK_THAT(advsim::test::read_file(folder.path(log)), Contains("CON=0x70") && !Contains("BRI"));
  CHECK_THAT(advsim::test::read_file(folder.path("out/report.json")), Contains("POWERED-DOWN"));
}

TEST_CASE("C API: files that cannot be written are a status, and the chip goes on") {
  const TempDir folder;
  const Chip chip("adv7281", "--out " + folder.path("out"));
  std::filesystem::remove_all(folder.path("out"));
  CHECK(advsim_conclude(chip) == ADVSIM_ERROR_OUTPUT);
  CHECK_THAT(advsim_message(chip), Contains("cannot write"));
  chip.advance_ms(1);
}
