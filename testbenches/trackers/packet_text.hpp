#pragma once

#include <string>
#include <vector>

#include "models/audio/signals.hpp"
#include "models/base/queues.hpp"
#include "models/bt656/signals.hpp"
#include "models/cbus/packet.hpp"
#include "models/dphy/signals.hpp"
#include "models/hdmi/stream.hpp"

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
