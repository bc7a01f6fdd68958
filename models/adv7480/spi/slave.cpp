#include "advsim/models/adv7480/spi/slave.hpp"

#include <fmt/core.h>

#include "advsim/models/protocols/spi/findings.hpp"
#include "advsim/models/protocols/spi/framing.hpp"
#include "advsim/models/protocols/spi/timing.hpp"

namespace advsim {

void SpiSlave::sense(Time now, SpiLines lines, const SpiRegisters& registers) {
  advance_to(now, registers);
  if (std::exchange(sensed_, lines) != lines) settles_at_ = now + timing::spi::settle;
}

void SpiSlave::advance_to(Time now, const SpiRegisters& registers) {
  for (Time time = next_event(); time <= now && time != never; time = next_event()) {
    if (time == settles_at_) {
      take_lines(registers);
    } else {
      miso_ = miso_changes_.pop().value;
    }
  }
}

void SpiSlave::take_lines(const SpiRegisters& registers) {
  const Time edge = std::exchange(settles_at_, never) - timing::spi::settle;
  const SpiLines before = std::exchange(lines_, sensed_);
  if (before.cs) {
    if (lines_.cs) return;
    frame_ = {};
    frame_.mode.cpol = lines_.sclk;
    checker_.selected(edge, findings);
    return;
  }
  if (lines_.mosi != before.mosi) checker_.mosi_changed(edge);
  if (lines_.sclk != before.sclk) take_clock(edge, registers);
  if (lines_.cs) end_frame(edge);
}

void SpiSlave::take_clock(Time edge, const SpiRegisters& registers) {
  const bool trailing = lines_.sclk == frame_.mode.cpol;
  checker_.clocked(edge, !trailing);
  std::uint8_t& sampled = frame_.sampled[trailing];
  sampled = static_cast<std::uint8_t>(sampled << 1 | lines_.mosi);
  if (++frame_.edges[trailing] == spi::phase_cycle && !trailing) {
    frame_.mode.cpha = lines_.mosi;
    frame_.phase_known = true;
  }
  if (!frame_.phase_known) return;

  const int place = frame_.edges[frame_.mode.cpha] % 8;
  if (trailing != frame_.mode.cpha) {
    std::optional<bool> level;
    if (frame_.reply) level = (*frame_.reply << place & 0x80) != 0;
    drive_miso(edge, level);
  } else if (place == 0) {
    frame_.reply = bytes_.exchange(edge + timing::spi::settle, sampled, registers, findings);
  }
}

void SpiSlave::end_frame(Time edge) {
  if (const int bits = frame_.edges[frame_.mode.cpha] % 8; bits != 0) {
    findings.push(
        rules::spi_partial_byte(edge, fmt::format("SPI_CS rose after {} bits of a byte", bits)));
  }
  checker_.deselected(edge, frame_.phase_known ? std::optional(frame_.mode) : std::nullopt,
                      findings);
  bytes_.deselect();
  drive_miso(edge, std::nullopt);
}

void SpiSlave::drive_miso(Time edge, std::optional<bool> level) {
  if (std::exchange(last_driven_, level) == level) return;
  const TimingRow& valid = frame_.mode.samples_on_rise() ? timing::spi::t16 : timing::spi::t20;
  constexpr int miso_draw = 0x5910;
  const Time delay = std::max(corner_.at(valid, edge, miso_draw), timing::spi::settle);
  last_change_ = std::max(last_change_, edge + delay);  // A short delay must not overtake a long.
  miso_changes_.push(last_change_, level);
}

}  // namespace advsim
