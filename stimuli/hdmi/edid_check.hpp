#pragma once

#include <optional>

#include "models/base/finding.hpp"
#include "models/base/queues.hpp"
#include "stimuli/edid/edid.hpp"
#include "stimuli/hdmi/options.hpp"
#include "stimuli/hdmi/packets.hpp"

namespace advsim::hdmi_tx {

/// Gives a note for each thing that is sent although the EDID does not list it.
void check_against_edid(Time time, const EdidBytes& edid, const hdmi::Mode& mode, HdmiFormat format,
                        const std::optional<PcmFormat>& audio, Outbox<Finding>& findings);

}  // namespace advsim::hdmi_tx
