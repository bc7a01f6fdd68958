#include "advsim/testbenches/frontends/hdl/pixel_pins.hpp"

#include <utility>

#include "advsim/models/adv7480/registers/routing.hpp"
#include "advsim/testbenches/frontends/hdl/layout.hpp"

namespace advsim::dpi {

void PixelInputPins::sense(Time now, std::uint64_t levels, Adv7480& chip) {
  using Edges = PixelInputChecker::Edges;
  const adv7480::Registers& registers = chip.control().registers();
  const bool listening = adv7480::pixel_port_is_input(registers);
  period_.llc_half_rate = registers[adv7480::io::SD_DDR_OUT] != 0;

  const Bt656Bus bus{in::LLC.any(levels), static_cast<std::uint8_t>(in::P.of(levels)), true, true};
  const Edges latching = period_.llc_half_rate ? Edges::both : Edges::rising;
  checker.put({now, bus}, listening ? latching : Edges::none);
  // As a flip-flop does, an edge sees the data from before its own instant.
  if (bus.llc != bus_.llc)
    take_edge(now, bus.llc, data_changed_at_ == now ? earlier_data_ : bus_.data, chip);
  if (bus.data != bus_.data && std::exchange(data_changed_at_, now) != now)
    earlier_data_ = bus_.data;
  bus_ = bus;
}

// A period goes to the chip as a line of one or two bytes, placed so that its edges are the pins'.
void PixelInputPins::take_edge(Time now, bool rising, std::uint8_t byte, Adv7480& chip) {
  if (!rising) {
    fall_ = {now, byte};
    return;
  }
  const auto fall = std::exchange(fall_, std::nullopt);
  if (!fall || now - fall->time > longest_llc_pause) return;
  const Time low = now - fall->time;
  if (period_.llc_half_rate) {
    const Time start = fall->time - low / 2;
    period_.clock = {start, start + 2 * low, 2};
    period_.bytes = {fall->value, byte};
  } else {
    period_.clock = {fall->time, now + low, 1};
    period_.bytes = {byte};
  }
  chip.put(now, period_);
}

}  // namespace advsim::dpi
