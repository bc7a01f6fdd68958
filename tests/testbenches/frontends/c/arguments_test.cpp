#include <cmath>

#include "tests/testbenches/frontends/c/rig.hpp"

namespace {

constexpr advsim_status bad = ADVSIM_ERROR_ARGUMENT;

/// The message of a create that must fail with `status`.
std::string refusal(const char* name, const char* options,
                    advsim_status status = ADVSIM_ERROR_INPUT) {
  char message[300];
  auto* chip = reinterpret_cast<advsim_chip*>(message);
  CHECK(advsim_create(name, options, &chip, message, sizeof message) == status);
  CHECK(chip == nullptr);
  return message;
}

}  // namespace

TEST_CASE("C API: a null chip is an error everywhere") {
  std::uint8_t byte = 0;
  int level = 0;
  advsim_chip* copy = nullptr;
  const advsim_i2c_message message{0x20, 0, &byte, 1};
  const advsim_frame* frame = nullptr;
  const advsim_audio* audio = nullptr;
  const advsim_finding* finding = nullptr;
  CHECK_THAT(advsim_message(nullptr), Contains("null"));
  CHECK(advsim_clone(nullptr, &copy) == bad);
  CHECK(advsim_conclude(nullptr) == bad);
  CHECK(advsim_destroy(nullptr) == bad);
  CHECK(advsim_now(nullptr) == bad);
  CHECK(advsim_advance(nullptr, 1) == bad);
  CHECK(advsim_wait_lock(nullptr, 1) == bad);
  CHECK(advsim_attach(nullptr, "--ain1 pattern:bars") == bad);
  CHECK(advsim_unplug(nullptr, 0) == bad);
  CHECK(advsim_plug(nullptr, 0) == bad);
  CHECK(advsim_inject(nullptr, "crc@0") == bad);
  CHECK(advsim_i2c_transfer(nullptr, &message, 1) == bad);
  CHECK(advsim_i2c_write(nullptr, 0x20, 0, &byte, 1) == bad);
  CHECK(advsim_i2c_read(nullptr, 0x20, 0, &byte, 1) == bad);
  CHECK(advsim_spi_transfer(nullptr, 0, &byte, &byte, 1) == bad);
  CHECK(advsim_run_script(nullptr, "cvbs") == bad);
  CHECK(advsim_set_pin(nullptr, ADVSIM_PIN_RESET, 0) == bad);
  CHECK(advsim_set_voltage(nullptr, ADVSIM_PIN_DIAG1, 0) == bad);
  CHECK(advsim_get_pin(nullptr, ADVSIM_PIN_RESET, &level) == bad);
  CHECK(advsim_wait_interrupt(nullptr, ADVSIM_PIN_INTRQ, ADVSIM_TRIGGER_LOW, 1) == bad);
  CHECK(advsim_next_frame(nullptr, 0, &frame) == bad);
  CHECK(advsim_next_audio(nullptr, 0, &audio) == bad);
  CHECK(advsim_discard_output(nullptr) == bad);
  CHECK(advsim_set_queue_limit(nullptr, ADVSIM_QUEUE_FRAMES, 1) == bad);
  CHECK(advsim_get_finding(nullptr, 0, &finding) == bad);
  CHECK(advsim_clear_findings(nullptr) == bad);
  CHECK(advsim_diagnose(nullptr, 0, &finding) == bad);
}

