#include "advsim/stimuli/host/spi/master.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/spi/framing.hpp"
#include "advsim/models/protocols/spi/timing.hpp"

namespace advsim {

SpiMaster::SpiMaster(Level level, const SpiTiming& timing)
    : on_wires_(level != Level::tlm), timing_(timing), mode_(SpiMode::of(timing.mode)) {
  if (timing.mode < 0 || timing.mode > 3) {
    throw InputError(fmt::format("an SPI mode is 0 to 3, not {}", timing.mode));
  }
  const Time high = timing.high.value_or(timing.period / 2);
  const Time low = timing.period - high;
  if (std::min({high, low, timing.cs_lead, timing.cs_lag, timing.cs_high}) <= timing::spi::settle) {
    throw InputError("SPI_SCLK's high and low times and SPI_CS's three times must be over 1 ps");
  }
  if (const Time setup = timing.mosi_setup.value_or(0);
      setup >= timing.period || setup <= -std::min(timing.period, timing.cs_lag)) {
    throw InputError(fmt::format("an SPI_MOSI setup time of {} lies outside its bit or frame",
                                 format_time(setup)));
  }
  first_half_ = mode_.cpol ? low : high;
  lines_.sclk = mode_.cpol;
}

void SpiMaster::begin(Time now, SpiBytes bytes) {
  if (busy()) throw std::logic_error("the SPI master is still busy");
  if (bytes.empty()) throw InputError("an SPI frame needs at least one byte");
  sent_ = std::move(bytes);
  received_.assign(sent_.size(), 0xFF);
  selected_at_ = now + timing_.cs_high;
  if (on_wires_) steps_.push(selected_at_, {Action::select});

  const Time setup =
      timing_.mosi_setup.value_or(mode_.cpha ? first_half_ : timing_.period - first_half_);
  Time leading = selected_at_ + timing_.cs_lead;
  for (std::size_t bit = 0; bit < 8 * sent_.size(); ++bit, leading += timing_.period) {
    const Time active = leading + (mode_.cpha ? first_half_ : 0);
    if (on_wires_) {
      const bool level = (sent_[bit / 8] << bit % 8 & 0x80) != 0;
      steps_.push(std::max(active - setup, selected_at_), {Action::mosi, level});
      steps_.push(leading, {Action::sclk, !mode_.cpol});
      steps_.push(leading + first_half_, {Action::sclk, mode_.cpol});
      steps_.push(active + timing::spi::settle, {Action::sample, bit / 8});
    } else if (bit % 8 == 7) {
      steps_.push(active + timing::spi::settle, {Action::exchange, bit / 8});
    }
  }
  const Time end = leading - timing_.period + first_half_ + timing_.cs_lag;
  steps_.push(end, {Action::end});
}

void SpiMaster::begin_write(Time now, std::uint8_t address, const SpiBytes& data) {
  SpiBytes bytes{spi::command(false, mode_.cpha), address};
  for (const std::uint8_t byte : data) bytes.push_back(byte);
  begin(now, std::move(bytes));
}

void SpiMaster::begin_read(Time now, std::uint8_t address, std::size_t count) {
  SpiBytes bytes{spi::command(true, mode_.cpha), address};
  bytes.resize(spi::header_bytes + count);
  begin(now, std::move(bytes));
}

SpiBytes SpiMaster::read_data() const {
  if (received_.size() < spi::header_bytes) return {};
  return {received_.begin() + spi::header_bytes, received_.end()};
}

void SpiMaster::advance_to(Time now, SpiTarget* target) {
  while (busy() && next_event() <= now) {
    const auto [time, step] = steps_.pop();
    run(time, step, target);
  }
}

void SpiMaster::run(Time now, Step step, SpiTarget* target) {
  const std::size_t value = step.value;
  switch (step.action) {
    case Action::select: lines_.cs = false; break;
    case Action::sclk: lines_.sclk = value != 0; break;
    case Action::mosi: lines_.mosi = value != 0; break;
    case Action::sample:
      received_[value] = static_cast<std::uint8_t>(received_[value] << 1 | miso_);
      break;
    case Action::exchange:
      if (target != nullptr) {
        const std::optional<std::uint8_t> reply = target->exchange(now, sent_[value]);
        if (reply && value + 1 < received_.size()) received_[value + 1] = *reply;
      }
      break;
    case Action::end:
      lines_.cs = true;
      if (target != nullptr && !on_wires_) target->deselect(now);
      break;
  }
}

}  // namespace advsim
