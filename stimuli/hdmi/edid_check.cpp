#include "advsim/stimuli/hdmi/edid_check.hpp"

#include <fmt/core.h>

#include "advsim/stimuli/hdmi/edid/support.hpp"
#include "advsim/stimuli/hdmi/findings.hpp"

namespace advsim::hdmi_tx {

void check_against_edid(Time time, const EdidBytes& edid, const hdmi::Mode& mode, HdmiFormat format,
                        const std::optional<PcmFormat>& audio, Outbox<Finding>& findings) {
  const auto require = [&](bool listed, const std::string& what) {
    if (listed) return;
    findings.push(rules::source_not_in_edid(
        time, "the source sends " + what + ", which the EDID does not list",
        "a real source would choose something else: add it to the EDID", what));
  };
  const EdidSupport sink(edid);
  require(sink.lists(mode), mode.name);
  if (format == HdmiFormat::dvi) return;
  require(sink.hdmi, "HDMI");
  if (!sink.hdmi) return;

  // CEA's modes but VGA are limited range unless the sink lets the source choose.
  const bool limited_by_default = mode.vic > 1;
  if (format == HdmiFormat::rgb) {
    require(sink.selectable_rgb_range || !limited_by_default, "full-range RGB");
  } else if (format == HdmiFormat::rgb_limited) {
    require(sink.selectable_rgb_range || limited_by_default, "limited-range RGB");
  } else if (format == HdmiFormat::ycbcr444) {
    require(sink.ycbcr444, "YCbCr 4:4:4");
  } else {
    require(sink.ycbcr422, "YCbCr 4:2:2");
  }
  if (!audio) return;
  require(sink.lists_pcm(audio->channels, audio->rate),
          fmt::format("{}-channel PCM at {} Hz", audio->channels, audio->rate));
}

}  // namespace advsim::hdmi_tx