TEST_CASE("C API: null and out-of-range arguments are errors, and take no time") {
  const bool adv7480 = GENERATE(false, true);
  const Chip chip(adv7480 ? "adv7480" : "adv7281", "");
  const advsim_time began = advsim_now(chip);
  std::uint8_t byte = 0;
  int level = 0;
  const advsim_frame* frame = nullptr;
  const advsim_audio* audio = nullptr;
  const advsim_finding* finding = nullptr;

  CHECK(advsim_clone(chip, nullptr) == bad);
  for (const advsim_time time :
       {INT64_MIN, advsim_time{-1}, ADVSIM_MS(31LL * 86'400'000), INT64_MAX}) {
    CHECK(advsim_advance(chip, time) == bad);
    CHECK(advsim_wait_lock(chip, time) == bad);
    CHECK(advsim_wait_interrupt(chip, ADVSIM_PIN_INTRQ, ADVSIM_TRIGGER_HIGH, time) == bad);
    CHECK(advsim_next_frame(chip, time, &frame) == bad);
    CHECK(advsim_next_audio(chip, time, &audio) == bad);
  }
  CHECK(advsim_attach(chip, nullptr) == bad);
  CHECK(advsim_inject(chip, nullptr) == bad);
  CHECK(advsim_run_script(chip, nullptr) == bad);
  for (const int input : {-1, 0, 1, 9}) {
    CHECK(advsim_unplug(chip, input) == bad);
    CHECK(advsim_plug(chip, input) == bad);
  }

  const advsim_i2c_message good{0x20, 0, &byte, 1};
  CHECK(advsim_i2c_transfer(chip, nullptr, 1) == bad);
  CHECK(advsim_i2c_transfer(chip, &good, 0) == bad);
  CHECK(advsim_i2c_transfer(chip, &good, SIZE_MAX) == bad);
  Bytes most(ADVSIM_MAX_TRANSFER);
  for (const advsim_i2c_message& wrong :
       std::vector<advsim_i2c_message>{{0x80, 0, &byte, 1},
                                       {0x120, 0, &byte, 1},
                                       {0x20, 2, &byte, 1},
                                       {0x20, 0, nullptr, 1},
                                       {0x20, 0, &byte, SIZE_MAX},
                                       {0x20, 0, most.data(), most.size()},
                                       {0x20, ADVSIM_I2C_READ, nullptr, 1},
                                       {0x20, ADVSIM_I2C_READ, &byte, 0}}) {
    const advsim_i2c_message messages[]{good, wrong};
    CHECK(advsim_i2c_transfer(chip, messages, 2) == bad);
  }
  const auto refuses_registers = [&](auto access) {
    CHECK(access(chip, 0x80, 0, &byte, 1) == bad);
    CHECK(access(chip, 0x20, 0x100, &byte, 1) == bad);
    CHECK(access(chip, 0x20, 0, nullptr, 1) == bad);
    CHECK(access(chip, 0x20, 0, &byte, 0) == bad);
    CHECK(access(chip, 0x20, 0, &byte, SIZE_MAX) == bad);
  };
  refuses_registers(advsim_i2c_read);
  refuses_registers(advsim_i2c_write);
  CHECK(advsim_spi_transfer(chip, -1, &byte, &byte, 1) == bad);
  CHECK(advsim_spi_transfer(chip, 4, &byte, &byte, 1) == bad);
  CHECK(advsim_spi_transfer(chip, 0, nullptr, &byte, 1) == bad);
  CHECK(advsim_spi_transfer(chip, 0, &byte, &byte, 0) == bad);
  CHECK(advsim_spi_transfer(chip, 0, &byte, &byte, SIZE_MAX) == bad);
  if (!adv7480) CHECK(advsim_spi_transfer(chip, 0, &byte, &byte, 1) == bad);

  const advsim_pin other_familys = adv7480 ? ADVSIM_PIN_PWRDWN : ADVSIM_PIN_INTRQ2;
  for (const advsim_pin pin : {-1, 0, 4, 72, other_familys, advsim_pin{ADVSIM_PIN_GPO0}}) {
    CHECK(advsim_set_pin(chip, pin, 0) == bad);
    CHECK(advsim_set_voltage(chip, pin, 0) == bad);
    CHECK(advsim_get_pin(chip, pin, &level) == bad);
    CHECK(advsim_wait_interrupt(chip, pin, ADVSIM_TRIGGER_LOW, 1) == bad);
  }
  CHECK(advsim_set_pin(chip, ADVSIM_PIN_INTRQ, 0) == bad);
  CHECK(advsim_set_pin(chip, ADVSIM_PIN_DIAG1, 0) == bad);
  CHECK(advsim_set_pin(chip, ADVSIM_PIN_RESET, 2) == bad);
  CHECK(advsim_set_voltage(chip, ADVSIM_PIN_RESET, 0) == bad);
  CHECK(advsim_set_voltage(chip, ADVSIM_PIN_DIAG1, NAN) == bad);
  CHECK(advsim_get_pin(chip, ADVSIM_PIN_DIAG1, &level) == bad);
  CHECK(advsim_get_pin(chip, ADVSIM_PIN_RESET, nullptr) == bad);
  CHECK(advsim_wait_interrupt(chip, ADVSIM_PIN_RESET, ADVSIM_TRIGGER_LOW, 1) == bad);
  CHECK(advsim_wait_interrupt(chip, ADVSIM_PIN_INTRQ, -1, 1) == bad);
  CHECK(advsim_wait_interrupt(chip, ADVSIM_PIN_INTRQ, 4, 1) == bad);

  CHECK(advsim_next_frame(chip, 1, nullptr) == bad);
  CHECK(advsim_next_audio(chip, 1, nullptr) == bad);
  CHECK(advsim_get_finding(chip, 0, nullptr) == bad);
  CHECK(advsim_diagnose(chip, 0, nullptr) == bad);
  CHECK(advsim_get_finding(chip, SIZE_MAX, &finding) == ADVSIM_ERROR_END);
  CHECK(advsim_diagnose(chip, SIZE_MAX, &finding) == ADVSIM_ERROR_END);
  CHECK(advsim_set_queue_limit(chip, 2, 1) == bad);
  CHECK(advsim_set_queue_limit(chip, ADVSIM_QUEUE_AUDIO, 0) == bad);
  CHECK(std::string(advsim_message(chip)) == "the limit is 0");

  CHECK(advsim_now(chip) == began);
  CHECK(listed(chip).empty());
}

