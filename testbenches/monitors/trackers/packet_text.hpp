#pragma once

#include <string>
#include <vector>

#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/bt656/signals.hpp"
#include "advsim/models/protocols/dphy/signals.hpp"
#include "advsim/models/protocols/hdmi/stream.hpp"
#include "advsim/models/protocols/i2s/signals.hpp"
#include "advsim/models/protocols/mhl/cbus/packet.hpp"

// What crosses an interface, as lines of text with their times.

namespace advsim::track {

using Entry = Stamped<std::string>;

Entry describe(const DphyEvent& event);
Entry describe(const Bt656Line& line);
Entry describe(const hdmi::Event& event);
/// One for each frame of samples.
std::vector<Entry> describe(const I2sRun& run);
std::string describe(const mhl::Packet& packet);

}  // namespace advsim::track
