#include "advsim/testbenches/board/receivers.hpp"

#include "advsim/models/adv7480/txa/txa.hpp"
#include "advsim/testbenches/board/adv728x_setup.hpp"
#include "advsim/testbenches/board/adv7480_setup.hpp"

namespace advsim {

namespace {

Csi2ReceiverOptions four_lanes() {
  Csi2ReceiverOptions options;
  options.lanes = Txa::data_lanes;
  return options;
}

}  // namespace

Receivers::Receivers(const Adv728xSetup& setup) : on_pixel_port_(!part_info(setup.part).has_csi2) {}

Receivers::Receivers(const Adv7480Setup& setup)
    : on_pixel_port_(setup.watch_pixel_port), csi2_(four_lanes()), i2s_(setup.i2s) {}

void Receivers::advance_to(Time now) {
  VideoReceiver& video = on_pixel_port_ ? static_cast<VideoReceiver&>(bt656_) : csi2_;
  video.advance_to(now);
  video.frames.move_to(frames);
  video.ancillary.move_to(ancillary);
  video.findings.move_to(findings);
  i2s_.advance_to(now);
  i2s_.blocks.move_to(audio);
  i2s_.findings.move_to(findings);
}

}  // namespace advsim
