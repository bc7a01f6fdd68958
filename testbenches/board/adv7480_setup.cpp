#include "advsim/testbenches/board/adv7480_setup.hpp"

#include <utility>

#include "advsim/models/common/faults.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"

namespace advsim {

SourceStatus adv7480_sources(const HdmiSource* hdmi, const MhlSource* mhl, bool pixels,
                             bool cec_peer) {
  SourceStatus status;
  status.mhl = mhl != nullptr;
  status.sound = hdmi != nullptr || status.mhl;
  status.video = status.sound || pixels;
  status.awaits_hdcp =
      (hdmi != nullptr && hdmi->awaits_hdcp()) || (status.mhl && mhl->hdmi().awaits_hdcp());
  status.cec_peer = cec_peer;
  return status;
}

Adv7480ScriptOptions Adv7480Setup::script_options() const {
  Adv7480ScriptOptions options;
  options.edid = default_edid();
  if (!hdmi && !mhl) return options;
  const HdmiSource& source = hdmi ? *hdmi : mhl->hdmi();
  // Four lanes would each run under 80 Mb/s. A capture at 27 MHz may be 480i or 576i, pixels
  // doubled.
  const double clock = source.clock().hertz();
  const bool slow = source.encoded() ? source.mode().pixel_clock.hertz() < 20e6
                                     : clock < 20e6 || (clock > 26.9e6 && clock < 27.1e6);
  if (slow) options.lanes = 2;
  return options;
}

void Adv7480Setup::inject(const Fault& fault) {
  const FaultSite site = site_of(fault.kind);
  if (site == FaultSite::tmds || site == FaultSite::cable) {
    if (!hdmi && !mhl) refuse_fault(fault, "it needs an HDMI or MHL source");
    if (hdmi) hdmi->inject(fault);
    if (mhl) mhl->inject(fault);
    return;
  }
  if (site == (watch_pixel_port ? FaultSite::csi2 : FaultSite::pixel_port)) {
    refuse_fault(fault, watch_pixel_port
                            ? "it is for CSI-2, and the receiver is on the pixel port"
                            : "it is for the pixel port, and the receiver is on CSI-2");
  }
  require_adv7480_fault(fault);
  faults.push_back(fault);
}

Adv7480Setup board_for(HdmiSource source, const std::string& script) {
  Adv7480Setup setup;
  setup.hdmi = std::move(source);
  setup.scripts = plan_adv7480_scripts({script}, std::nullopt, setup.script_options());
  return setup;
}

Adv7480Setup board_for(MhlSource source, const std::string& script) {
  Adv7480Setup setup;
  setup.mhl = std::move(source);
  setup.scripts = plan_adv7480_scripts({script}, std::nullopt, setup.script_options());
  return setup;
}

}  // namespace advsim
