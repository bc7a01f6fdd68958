#include "advsim/models/protocols/bt656/waveform.hpp"

#include <algorithm>
#include <array>

#include "advsim/models/core/timing_tables.hpp"

namespace advsim {

using namespace timing::pixel_port;

namespace {

enum Bt656Draw { duty_draw = 0x6560, window_start_draw, window_end_draw };

// Edge `index` of a line's LLC; a negative one is the last line's. Even edges lead to the level
// that a launch does at full rate, and sample chroma at half rate. The duty cycle never moves the
// edges that receivers take their stamps from.
Time llc_edge(const Bt656Line& line, const Bt656Drive& drive, int index) {
  const LineClock& clock = line.clock;
  const int cycles_in_period = line.llc_half_rate ? 2 : 1;
  const Time shift = index < 0 ? clock.end - clock.start : 0;
  if (index < 0) index += 2 * clock.cycles / cycles_in_period;
  const int first = index / 2 * cycles_in_period;
  const Time start = clock.at(first) - shift;
  const Time period = clock.at(first + cycles_in_period) - shift - start;
  // Keyed by the period's end, on which a line and the next agree.
  const int spread = drive.high_spread;
  const Time permille =
      drive.high_permille +
      (spread == 0 ? 0 : drive.corner.draw(-spread, spread, start + period, duty_draw));
  const Time high = (period * permille + 500) / 1000;
  const Time before_sampling = line.llc_inverted ? high : period - high;
  if (!line.llc_half_rate) return index % 2 == 0 ? start : start + before_sampling;
  const Time odd = clock.at(2 * first + 3, 2) - shift;
  return index % 2 == 1 ? odd : odd - (period - before_sampling);
}

// How much, in thousandths, of the time that setup and hold leave over is spent invalid.
Time invalid_share(SeededCorner corner, Time edge, Bt656Draw side) {
  if (corner.is_random()) return corner.draw(0, 1000, edge, side);
  return corner.corner == Corner::min ? 1000 : (corner.corner == Corner::typ ? 500 : 0);
}

bool level_after_edge(const Bt656Line& line, int index) {
  return ((index % 2 == 0) == line.llc_half_rate) != line.llc_inverted;
}

}  // namespace

void Bt656Waveform::add(const Bt656Line& line, const std::optional<Bt656Drive>& drive) {
  bus_.data_driven = line.data_driven;
  bus_.llc_driven = line.llc_driven;
  if (!line.data_driven) bus_.data = 0;
  if (!line.llc_driven) bus_.llc = false;

  if (line.bytes.empty() || (!line.data_driven && !line.llc_driven)) {
    edges.push(line.clock.start, bus_);
  } else if (drive) {
    add_cycles(line, *drive);
  } else {
    add_cycles(line);
  }
}

// t16 is the pin's high time, whichever the polarity.
Time Bt656Waveform::time_to_sampling_edge(const Bt656Line& line, Time start, Time period) const {
  const Time high =
      std::max(corner_->at(t16, start, duty_draw, period), period - t17.at(Corner::max, period));
  return line.llc_inverted ? high : period - high;
}

// Bits that fall do so t19 before the launching edge and bits that rise t18 after it. So the bus is
// wrong for the whole of Table 6's transition time, yet no pin glitches.
void Bt656Waveform::add_cycles(const Bt656Line& line) {
  namespace levels = bt656_levels;
  const LineClock& clock = line.clock;
  const Time longest_delay = (clock.at(1) - clock.start) * 2 / 5;
  const auto delay = [&](const TimingRow& row, Time edge, Bt656Draw side) {
    return corner_ ? std::min(corner_->at(row, edge, side), longest_delay) : 0;
  };
  const bool random = corner_ && corner_->is_random();
  const bool square = !corner_ || line.llc_half_rate;
  const PinLevels mask = line.data_driven ? levels::data : 0;
  const PinLevels llc = line.llc_driven ? levels::llc : 0;
  const PinLevels alternate = line.llc_half_rate ? llc : 0;
  const PinLevels before = levels::pack(bus_);
  const PinLevels driven = before & (levels::data_driven | levels::llc_driven);
  const std::uint8_t* const bytes = line.bytes.data();
  const std::size_t cycles = line.bytes.size();

  edges.packed.append(4 * cycles, [&](auto add) {
    LineSteps half_cycles(clock, 2);
    Time late = delay(t18, clock.start, window_start_draw);
    Time early = delay(t19, clock.start, window_end_draw);
    // At a fixed corner the clock has two periods, a picosecond apart.
    const Time short_period = (clock.end - clock.start) / clock.cycles;
    std::array<Time, 2> to_sampling{};
    for (int i = 0; !square && i < 2; ++i) {
      to_sampling[i] = time_to_sampling_edge(line, clock.start, short_period + i);
    }

    PinLevels first_half = driven | (line.llc_inverted ? llc : 0);
    PinLevels data = before & (levels::data | levels::invalid);
    for (std::size_t i = 0; i < cycles; ++i, first_half ^= alternate) {
      const Time start = half_cycles.time();
      Time sampling = half_cycles.advance();
      const Time end = half_cycles.advance();
      if (!square) {
        sampling = start + (random ? time_to_sampling_edge(line, start, end - start)
                                   : to_sampling[end - start - short_period]);
      }
      if (random) {
        late = delay(t18, start, window_start_draw);
        early = delay(t19, end, window_end_draw);
      }

      const PinLevels byte = bytes[i] & mask;
      if (late == 0) data = byte;
      const bool settling = data != byte;
      add(start, first_half | data | (settling ? levels::invalid : 0), true);
      add(start + late, first_half | byte, settling);
      add(sampling, (first_half ^ llc) | byte, llc != 0);

      // After a line's last byte comes FF, so no bit falls.
      const PinLevels next = early != 0 && i + 1 < cycles ? bytes[i + 1] & mask : byte;
      data = (byte & next) | (next != byte ? levels::invalid : 0);
      add(end - early, (first_half ^ llc) | data, next != byte);
    }
    bus_ = levels::unpack((first_half ^ alternate ^ llc) | data);
  });
}

// Here too, bits fall as one byte's hold ends and rise as the next one's setup begins.
void Bt656Waveform::add_cycles(const Bt656Line& line, const Bt656Drive& drive) {
  const LineClock& clock = line.clock;
  const Time delay = (clock.at(line.llc_half_rate ? 2 : 1) - clock.start) * drive.phase / 32;
  int edge = -2;
  while (llc_edge(line, drive, edge) + delay <= clock.start) ++edge;
  bus_.llc = line.llc_driven && level_after_edge(line, edge - 1);
  edges.push(clock.start, bus_);

  Time edge_time = line.llc_driven ? llc_edge(line, drive, edge) + delay : never;
  const auto clock_until = [&](Time time) {
    for (; edge_time <= time; edge_time = llc_edge(line, drive, ++edge) + delay) {
      bus_.llc = level_after_edge(line, edge);
      edges.push(edge_time, bus_);
    }
  };
  const auto set_data = [&](Time time, std::uint8_t data, bool valid) {
    if (data == bus_.data && valid == bus_.data_valid) return;
    clock_until(time);
    bus_.data = data;
    bus_.data_valid = valid;
    edges.push(std::max(time, clock.start), bus_);
  };
  const auto sampled_at = [&](int i) {
    return llc_edge(line, drive, line.llc_half_rate ? i : 2 * i + 1);
  };
  const auto window = [&](int i) {
    return !line.llc_half_rate || level_after_edge(line, i) ? drive.rising : drive.falling;
  };

  for (int i = 0; line.data_driven && i < static_cast<int>(line.bytes.size()); ++i) {
    if (line.bytes[i] == bus_.data) continue;
    const Time latest = sampled_at(i) - window(i).setup;
    const Time earliest = std::min(latest, sampled_at(i - 1) + window(i - 1).hold);
    const Time launch = clock.at(i);
    const Time middle = std::clamp(launch, earliest, latest);
    const Time early = (middle - earliest) * invalid_share(drive.corner, launch, window_end_draw);
    const Time late = (latest - middle) * invalid_share(drive.corner, launch, window_start_draw);
    const Time from = middle - early / 1000;
    const Time to = middle + late / 1000;
    set_data(from, bus_.data & line.bytes[i], from == to);
    set_data(to, line.bytes[i], true);
  }
  clock_until(clock.end - 1);
}

}  // namespace advsim
