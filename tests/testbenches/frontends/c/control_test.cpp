#include "tests/testbenches/frontends/c/rig.hpp"

TEST_CASE("C API: a new chip is powered up and unconfigured, and says so") {
  const Chip chip("adv7282a-m", "--ain1 pattern:bars");
  CHECK(advsim_now(chip) == ADVSIM_US(10'100));
  CHECK(chip.read(0x20, 0x0F) == 0x20);
  const advsim_time began = advsim_now(chip);
  CHECK(advsim_wait_lock(chip, ADVSIM_MS(20)) == ADVSIM_ERROR_TIMEOUT);
  CHECK(advsim_now(chip) == began + ADVSIM_MS(20));
  CHECK_THAT(listed(chip, advsim_diagnose), Contains("PWRDWN"));
}

TEST_CASE("C API: I2C transfers, and how they fail") {
  const Chip chip("adv7282a-m", "--alsb 1");
  chip.write(0x21, 0x0A, {0x12, 0x34});
  std::uint8_t first[]{0x0A, 0x11};
  std::uint8_t read[]{0, 0, 0};
  advsim_i2c_message messages[]{{0x21, 0, &first[0], 1},
                                {0x21, ADVSIM_I2C_READ, &read[0], 2},
                                {0x21, 0, &first[1], 1},
                                {0x21, ADVSIM_I2C_READ, &read[2], 1},
                                {0x44, 0, nullptr, 0}};
  CHECK(advsim_i2c_transfer(chip, messages, 5) == ADVSIM_ERROR_NACK_ADDRESS);
  CHECK_THAT(advsim_message(chip), Contains("0x44"));
  CHECK(Bytes(read, read + 3) == Bytes{0, 0, 0});

  const advsim_time began = advsim_now(chip);
  chip.ok(advsim_i2c_transfer(chip, messages, 4));
  CHECK(Bytes(read, read + 3) == Bytes{0x12, 0x34, 0x43});
  // Nine bytes of nine bits at 400 kHz, and the STARTs and STOP.
  CHECK(advsim_now(chip) - began == Approx(ADVSIM_US(210)).epsilon(0.04));

  const advsim_finding* finding = nullptr;
  chip.ok(advsim_get_finding(chip, 0, &finding));
  CHECK(std::string(finding->id) == "CSI-MAP-UNSET");
  CHECK(finding->severity == ADVSIM_WARNING);
  CHECK(finding->count == 1);
  CHECK(finding->time < began);
  CHECK_THAT(finding->text, Contains(finding->message) && Contains(finding->remedy));
  chip.ok(advsim_clear_findings(chip));
  CHECK(listed(chip).empty());

  const std::uint8_t soft_reset = 0x80;
  CHECK(advsim_i2c_write(chip, 0x21, 0x0F, &soft_reset, 1) == ADVSIM_ERROR_NACK_DATA);
}

TEST_CASE("C API: SPI reaches the CBUS map in every mode") {
  const int mode = GENERATE(0, 1, 2, 3);
  const std::uint8_t phase = mode % 2 == 1 ? 0x06 : 0;
  const Chip chip("adv7480", "");
  chip.write(0x70, 0x0E, {0xCC});
  chip.write(0x70, 0xF9, {0x78 * 2});

  Bytes frame{std::uint8_t(0xA0 | phase), 0x80, 0x5A, 0xC3};
  chip.ok(advsim_spi_transfer(chip, mode, frame.data(), nullptr, frame.size()));
  CHECK(chip.read(0x78, 0x81) == 0xC3);
  frame = {std::uint8_t(0xA1 | phase), 0x80, 0, 0};
  const advsim_time began = advsim_now(chip);
  chip.ok(advsim_spi_transfer(chip, mode, frame.data(), frame.data(), frame.size()));
  CHECK(frame == Bytes{0xFF, 0xFF, 0x5A, 0xC3});
  CHECK(advsim_now(chip) - began == Approx(ADVSIM_NS(3300)).epsilon(0.04));
}

TEST_CASE("C API: pins, and an interrupt's edges and levels") {
  const Chip chip("adv7282a-m", "");
  const auto wait = [&](advsim_trigger trigger, advsim_time timeout) {
    return advsim_wait_interrupt(chip, ADVSIM_PIN_INTRQ, trigger, timeout);
  };
  chip.write(0x20, 0x59, {0x15});
  CHECK(chip.pin(ADVSIM_PIN_GPO0) == 1);
  CHECK(chip.pin(ADVSIM_PIN_GPO1) == 0);
  CHECK(chip.pin(ADVSIM_PIN_GPO2) == 1);

  chip.write(0x20, 0x0F, {0x00});
  chip.write(0x20, 0x04, {0x57});
  chip.write(0x20, 0x5E, {0x3C});
  chip.write(0x20, 0x0E, {0x20});
  chip.write(0x20, 0x55, {0x08});
  CHECK(wait(ADVSIM_TRIGGER_FALLING, ADVSIM_US(10)) == ADVSIM_ERROR_TIMEOUT);
  chip.ok(advsim_set_voltage(chip, ADVSIM_PIN_DIAG2, 1.5));

  SECTION("a wait ends on the edge") {
    chip.ok(wait(ADVSIM_TRIGGER_LOW, ADVSIM_US(10)));
    const advsim_time fell = advsim_now(chip);
    CHECK(chip.pin(ADVSIM_PIN_INTRQ) == 0);
    chip.ok(wait(ADVSIM_TRIGGER_RISING, ADVSIM_US(10)));
    CHECK(advsim_now(chip) - fell == Approx(3e12 / 28'636'360).margin(1));
  }
  SECTION("a pulse during another call is taken once, by a clone too") {
    CHECK(chip.read(0x20, 0x53) == 0x08);
    const Chip copy = chip.clone();
    CHECK(wait(ADVSIM_TRIGGER_LOW, 0) == ADVSIM_ERROR_TIMEOUT);
    CHECK(wait(ADVSIM_TRIGGER_FALLING, 0) == ADVSIM_OK);
    CHECK(wait(ADVSIM_TRIGGER_FALLING, 0) == ADVSIM_ERROR_TIMEOUT);
    CHECK(advsim_wait_interrupt(copy, ADVSIM_PIN_INTRQ, ADVSIM_TRIGGER_FALLING, 0) == ADVSIM_OK);
  }
}

TEST_CASE("C API: a script begins at once, with the pins as they are") {
  const TempDir folder;
  const Chip chip("adv7281", "");
  chip.ok(advsim_set_pin(chip, ADVSIM_PIN_ALSB, 1));
  chip.ok(advsim_set_pin(chip, ADVSIM_PIN_RESET, 0));
  chip.advance_ms(5);
  const advsim_time began = advsim_now(chip);
  chip.ok(advsim_run_script(chip, folder.write("wait.txt", "delay 2\n").c_str()));
  CHECK(advsim_now(chip) == began + ADVSIM_MS(2));
  CHECK(chip.pin(ADVSIM_PIN_RESET) == 0);

  const std::string start = folder.write("start.txt", "pin RESET 1\ndelay 5\nexpect 42 11 42\n");
  chip.ok(advsim_run_script(chip, start.c_str()));
  chip.ok(advsim_run_script(chip, "free-run"));
  CHECK(chip.fresh_frame().height == 576);

  const std::string check = folder.write("check.txt", "expect 42 0A 07\n");
  for (int i = 0; i < 2; ++i) CHECK(advsim_run_script(chip, check.c_str()) == ADVSIM_ERROR_SCRIPT);
  CHECK_THAT(advsim_message(chip), Contains("check.txt:1"));
  chip.write(0x21, 0x0A, {0x07});
  CHECK(advsim_run_script(chip, check.c_str()) == ADVSIM_OK);
}
