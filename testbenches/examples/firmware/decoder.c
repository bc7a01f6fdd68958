#include "decoder.h"

#include <advsim/adv7282a_m_regs.h>
#include <stddef.h>

#define MAIN ADV728X_I2C_ADDRESS(0)
#define CSI ADV728X_CSI_MAP_USUAL_ADDRESS

/* The data sheet's least time for each step of the power-up. */
#define POWER_STEP_MS 5u
#define POLL_MS 5u

#define LOCK_INTERRUPTS (ADV728X_VDP_SD_LOCK_MSKB_MASK | ADV728X_VDP_SD_UNLOCK_MSKB_MASK)
#define UNTIL_CLEARED 3u

struct write {
  uint8_t device;
  uint8_t reg;
  uint8_t value;
};

/* ADI's recommended writes for CVBS, with the interrupts armed before the transmitter starts. */
static const struct write start_up[] = {
    {MAIN, ADV728X_USER_PWRDWN_REG, ADV728X_USER_0F_RESET & ~ADV728X_USER_PWRDWN_MASK},
    {MAIN, ADV728X_USER_INSEL_REG, ADV728X_PUT(ADV728X_USER_INSEL, 0)},
    {MAIN, ADV728X_PAGE_REG, ADV728X_HIDDEN_PAGE},
    {MAIN, ADV728X_HIDDEN_REQUIRED_9C_REG, 0x00},
    {MAIN, ADV728X_HIDDEN_REQUIRED_9C_REG, 0xFF},
    {MAIN, ADV728X_PAGE_REG, ADV728X_USER_PAGE},
    {MAIN, ADV728X_USER_REQUIRED_03_REG, ADV728X_USER_03_RESET | ADV728X_USER_REQUIRED_03_MASK},
    {MAIN, ADV728X_USER_REQUIRED_04_REG, 0x57},
    {MAIN, ADV728X_USER_XTAL_TTL_SEL_REG, 0x00},
    {MAIN, ADV728X_USER_CSFM_REG, ADV728X_USER_17_RESET | ADV728X_PUT(ADV728X_USER_CSFM, 2)},
    {MAIN, ADV728X_USER_REQUIRED_52_REG, 0xCB},
    {MAIN, ADV728X_USER_REQUIRED_80_REG, 0x51},
    {MAIN, ADV728X_USER_REQUIRED_81_REG, 0x51},
    {MAIN, ADV728X_USER_REQUIRED_82_REG, 0x68},

    {MAIN, ADV728X_PAGE_REG, ADV728X_VDP_PAGE},
    {MAIN, ADV728X_VDP_INTRQ_DUR_SEL_REG,
     ADV728X_VDP_40_RESET | ADV728X_PUT(ADV728X_VDP_INTRQ_DUR_SEL, UNTIL_CLEARED)},
    {MAIN, ADV728X_VDP_SD_LOCK_MSKB_REG, LOCK_INTERRUPTS},
    {MAIN, ADV728X_VDP_SD_AD_CHNG_MSKB_REG, ADV728X_VDP_SD_AD_CHNG_MSKB_MASK},
    {MAIN, ADV728X_PAGE_REG, ADV728X_USER_PAGE},

    {MAIN, ADV728X_CSI_MAP_ADDRESS_REG, CSI << 1},
    {CSI, ADV728X_CSI_DPHY_PWDN_REG, ADV728X_CSI_DPHY_PWDN_OVERRIDE_MASK},
    {CSI, ADV728X_CSI_REQUIRED_D2_REG, 0xF7},
    {CSI, ADV728X_CSI_REQUIRED_D8_REG, 0x65},
    {CSI, ADV728X_CSI_REQUIRED_E0_REG, 0x09},
    {CSI, ADV728X_CSI_REQUIRED_2C_REG, 0x00},
    {CSI, ADV728X_CSI_CSITX_PWRDN_REG, 0x00},
};

static enum decoder_result answered(bool acknowledged) {
  return acknowledged ? DECODER_OK : DECODER_NO_ANSWER;
}