TEST_CASE("C API: a failed create says why") {
  CHECK_THAT(refusal(nullptr, "", bad), Contains("null"));
  CHECK_THAT(refusal("adv7281", nullptr, bad), Contains("null"));
  CHECK_THAT(refusal("adv7180", ""), Contains("adv7180") && Contains("adv7282a-m"));
  CHECK_THAT(refusal("", ""), Contains("chip"));
  CHECK_THAT(refusal("adv7281", "--ain5 pattern:bars"), Contains("no AIN5"));
  CHECK_THAT(refusal("adv7281", "--hdmi pattern:bars"), Contains("no HDMI"));
  CHECK_THAT(refusal("adv7281", "--colour"), Contains("--colour"));
  CHECK_THAT(refusal("adv7281", "--simd scalar"), Contains("only for the advsim command"));
  CHECK_THAT(refusal("adv7281", "--chip adv7480"), Contains("--chip"));
  CHECK_THAT(refusal("adv7281", "--ain1 'open"), Contains("quote"));
  CHECK_THAT(refusal("adv7281", R"(--ain1 "it's \"a\" "'$b\'\ c.png)"),
             Contains(R"(it's "a" $b\ c.png)"));
  CHECK_THAT(refusal("adv7281-m", "--fault dphy-timing@0"), Contains("level"));

  const TempDir folder;
  const std::string options = "--script '" + folder.write("wrong.txt", "expect 40 11 99\n") + "'";
  CHECK_THAT(refusal("adv7281", options.c_str(), ADVSIM_ERROR_SCRIPT), Contains("wrong.txt:1"));

  advsim_chip* chip = nullptr;
  char cut[] = "........";
  CHECK(advsim_create("adv7180", "", &chip, cut, 4) == ADVSIM_ERROR_INPUT);
  CHECK(std::string(cut, 5) == std::string("--c\0.", 5));
  CHECK(advsim_create("adv7180", "", &chip, nullptr, 0) == ADVSIM_ERROR_INPUT);
  CHECK(advsim_create("adv7281", "", &chip, nullptr, 9) == bad);
  CHECK(advsim_create("adv7281", "", nullptr, nullptr, 0) == bad);
}

TEST_CASE("C API: bad sources, scripts and faults leave the chip as it was") {
  const Chip chip("adv7480", "--hdmi pattern:moving --mode 64x16 --script hdmi-rgb888");
  const Chip twin = chip.clone();
  for (const char* options : {"", "--ain1 pattern:bars", "--hdmi missing.png", "--hdmi",
                              "--hdmi pattern:bars --cable 3"}) {
    CHECK(advsim_attach(chip, options) == ADVSIM_ERROR_INPUT);
  }
  CHECK_THAT(advsim_message(chip), Contains("--cable") && Contains("advsim_create"));
  CHECK(advsim_run_script(chip, "cvbs") == ADVSIM_ERROR_INPUT);
  for (const char* fault : {"", "crc", "gremlins@0", "timing-code@0", "lane-skew@0"}) {
    CHECK(advsim_inject(chip, fault) == ADVSIM_ERROR_INPUT);
  }
  CHECK(std::string(advsim_message(twin)).empty());

  for (const Chip* each : {&chip, &twin}) each->ok(advsim_wait_lock(*each, ADVSIM_MS(500)));
  CHECK((bytes_of(chip.fresh_frame()) == bytes_of(twin.fresh_frame())));
  CHECK(advsim_now(chip) == advsim_now(twin));
}

TEST_CASE("C API: versions and names") {
  CHECK(advsim_api_version() == ADVSIM_API_VERSION);
  CHECK_THAT(advsim_version(), Catch::Matches(R"(\d+\.\d+\.\d+)"));
  for (int status = ADVSIM_ERROR_INTERNAL; status < 0; ++status) {
    CHECK_THAT(advsim_status_name(status), Catch::StartsWith("ADVSIM_ERROR_"));
  }
  CHECK_THAT(advsim_status_name(1), Contains("unknown"));
}
