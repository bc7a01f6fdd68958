#pragma once

#include <cstdint>

#include "advsim/models/adv728x/control/interrupts.hpp"
#include "advsim/models/common/host_port/firmware_watch.hpp"
#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"

// What an ADV728x has to say about its firmware, as that runs.

namespace advsim::adv728x {

struct Configuration {
  Part part;
  bool alsb;
  const Registers& registers;
};

/// For an address at which `map` answered.
void check_answer(Time now, const Configuration& chip, std::uint8_t device, Map map,
                  Outbox<Finding>& findings);

/// True, with a finding, if an access to `map` can only have been meant for the user sub map.
bool check_page(Time now, const Configuration& chip, Map map, std::uint8_t address,
                Outbox<Finding>& findings);

/// For a byte that has yet to act.
void check_write(Time now, const Configuration& chip, const host_port::FirmwareWatch& watch,
                 const RegisterWrite& write, Outbox<Finding>& findings);

void follow_stream(Time now, const Configuration& chip, bool powered,
                   host_port::FirmwareWatch& watch);

/// Reports and dismisses what has come due at `now`.
void report_overdue(Time now, const Configuration& chip, const InterruptController& interrupts,
                    host_port::FirmwareWatch& watch, Outbox<Finding>& findings);

}  // namespace advsim::adv728x
