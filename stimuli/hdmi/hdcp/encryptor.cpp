#include "advsim/stimuli/hdmi/hdcp/encryptor.hpp"

#include <utility>

#include "advsim/models/protocols/hdcp/link.hpp"

namespace advsim::hdcp_tx {

int Encryptor::begin_frame(Time line, Time window, bool av_mute) {
  while (orders_.next_due() <= line) order_ = orders_.pop().value;
  const bool eess = is_hdmi_ || (order_.session && order_.session->features_1_1());
  encrypting_ = order_.session && !av_mute;
  pj_due_ = false;
  if (!encrypting_) return eess ? hdcp::enc_dis : 0;

  const auto strikes = [window](Time& fault) {
    if (fault > window) return false;
    fault = never;
    return true;
  };
  if (strikes(options_.wrong_key_at)) order_.session->damage_key();
  if (strikes(options_.lost_frame_at)) count_frame(window);
  count_frame(window);
  pj_due_ = order_.session->renews_pj();
  return eess ? hdcp::enc_en : hdcp::oess_pulse;
}

void Encryptor::count_frame(Time window) {
  hdcp::Session& session = *order_.session;
  session.next_frame();
  if (session.renews_ri()) check_values.push({window, {true, session.r(), order_.number}});
}

const std::uint32_t* Encryptor::key_words(std::size_t count) {
  if (key_words_.size() < count) key_words_.resize(count);
  order_.session->cipher.stream(key_words_.data(), count);
  return key_words_.data();
}

void Encryptor::encrypt_row(std::vector<std::uint32_t>& pixels, Time time) {
  if (std::exchange(pj_due_, false)) {
    const int pj = order_.session->pj(static_cast<std::uint8_t>(pixels[0]));
    check_values.push({time, {false, pj, order_.number}});
  }
  const std::uint32_t* keys = key_words(pixels.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) pixels[i] ^= keys[i];
  order_.session->cipher.rekey();
}

}  // namespace advsim::hdcp_tx
