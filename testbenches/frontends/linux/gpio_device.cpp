#include "advsim/testbenches/frontends/linux/gpio_device.hpp"

namespace advsim::uml {

namespace {

struct GpioRequest {
  enum Type { get_direction = 2, set_direction, get_value, set_value, set_trigger };

  std::uint16_t type;
  std::uint16_t line;
  std::uint32_t value;
};

enum GpioDirection { direction_out = 1, direction_in = 2 };
enum GpioTrigger { on_rising = 1, on_falling = 2, while_high = 4, while_low = 8 };
enum GpioQueue { request_queue, event_queue };

}  // namespace

void GpioDevice::serve() {
  while (const std::optional<Chain> chain = queues[request_queue].pop()) {
    const auto request = chain->readable.get<GpioRequest>();
    const std::optional<std::uint8_t> value = obey(request.type, request.line, request.value);
    const std::array<std::uint8_t, 2> reply{!value.has_value(), value.value_or(0)};
    chain->writable.put(0, reply);
    queues[request_queue].push(*chain, reply.size());
  }
  while (std::optional<Chain> chain = queues[event_queue].pop()) {
    State& state = lines_.at(chain->readable.get<std::uint16_t>());
    state.listener = std::move(chain);
    if (state.trigger == 0) release_listener(state, false);
  }
  watch();
}

std::optional<std::uint8_t> GpioDevice::obey(std::uint16_t type, std::uint16_t line,
                                             std::uint32_t value) {
  if (line >= line_count) return std::nullopt;
  State& state = lines_[line];
  switch (type) {
    case GpioRequest::get_direction:
      return state.direction == direction_out ? direction_out : direction_in;
    case GpioRequest::get_value: return level(line);
    case GpioRequest::set_direction:
      state.direction = static_cast<std::uint8_t>(value);
      drive(line);
      return 0;
    case GpioRequest::set_value:
      state.output = value != 0;
      drive(line);
      return 0;
    case GpioRequest::set_trigger:
      state.trigger = value;
      state.level = level(line);
      state.latched = false;
      if (value == 0) release_listener(state, false);
      return 0;
    default: return std::nullopt;
  }
}

void GpioDevice::drive(std::uint16_t line) {
  if (line != reset && line != pwrdwn) return;
  ScriptPinLevels pins = board_->pins();
  const State& state = lines_[line];
  (line == reset ? pins.reset : pins.pwrdwn) = state.direction != direction_out || state.output;
  board_->set_pins(pins);
}

bool GpioDevice::level(std::uint16_t line) const {
  if (line == reset) return board_->pins().reset;
  if (line == pwrdwn) return board_->pins().pwrdwn;
  const int index = line == intrq1 ? 0 : line - intrq2 + 1;
  return index >= intrq_pins_ || board_->intrq(index);
}

void GpioDevice::watch() {
  for (std::uint16_t line = 0; line < line_count; ++line) {
    State& state = lines_[line];
    if (state.trigger == 0) continue;
    const bool high = level(line);
    // The guest listens again only after its handler has run, so an edge meanwhile is kept.
    if (high != state.level && (state.trigger & (high ? on_rising : on_falling)) != 0)
      state.latched = true;
    state.level = high;
    if (state.latched || (state.trigger & (high ? while_high : while_low)) != 0)
      release_listener(state, true);
  }
}

void GpioDevice::release_listener(State& state, bool interrupt) {
  if (!state.listener) return;
  state.listener->writable.put<std::uint8_t>(0, interrupt ? 1 : 0);
  queues[event_queue].push(*state.listener, 1);
  state.listener.reset();
  state.latched = false;
}

}  // namespace advsim::uml
