#include "advsim/models/protocols/bt656/port.hpp"

#include <fmt/core.h>

#include <array>
#include <stdexcept>
#include <utility>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/protocols/bt656/ancillary.hpp"
#include "advsim/models/protocols/bt656/damage.hpp"
#include "advsim/models/protocols/bt656/findings.hpp"
#include "advsim/models/protocols/bt656/timing_code.hpp"

namespace advsim {

namespace {

void write_code(std::uint8_t* at, TimingCode code, int copies) {
  for (const std::uint8_t byte : std::array<std::uint8_t, 4>{0xFF, 0x00, 0x00, code.xy()}) {
    at = std::fill_n(at, copies, byte);
  }
}

}  // namespace

void Bt656Port::watch(Level level) {
  switch (level) {
    case Level::tlm: watch_lines_ = true; break;
    case Level::word: watch_words_ = true; break;
    case Level::pins: watch_pins_ = true; break;
  }
}

void Bt656Port::put(VideoLine line) {
  if (line.clock.cycles < static_cast<int>(line.active.size()) + 2 * TimingCode::size) {
    throw std::invalid_argument("a VideoLine has too few cycles for its video, EAV and SAV");
  }
  const Time start = line.clock.start;
  waiting_.push(start, std::move(line));
  plan_next_decision();
}

void Bt656Port::put(const Stamped<Bt656Settings>& settings) {
  settings_.set(settings);
  plan_next_decision();
}

void Bt656Port::inject(const Fault& fault) {
  const FaultSite site = site_of(fault.kind);
  if (site != FaultSite::pixel_port && site != FaultSite::video_port) {
    refuse_fault(fault, "a BT.656 port cannot have it");
  }
  (site == FaultSite::pixel_port ? code_faults_ : length_faults_).add(fault);
}

void Bt656Port::plan_next_decision() {
  next_decision_ = std::min(waiting_.next_due(), std::max(settings_.next_change(), busy_until_));
}

void Bt656Port::decide() {
  const Time time = next_decision_;
  if (time < busy_until_) {
    waiting_.pop();
    plan_next_decision();
    return;
  }

  const Bt656Settings& settings = settings_.at(time);
  if (waiting_.next_due() == time) {
    const VideoLine line = waiting_.pop().value;
    const bool faulty = (length_faults_.due(time) || code_faults_.due(time)) &&
                        settings.data_driven && settings.llc_driven;
    if (settings.powered) send(line.clock, faulty ? frame_with_faults(line) : frame(line));
  }
  if (settings.data_driven != data_driven_ || settings.llc_driven != llc_driven_) {
    send(LineClock{time, time}, {});
  }
  plan_next_decision();
}

std::vector<std::uint8_t> Bt656Port::frame_with_faults(VideoLine line) {
  const Time time = line.clock.start;
  length_faults_.offer(time, 0, findings,
                       [&](const Strike& strike) { return resize_bt656_line(strike, line); });
  std::vector<std::uint8_t> bytes = frame(line);
  code_faults_.offer(time, 0, findings, [&](const Strike& strike) {
    return corrupt_bt656_code(strike, line, code_copies(line), bytes);
  });
  return bytes;
}

// A line with no room for doubled codes gets plain ones.
int Bt656Port::code_copies(const VideoLine& line) const {
  const int blanking = line.clock.cycles - static_cast<int>(line.active.size());
  return std::min(settings_.current().code_copies, blanking / (2 * TimingCode::size));
}

std::vector<std::uint8_t> Bt656Port::frame(const VideoLine& line) {
  std::vector<std::uint8_t> bytes(line.clock.cycles);
  const std::size_t blanking = bytes.size() - line.active.size();
  const int copies = code_copies(line);
  const int code_size = copies * TimingCode::size;
  const std::size_t sav = blanking - code_size;
  for (std::size_t i = 0; i < sav; ++i) bytes[i] = i % 2 == 0 ? 0x80 : 0x10;
  write_code(bytes.data(), {line.field, line.blanking, true}, copies);
  write_code(&bytes[sav], {line.field, line.blanking, false}, copies);
  std::copy(line.active.begin(), line.active.end(), bytes.data() + blanking);

  std::size_t at = code_size;
  ancillary::for_each_packet(line.ancillary, [&](const std::uint8_t* packet, std::size_t size) {
    if (at + size > sav) {
      findings.push(rules::bt656_anc_overflow(
          line.clock.start,
          fmt::format("an ancillary packet of {} bytes was left out of line {}, which has room "
                      "for {} more",
                      size, line.number, sav - at),
          "slice fewer services, or use byte mode (ADF_MODE)"));
      return;
    }
    std::copy_n(packet, size, &bytes[at]);
    at += size;
  });
  return bytes;
}

void Bt656Port::send(const LineClock& clock, std::vector<std::uint8_t> bytes) {
  const Bt656Settings& settings = settings_.current();
  data_driven_ = settings.data_driven;
  llc_driven_ = settings.llc_driven;
  busy_until_ = clock.end;

  Bt656Line line{clock,       std::move(bytes),      data_driven_,
                 llc_driven_, settings.llc_inverted, settings.llc_half_rate};
  if (watch_words_) word_wave_.add(line);
  if (watch_pins_) pin_wave_.add(line, settings.drive);
  if (watch_lines_) in_flight_.push(clock.end, std::move(line));
}

}  // namespace advsim
