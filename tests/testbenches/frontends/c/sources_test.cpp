#include <malloc.h>

#include "tests/testbenches/frontends/c/rig.hpp"

namespace {

constexpr int a_day_ms = 86'400'000;

std::size_t heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

/// The time of the finding with that id.
advsim_time found_at(const Chip& chip, const std::string& id) {
  const advsim_finding* finding = nullptr;
  for (std::size_t i = 0; finding == nullptr || finding->id != id; ++i) {
    chip.ok(advsim_get_finding(chip, i, &finding));
  }
  return finding->time;
}

}  // namespace

// It would not end if a source had to play through that day.
TEST_CASE("C API: a digital source attached after a day gives the picture of one from power-on") {
  const auto [source, script] = GENERATE(
      table<std::string, std::string>({{"--hdmi pattern:bars --mode 128x64 --hdcp", "hdmi-rgb888"},
                                       {"--mhl pattern:bars --mode 128x64", "mhl-rgb888"},
                                       {"--pixel-in pattern:bars", "pixel-in"}}));
  CAPTURE(source);
  const Chip early("adv7480", source + " --script " + script);
  const Chip late("adv7480", "");
  late.advance_ms(a_day_ms);
  late.ok(advsim_attach(late, source.c_str()));
  late.ok(advsim_run_script(late, script.c_str()));
  for (const Chip* chip : {&early, &late}) {
    chip->ok(advsim_wait_lock(*chip, ADVSIM_MS(1000)));
    chip->advance_ms(150);
    CHECK_THAT(listed(*chip), !Contains("error["));
  }
  const Bytes picture = bytes_of(early.fresh_frame());
  CHECK((bytes_of(late.fresh_frame()) == picture));

  late.ok(advsim_unplug(late, ADVSIM_ALL_INPUTS));
  late.advance_ms(50);
  CHECK(advsim_wait_lock(late, 0) == ADVSIM_ERROR_TIMEOUT);
  late.ok(advsim_plug(late, ADVSIM_ALL_INPUTS));
  // On MHL the host must shake hands with each source that connects.
  if (script == "mhl-rgb888") late.ok(advsim_run_script(late, script.c_str()));
  late.ok(advsim_wait_lock(late, ADVSIM_MS(1000)));
}

TEST_CASE("C API: one link source replaces another, of either kind") {
  const Chip chip("adv7480", "--hdmi pattern:bars --mode 64x16 --script hdmi-rgb888");
  int width = 64;
  for (const std::string link : {"--hdmi", "--mhl", "--mhl", "--hdmi"}) {
    width += 32;
    CAPTURE(width);
    const std::string source = link + " pattern:bars --mode " + std::to_string(width) + "x16";
    chip.ok(advsim_attach(chip, source.c_str()));
    chip.advance_ms(20);
    if (link == "--mhl") chip.ok(advsim_run_script(chip, "mhl-rgb888"));
    chip.ok(advsim_wait_lock(chip, ADVSIM_MS(500)));
    chip.advance_ms(20);
    CHECK(chip.fresh_frame().width == width);
    CHECK(chip.pin(link == "--mhl" ? ADVSIM_PIN_VBUS_EN : ADVSIM_PIN_HPD) == 1);
  }
}

