/* The headers' function-like macros at work, for registers_test.cpp. */
#include <advsim/adv7281_m_regs.h>
#include <advsim/adv7281_ma_regs.h>
#include <advsim/adv7281_regs.h>
#include <advsim/adv7282a_m_regs.h>
#include <advsim/adv7282a_regs.h>
#include <advsim/adv7480_regs.h>

unsigned main_address(int adv7480, int alsb) {
  return adv7480 ? ADV7480_I2C_ADDRESS(alsb) : ADV728X_I2C_ADDRESS(alsb);
}

unsigned get_ad_result(unsigned char byte) { return ADV728X_GET(ADV728X_USER_AD_RESULT, byte); }

unsigned put_slice_level(int value) { return ADV728X_PUT(ADV728X_USER_DIAG1_SLICE_LEVEL, value); }

unsigned long join_n(const unsigned char* bytes) {
  return ADV7480_HDMI_N_JOIN(bytes[0], bytes[1], bytes[2]);
}

unsigned long join_csc_a2(const unsigned char* bytes) {
  return ADV7480_CP_CSC_A2_JOIN(bytes[0], bytes[1], bytes[2]);
}

void put_csc_a2(unsigned value, unsigned char* bytes) {
  bytes[0] = ADV7480_CP_CSC_A2_PUT0(value);
  bytes[1] = ADV7480_CP_CSC_A2_PUT1(value);
  bytes[2] = ADV7480_CP_CSC_A2_PUT2(value);
}
