#include "advsim/models/adv7480/pixel_port/input.hpp"

#include <fmt/core.h>

#include <utility>

#include "advsim/models/adv7480/pixel_port/findings.hpp"
#include "advsim/models/adv7480/pixel_port/limits.hpp"
#include "advsim/models/adv7480/registers/routing.hpp"

namespace advsim {

using namespace adv7480;

namespace {

PixelLatch::Mode latch_mode(const Adv7480Settings& settings) {
  const Registers& registers = settings.registers;
  const bool listening = registers[io::PDN_LLC] == 0 && registers[io::PDN_PIX] == 0 &&
                         !drives_llc_pad(registers) && !drives_pixel_pads(registers);
  if (!settings.core_powered || !pixel_port_is_input(registers) || !listening) {
    return PixelLatch::Mode::off;
  }
  return registers[io::SD_DDR_OUT] != 0 ? PixelLatch::Mode::ddr : PixelLatch::Mode::sdr;
}

}  // namespace

void PixelInput::put(const Stamped<Adv7480Settings>& settings) {
  settings_ = settings.value;
  const PixelLatch::Mode mode = latch_mode(settings_);
  if (std::exchange(mode_, mode) == mode) return;
  latch_.set_mode({settings.time, mode});
  enabled_.set({settings.time, mode != PixelLatch::Mode::off});
}

// Two rises in a microsecond, since a strap or a pull-up gives one.
void PixelInput::watch_llc(const Stamped<Bt656Bus>& change) {
  const bool llc = change.value.llc && change.value.llc_driven;
  const bool rose = !std::exchange(llc_, llc) && llc;
  if (!rose || drives_llc_pad(settings_.registers)) return;
  clocked_ = llc_rose_ != never && change.time - llc_rose_ < microseconds(1);
  llc_rose_ = change.time;
}

void PixelInput::advance_to(Time now) {
  for (Time due = next_event(); due <= now && due != never; due = next_event()) {
    if (due == latch_.findings.next_due()) {
      findings.push(latch_.findings.pop().value);
    } else if (due == latch_.lines.next_due()) {
      take(latch_.lines.pop().value, due);
    } else {
      lose_input();
    }
  }
}

void PixelInput::take(PixelLatch::Line line, Time now) {
  if (!enabled_.at(now)) return lose_input();
  if (run_ && line.start != run_->end) lose_input();
  if (line.active == 0 || line.active % 4 != 0 || line.bytes % 2 != 0) {
    findings.push(rules::pixel_in_raster(
        line.end,
        fmt::format("a line has {} active bytes in {}, which are not whole pairs of pixels",
                    line.active, line.bytes),
        "send Cb Y Cr Y between SAV and EAV", "pairs"));
    return lose_input();
  }
  if (run_ && (line.bytes != run_->bytes || line.active != run_->active)) {
    findings.push(rules::pixel_in_raster(
        line.end,
        fmt::format("a line has {} active bytes in {}; the one before had {} in {}", line.active,
                    line.bytes, run_->active, run_->bytes),
        "unless the source has changed its standard, keep its lines alike", "change"));
    lose_input();
  }
  Run& run = run_ ? *run_ : run_.emplace(Run{0, line.bytes, line.active});
  run.end = line.end;
  if (!line.code.blanking) {
    run.field = line.code.field;
    ++run.rows;
  }

  // The last blank line opens a field: by its end F is settled, and tells whether fields alternate.
  CpLine out{line.start + latency, line.end + latency, {}, false, false, std::move(line.samples)};
  if (line.code.blanking && !line.next.blanking && run.field) {
    out.frame = {CpFormat::yuv422_8bit, line.active / 2, line.bytes / 2,
                 line.next.field != *run.field};
    out.opens_field = true;
    out.second_field = line.next.field;
    frame_.reset();
    if (pixel_port_carries(out, std::exchange(run.rows, 0), line.ddr, line.end, findings)) {
      frame_ = out.frame;
    }
  }
  if (!frame_) return;
  out.frame = *frame_;
  lines.push(std::move(out));
}

void PixelInput::lose_input() {
  run_.reset();
  frame_.reset();
}

}  // namespace advsim
