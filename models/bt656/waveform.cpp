#include "models/bt656/waveform.hpp"

#include <algorithm>

#include "models/base/timing_tables.hpp"

namespace advsim {

using namespace timing::pixel_port;

void Bt656Waveform::add(const Bt656Line& line) {
  bus_.data_driven = line.data_driven;
  bus_.llc_driven = line.llc_driven;
  if (!line.data_driven) bus_.data = 0;
  if (!line.llc_driven) bus_.llc = false;

  if (line.bytes.empty() || (!line.data_driven && !line.llc_driven)) {
    edges.push(line.clock.start, bus_);
  } else {
    add_cycles(line);
  }
}

// t16 is the pin's high time, whichever the polarity.
Time Bt656Waveform::time_to_sampling_edge(const Bt656Line& line, Time period) const {
  const Time high = std::max(t16.at(*corner_, period), period - t17.at(Corner::max, period));
  return line.llc_inverted ? high : period - high;
}

// Bits that fall do so t19 before the launching edge and bits that rise t18 after it. So the bus is
// wrong for the whole of Table 6's transition time, yet no pin glitches.
void Bt656Waveform::add_cycles(const Bt656Line& line) {
  const LineClock& clock = line.clock;
  const Time longest_delay = (clock.at(1) - clock.start) * 2 / 5;
  const Time late = corner_ ? std::min(t18.at(*corner_), longest_delay) : 0;
  const Time early = corner_ ? std::min(t19.at(*corner_), longest_delay) : 0;
  const bool square = !corner_ || line.llc_half_rate;
  const std::uint8_t mask = line.data_driven ? 0xFF : 0x00;
  const int cycles = static_cast<int>(line.bytes.size());

  Time start = clock.start;
  for (int i = 0; i < cycles; ++i) {
    const Time end = clock.at(i + 1);
    const std::uint8_t byte = line.bytes[i] & mask;
    const bool high_first = line.llc_inverted != (line.llc_half_rate && i % 2 == 1);

    bus_.llc = line.llc_driven && high_first;
    if (late == 0) bus_.data = byte;
    edges.push(start, bus_);
    if (bus_.data != byte) {
      bus_.data = byte;
      edges.push(start + late, bus_);
    }
    if (line.llc_driven) {
      bus_.llc = !high_first;
      edges.push(square ? clock.at(2 * i + 1, 2) : start + time_to_sampling_edge(line, end - start),
                 bus_);
    }
    // After a line's last byte comes FF, so no bit falls.
    if (early != 0 && i + 1 < cycles && (byte & line.bytes[i + 1]) != byte) {
      bus_.data = byte & line.bytes[i + 1];
      edges.push(end - early, bus_);
    }
    start = end;
  }
}

}  // namespace advsim
