#pragma once

#include <optional>

#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/hdmi/options.hpp"
#include "advsim/stimuli/hdmi/packets.hpp"

namespace advsim::hdmi_tx {

/// Gives a note for each thing that is sent although the EDID does not list it.
void check_against_edid(Time time, const EdidBytes& edid, const hdmi::Mode& mode, HdmiFormat format,
                        const std::optional<PcmFormat>& audio, Outbox<Finding>& findings);

}  // namespace advsim::hdmi_tx
