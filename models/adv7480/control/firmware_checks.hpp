#pragma once

#include <cstdint>

#include "advsim/models/adv7480/control/edid_port.hpp"
#include "advsim/models/adv7480/control/interrupts.hpp"
#include "advsim/models/adv7480/control/remedy.hpp"
#include "advsim/models/adv7480/registers/core_settings.hpp"
#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

// What an ADV7480 has to say about its firmware, as that runs.

namespace advsim::adv7480 {

/// For a byte that has yet to act.
void check_write(Time now, const Registers& registers, const host_port::FirmwareWatch& watch,
                 const host_port::RegisterWrite<Map>& write, Outbox<Finding>& findings);

/// For a byte that has gone into the EDID map, the only one with pages.
void check_edid_write(Time now, const Remedies& chip, const EdidPort& edid, std::uint8_t address,
                      Outbox<Finding>& findings);

void follow_stream(Time now, const Adv7480Settings& core, host_port::FirmwareWatch& watch);

/// Reports and dismisses what has come due at `now`.
void report_overdue(Time now, const Remedies& chip, const InterruptController& interrupts,
                    host_port::FirmwareWatch& watch, Outbox<Finding>& findings);

}  // namespace advsim::adv7480
