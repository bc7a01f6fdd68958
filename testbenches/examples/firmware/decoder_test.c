/* The driver's unit tests. The chip is brought to lock once, and each test gets a clone of that. */
#include "decoder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host_hal.h"

static int failures;

static void check(bool holds, const char* text, int line) {
  if (holds) return;
  printf("%s:%d: failed: %s\n", __FILE__, line, text);
  ++failures;
}
#define CHECK(condition) check(condition, #condition, __LINE__)

static advsim_chip* create(const char* name, const char* options) {
  advsim_chip* chip = NULL;
  char message[256];
  if (advsim_create(name, options, &chip, message, sizeof message) != ADVSIM_OK) {
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
  }
  return chip;
}

/* Stands for the CPU's interrupt controller. Gives every event of that time. */
static unsigned serve_interrupts(struct decoder* decoder, advsim_time duration) {
  advsim_chip* chip = decoder->hal->chip;
  const advsim_time end = advsim_now(chip) + duration;
  unsigned all = 0;
  while (advsim_now(chip) < end && advsim_wait_interrupt(chip, ADVSIM_PIN_INTRQ, ADVSIM_TRIGGER_LOW,
                                                         end - advsim_now(chip)) == ADVSIM_OK) {
    unsigned events = 0;
    CHECK(decoder_handle_interrupt(decoder, &events) == DECODER_OK);
    CHECK(events != 0);
    all |= events;
  }
  return all;
}

/* The first frame that begins from now on. */
static const advsim_frame* fresh_frame(advsim_chip* chip) {
  const advsim_time now = advsim_now(chip);
  const advsim_frame* frame = NULL;
  do {
    must(chip, advsim_next_frame(chip, ADVSIM_MS(100), &frame));
  } while (frame->start < now);
  return frame;
}

/* In the middle of one of eight colour bars. */
static int luma_of_bar(const advsim_frame* frame, int bar) {
  const int x = (2 * bar + 1) * frame->width / 16;
  return frame->data[2 * (frame->height / 2 * frame->width + x) + 1];
}

static int print_warnings(advsim_chip* chip) {
  int count = 0;
  const advsim_finding* finding = NULL;
  for (size_t i = 0; advsim_get_finding(chip, i, &finding) == ADVSIM_OK; ++i) {
    if (finding->severity == ADVSIM_NOTE) continue;
    puts(finding->text);
    ++count;
  }
  return count;
}

static void shows_the_picture(struct decoder* decoder) {
  const advsim_frame* frame = fresh_frame(decoder->hal->chip);
  CHECK(decoder->standard == DECODER_PAL);
  CHECK(frame->width == 720 && frame->height == 576);
  CHECK(strcmp(frame->pixel_format, "uyvy422") == 0);
  CHECK(abs(luma_of_bar(frame, 0) - 235) <= 4);
  CHECK(abs(luma_of_bar(frame, 7) - 16) <= 4);
  CHECK(print_warnings(decoder->hal->chip) == 0);
}

static void sets_the_brightness(struct decoder* decoder) {
  CHECK(decoder_set_brightness(decoder, 64) == DECODER_OK);
  CHECK(luma_of_bar(fresh_frame(decoder->hal->chip), 7) > 16 + 25);
}

static void follows_the_cable(struct decoder* decoder) {
  advsim_chip* chip = decoder->hal->chip;
  must(chip, advsim_unplug(chip, 1));
  CHECK(serve_interrupts(decoder, ADVSIM_MS(60)) & DECODER_UNLOCKED);
  CHECK(decoder_wait_lock(decoder, 20) == DECODER_NO_LOCK);

  must(chip, advsim_plug(chip, 1));
  CHECK(serve_interrupts(decoder, ADVSIM_MS(200)) & DECODER_LOCKED);
  CHECK(decoder->locked);
  CHECK(print_warnings(chip) == 0);
}

static void follows_a_new_camera(struct decoder* decoder) {
  advsim_chip* chip = decoder->hal->chip;
  must(chip, advsim_attach(chip, "--ain1 pattern:bars --standard ntsc"));
  CHECK(serve_interrupts(decoder, ADVSIM_MS(300)) & DECODER_NEW_STANDARD);
  CHECK(decoder->locked && decoder->standard == DECODER_NTSC);
  CHECK(fresh_frame(chip)->height < 576);
}

static void reports_a_chip_in_reset(struct decoder* decoder) {
  hal_set_pin(decoder->hal, HAL_PIN_RESET, false);
  CHECK(decoder_wait_lock(decoder, 20) == DECODER_NO_ANSWER);
}

static void resets_a_running_chip(struct decoder* decoder) {
  CHECK(decoder_reset(decoder, decoder->hal) == DECODER_OK);
  CHECK(decoder_wait_lock(decoder, 20) == DECODER_NO_LOCK);
  CHECK(decoder_init(decoder) == DECODER_OK);
  CHECK(decoder_wait_lock(decoder, 300) == DECODER_OK);
}

static void refuses(const char* name, const char* options, enum decoder_result expected) {
  struct hal hal = {create(name, options)};
  struct decoder decoder;
  CHECK(decoder_reset(&decoder, &hal) == expected);
  advsim_destroy(hal.chip);
}

int main(void) {
  static void (*const tests[])(struct decoder*) = {shows_the_picture,       sets_the_brightness,
                                                   follows_the_cable,       follows_a_new_camera,
                                                   reports_a_chip_in_reset, resets_a_running_chip};

  struct hal board = {create("adv7282a-m", "--ain1 pattern:bars --standard pal")};
  struct decoder locked;
  CHECK(decoder_reset(&locked, &board) == DECODER_OK);
  CHECK(decoder_init(&locked) == DECODER_OK);
  CHECK(decoder_wait_lock(&locked, 300) == DECODER_OK);
  CHECK(serve_interrupts(&locked, ADVSIM_MS(100)) & DECODER_LOCKED);

  for (size_t i = 0; i < sizeof tests / sizeof tests[0]; ++i) {
    struct hal hal = {NULL};
    must(board.chip, advsim_clone(board.chip, &hal.chip));
    struct decoder decoder = locked;
    decoder.hal = &hal;
    tests[i](&decoder);
    advsim_destroy(hal.chip);
  }
  advsim_destroy(board.chip);

  refuses("adv7281-m", "", DECODER_WRONG_CHIP);
  refuses("adv7282a-m", "--alsb 1", DECODER_NO_ANSWER);

  printf("%d failed\n", failures);
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
