/* A bare-metal driver for an ADV7282A-M with ALSB low and composite video on AIN1. */
#ifndef EXAMPLE_DECODER_H
#define EXAMPLE_DECODER_H

#include "hal.h"

enum decoder_result { DECODER_OK, DECODER_NO_ANSWER, DECODER_WRONG_CHIP, DECODER_NO_LOCK };

/* As AD_RESULT numbers them. */
enum decoder_standard {
  DECODER_NTSC,
  DECODER_NTSC_443,
  DECODER_PAL_M,
  DECODER_PAL_60,
  DECODER_PAL,
  DECODER_SECAM,
  DECODER_PAL_NC,
  DECODER_SECAM_525
};

/* What decoder_handle_interrupt() found. */
enum { DECODER_LOCKED = 1, DECODER_UNLOCKED = 2, DECODER_NEW_STANDARD = 4 };

struct decoder {
  struct hal* hal;
  bool locked;
  enum decoder_standard standard; /* Of no meaning unless locked. */
};

/* Resets the chip by its pins, and checks what it is. */
enum decoder_result decoder_reset(struct decoder* decoder, struct hal* hal);
/* Starts the decoder and CSI-2. From then on INTRQ is low while there is something to handle. */
enum decoder_result decoder_init(struct decoder* decoder);
enum decoder_result decoder_wait_lock(struct decoder* decoder, unsigned timeout_ms);
/* Call it while INTRQ is low, but not in the middle of another call: it turns the register page. */
enum decoder_result decoder_handle_interrupt(struct decoder* decoder, unsigned* events);
enum decoder_result decoder_set_brightness(struct decoder* decoder, int8_t offset);

#endif