static bool read_status(struct decoder* decoder) {
  uint8_t status = 0;
  if (!hal_i2c_read(decoder->hal, MAIN, ADV728X_USER_IN_LOCK_REG, &status)) return false;
  decoder->locked = ADV728X_GET(ADV728X_USER_IN_LOCK, status) != 0;
  decoder->standard = (enum decoder_standard)ADV728X_GET(ADV728X_USER_AD_RESULT, status);
  return true;
}

/* Clears only the bits that it has seen, so that an event in between is not lost. */
static bool take_interrupts(struct hal* hal, uint8_t status_reg, uint8_t clear_reg, uint8_t* bits) {
  return hal_i2c_read(hal, MAIN, status_reg, bits) &&
         (*bits == 0 || hal_i2c_write(hal, MAIN, clear_reg, *bits));
}

enum decoder_result decoder_reset(struct decoder* decoder, struct hal* hal) {
  decoder->hal = hal;
  decoder->locked = false;
  decoder->standard = DECODER_NTSC;

  hal_set_pin(hal, HAL_PIN_RESET, false);
  hal_set_pin(hal, HAL_PIN_PWRDWN, true);
  hal_delay_ms(hal, POWER_STEP_MS);
  hal_set_pin(hal, HAL_PIN_RESET, true);
  hal_delay_ms(hal, POWER_STEP_MS);

  uint8_t ident = 0;
  if (!hal_i2c_read(hal, MAIN, ADV728X_USER_IDENT_REG, &ident)) return DECODER_NO_ANSWER;
  return ident == ADV7282A_M_IDENT ? DECODER_OK : DECODER_WRONG_CHIP;
}

enum decoder_result decoder_init(struct decoder* decoder) {
  for (size_t i = 0; i < sizeof start_up / sizeof start_up[0]; ++i) {
    const struct write* write = &start_up[i];
    if (!hal_i2c_write(decoder->hal, write->device, write->reg, write->value)) {
      return DECODER_NO_ANSWER;
    }
  }
  return DECODER_OK;
}

enum decoder_result decoder_wait_lock(struct decoder* decoder, unsigned timeout_ms) {
  for (unsigned polls_left = timeout_ms / POLL_MS;; --polls_left) {
    if (!read_status(decoder)) return DECODER_NO_ANSWER;
    if (decoder->locked) return DECODER_OK;
    if (polls_left == 0) return DECODER_NO_LOCK;
    hal_delay_ms(decoder->hal, POLL_MS);
  }
}

enum decoder_result decoder_handle_interrupt(struct decoder* decoder, unsigned* events) {
  struct hal* hal = decoder->hal;
  uint8_t lock = 0;
  uint8_t change = 0;
  const bool taken =
      hal_i2c_write(hal, MAIN, ADV728X_PAGE_REG, ADV728X_VDP_PAGE) &&
      take_interrupts(hal, ADV728X_VDP_SD_LOCK_Q_REG, ADV728X_VDP_SD_LOCK_CLR_REG, &lock) &&
      take_interrupts(hal, ADV728X_VDP_SD_AD_CHNG_Q_REG, ADV728X_VDP_SD_AD_CHNG_CLR_REG, &change);
  /* Even after a failure: all other code expects the user page. */
  const bool turned_back = hal_i2c_write(hal, MAIN, ADV728X_PAGE_REG, ADV728X_USER_PAGE);

  *events = 0;
  if (lock & ADV728X_VDP_SD_LOCK_Q_MASK) *events |= DECODER_LOCKED;
  if (lock & ADV728X_VDP_SD_UNLOCK_Q_MASK) *events |= DECODER_UNLOCKED;
  if (change & ADV728X_VDP_SD_AD_CHNG_Q_MASK) *events |= DECODER_NEW_STANDARD;
  return answered(taken && turned_back && read_status(decoder));
}

enum decoder_result decoder_set_brightness(struct decoder* decoder, int8_t offset) {
  return answered(hal_i2c_write(decoder->hal, MAIN, ADV728X_USER_BRI_REG, (uint8_t)offset));
}
