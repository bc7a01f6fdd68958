#include "advsim/models/adv728x/control/vbi_readback.hpp"

#include <algorithm>

namespace advsim::adv728x {

namespace {

// Over a frame, so that a service sent in only one field reads as steadily present.
constexpr Time presence_hold = milliseconds(50);
constexpr int misses_that_end_a_service = 4;
constexpr int data_bits = vdp::CGMS_WSS.width();

int word_of(const VdpLine& line) {
  const int bits = data_bits + (line.service == VdpLine::Service::cgms ? vdp::CGMS_CRC.width() : 0);
  return (line.data[0] | line.data[1] << 8 | line.data[2] << 16) & ((1 << bits) - 1);
}

}  // namespace

void VbiReadback::update(Time now, const VdpLine& line, const Registers& registers,
                         InterruptController& interrupts) {
  switch (line.service) {
    case VdpLine::Service::captions:
      if (!line.present) break;
      captions_present_until_ = now + presence_hold;
      interrupts.raise(Interrupt::captions, registers);
      if (take_captions(line)) interrupts.raise(Interrupt::vdp_captions, registers);
      break;
    case VdpLine::Service::wss:
    case VdpLine::Service::cgms:
      if (take_cgms_wss(line, registers)) interrupts.raise(Interrupt::vdp_cgms_wss, registers);
      break;
    case VdpLine::Service::teletext:
      if (line.present) teletext_present_until_ = now + presence_hold;
      break;
  }
}

bool VbiReadback::take_captions(const VdpLine& line) {
  latest_captions_ = line;
  if (captions_available_) return false;
  held_captions_ = line;
  captions_available_ = true;
  return true;
}

bool VbiReadback::take_cgms_wss(const VdpLine& line, const Registers& registers) {
  const bool checked = line.service == VdpLine::Service::cgms && registers[user::CRC_ENABLE] != 0;
  const bool valid = line.present && (!checked || line.crc_ok);
  cgms_wss_misses_ = valid ? 0 : std::min(cgms_wss_misses_ + 1, misses_that_end_a_service);
  if (cgms_wss_available_) return false;

  const bool changes_only = registers[vdp::WSS_CGMS_CB_CHANGE] != 0;
  const bool ended = changes_only && cgms_wss_misses_ == misses_that_end_a_service;
  if (!valid && !ended) return false;
  const std::optional<int> content = valid ? std::optional(word_of(line)) : std::nullopt;
  if (changes_only && content == held_cgms_wss_) return false;
  held_cgms_wss_ = content;
  cgms_wss_available_ = true;
  return true;
}

void VbiReadback::written(const RegisterWrite& write) {
  if (write.sets(vdp::CC_CLEAR)) captions_available_ = false;
  if (write.sets(vdp::CGMS_WSS_CLEAR)) cgms_wss_available_ = false;
}

void VbiReadback::show(Time now, RegisterBytes& state) const {
  state.set(user::CCAP1, latest_captions_.data[0]);
  state.set(user::CCAP2, latest_captions_.data[1]);
  state.set(vdp::CCAPD, now < captions_present_until_);
  state.set(vdp::TTXT_AVL, now < teletext_present_until_);

  state.set(vdp::CC_AVL, captions_available_);
  state.set(vdp::CC_EVEN_FIELD, held_captions_.even_field);
  state.set(vdp::CCAP_BYTE_1, held_captions_.data[0]);
  state.set(vdp::CCAP_BYTE_2, held_captions_.data[1]);

  state.set(vdp::CGMS_WSS_AVL, cgms_wss_available_);
  state.set(vdp::CGMS_WSS, held_cgms_wss_.value_or(0));
  state.set(vdp::CGMS_CRC, held_cgms_wss_.value_or(0) >> data_bits);
}

}  // namespace advsim::adv728x