TEST_CASE("C API: a source's times count from when it is attached") {
  SECTION("analog") {
    const TempDir folder;
    const std::string file = folder.write("one ms.s16", std::string(2 * 27'000, '\0'));
    const Chip chip("adv7281", "");
    chip.advance_ms(a_day_ms);
    const advsim_time attached = advsim_now(chip);
    chip.ok(advsim_attach(chip, ("--ain2 '" + file + "' --rate 27MHz").c_str()));
    chip.ok(advsim_attach(chip, "--ain1 pattern:bars --unplug 0 --plug 100ms"));
    chip.ok(advsim_run_script(chip, "cvbs"));
    chip.ok(advsim_wait_lock(chip, ADVSIM_MS(300)));
    CHECK(advsim_now(chip) > attached + ADVSIM_MS(100));
    CHECK(found_at(chip, "SOURCE-ENDED") - attached == Approx(ADVSIM_MS(1)).margin(ADVSIM_NS(40)));

    chip.ok(advsim_unplug(chip, 2));
    chip.advance_ms(50);
    CHECK(advsim_wait_lock(chip, 0) == ADVSIM_OK);
    CHECK(advsim_unplug(chip, 3) == ADVSIM_ERROR_ARGUMENT);
  }
  SECTION("CEC") {
    const Chip chip("adv7480", "--script hdmi-rgb888");
    chip.write(0x70, 0xFA, {0x41 * 2});
    chip.write(0x41, 0x27, {0x10, 0xF0, 0x0F, 1});
    chip.advance_ms(100);
    chip.ok(advsim_attach(chip, "--cec-peer 4 --cec-send 90ms=40:04"));
    chip.advance_ms(90);
    CHECK(chip.read(0x41, 0x16) == 0);
    chip.advance_ms(90);
    CHECK(chip.read(0x41, 0x16) == 0x04);
  }
}

TEST_CASE("C API: a fault strikes at its time from now") {
  const auto [name, source, script] = GENERATE(table<std::string, std::string, std::string>(
      {{"adv7282a-m", "--ain1 pattern:bars", "cvbs"},
       {"adv7480", "--hdmi pattern:bars --mode 64x16", "hdmi-rgb888"}}));
  const Chip chip(name, "");
  chip.advance_ms(1000);
  chip.ok(advsim_attach(chip, source.c_str()));
  chip.ok(advsim_run_script(chip, script.c_str()));
  chip.ok(advsim_wait_lock(chip, ADVSIM_MS(500)));
  chip.fresh_frame();

  const advsim_time now = advsim_now(chip);
  chip.ok(advsim_inject(chip, "crc@5ms"));
  chip.ok(advsim_inject(chip, "unplug@20ms"));
  chip.advance_ms(19);
  CHECK(advsim_wait_lock(chip, 0) == ADVSIM_OK);
  CHECK(found_at(chip, "CSI2-CRC") - now == Approx(ADVSIM_MS(6)).margin(ADVSIM_MS(1)));
  chip.advance_ms(60);
  CHECK(advsim_wait_lock(chip, 0) == ADVSIM_ERROR_TIMEOUT);
}

TEST_CASE("C API: the queues keep the newest, and number what they drop") {
  const Chip chip("adv7480", "--hdmi pattern:moving --mode 64x16 --script hdmi-rgb888");
  const Chip keeper = chip.clone();
  keeper.keep_everything();
  chip.ok(advsim_set_queue_limit(chip, ADVSIM_QUEUE_AUDIO, 1000));
  chip.advance_ms(300);
  keeper.advance_ms(300);

  const std::vector<SeenFrame> all = take_frames(keeper);
  const advsim_frame* frame = nullptr;
  chip.ok(advsim_next_frame(chip, 0, &frame));
  REQUIRE(all.size() > 4);
  REQUIRE(frame->number == all.size() - 4);
  CHECK((SeenFrame(frame->start, frame->end, bytes_of(*frame)) == all[frame->number]));
  CHECK(frame->size == 64 * 16 * 3);

  std::size_t heard = 0;
  for (const SeenAudio& block : take_audio(keeper)) heard += block.second.size() / 2;
  const advsim_audio* audio = nullptr;
  chip.ok(advsim_next_audio(chip, 0, &audio));
  CHECK(audio->sample_rate == 48'000);
  CHECK(audio->channels == 2);
  CHECK(audio->first > 0);
  CHECK(heard - audio->first <= 1000);

  chip.ok(advsim_discard_output(chip));
  CHECK(advsim_next_audio(chip, 0, &audio) == ADVSIM_ERROR_TIMEOUT);
  CHECK(audio == nullptr);
  chip.ok(advsim_next_frame(chip, ADVSIM_MS(50), &frame));
  CHECK(frame->number == all.size());
}

TEST_CASE("C API: a chip that nobody fetches from does not grow") {
  const auto [name, options, address] = GENERATE(table<std::string, std::string, unsigned>(
      {{"adv7281", "--ain1 pattern:bars", 0x20},
       {"adv7281-m", "--ain1 pattern:bars --script cvbs", 0x20},
       {"adv7480", "--hdmi pattern:bars --mode 64x16 --script hdmi-rgb888", 0x70}}));
  CAPTURE(options);
  const Chip chip(name, options);
  chip.ok(advsim_set_queue_limit(chip, ADVSIM_QUEUE_FRAMES, 1));
  chip.ok(advsim_set_queue_limit(chip, ADVSIM_QUEUE_AUDIO, 1));
  // A whole number of frames, so that both measurements find one equally far along.
  const auto poll = [&, address = address](int duration_ms) {
    const advsim_time end = advsim_now(chip) + ADVSIM_MS(duration_ms);
    std::uint8_t byte = 0;
    while (advsim_now(chip) < end && advsim_i2c_read(chip, address, 0, &byte, 1) == ADVSIM_OK)
      continue;
    REQUIRE(advsim_now(chip) >= end);
    return heap_in_use();
  };
  const std::size_t settled = poll(240);
  CHECK(poll(400) < settled + 100'000);
}
