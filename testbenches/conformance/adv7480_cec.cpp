#include "advsim/testbenches/conformance/adv7480.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "advsim/models/adv7480/cec/controller.hpp"
#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/stimuli/hdmi/cec/peer.hpp"

namespace advsim::conformance {

namespace cec_lab {
namespace {

namespace limits = timing::cec;
namespace map = adv7480::cec;

constexpr int no_table = 0;

/// A time for which the chip pulled the line low.
struct Pulse {
  Time start = 0;
  Time length = 0;
};

/// The chip at logical address 0 and a peer at 4.
class Bench {
 public:
  Bench() {
    write(adv7480::io_device(false), adv7480::io::CORE_PDN.address(), {0x40});
    write(adv7480::io_device(false), adv7480::io::CEC_SLAVE_ADDR.address(), {device << 1});
    write(device, map::LOGICAL_ADDRESS_MASK.address(), {0x10, 0xF0, 0x0F, 0x01});
  }

  void send(const CecFrame& frame) {
    write(device, map::TX_FRAME.address(), frame);
    write(device, map::TX_FRAME_LENGTH.address(), {static_cast<std::uint8_t>(frame.size()), 1});
  }

  /// Until all is quiet, or until the chip has done with its frame.
  void run(bool until_sent = false) {
    for (;;) {
      control_.settings.drain([this](const auto& settings) { chip.put(settings); });
      chip.readback.drain([this](const auto& bits) { control_.put(bits); });
      const Time next = std::min({control_.next_event(), chip.next_event(), peer.next_event()});
      if (next == never || (until_sent && control_.registers()[map::TX_ENABLE] == 0)) return;
      step(next);
    }
  }

  CecFrame buffer() const {
    CecFrame frame(control_.peek(adv7480::Map::cec, map::BUF0_RX_FRAME_LENGTH.address()));
    std::uint8_t address = map::BUF0_RX_FRAME.address();
    for (std::uint8_t& byte : frame) byte = control_.peek(adv7480::Map::cec, address++);
    return frame;
  }

  CecController chip;
  CecPeer peer{4};
  std::vector<Pulse> pulses;
  std::vector<Time> falls;  ///< Of the line.

 private:
  static constexpr std::uint8_t device = adv7480::sub_map(adv7480::Map::cec).usual_device;

  void write(std::uint8_t to, std::uint8_t address, const CecFrame& bytes) {
    now_ += microseconds(1);
    control_.select(now_, static_cast<std::uint8_t>(to << 1));
    control_.write(now_, address);
    for (const std::uint8_t byte : bytes) control_.write(now_, byte);
    control_.stop(now_);
  }

  void step(Time time) {
    now_ = std::max(now_, time);
    const bool pulled = chip.pulls();
    const bool was_high = !pulled && !peer.pulls();
    control_.advance_to(time);
    chip.advance_to(time);
    peer.advance_to(time);
    const bool high = !chip.pulls() && !peer.pulls();
    chip.sense(time, high);
    peer.sense(time, high);
    if (was_high && !high) falls.push_back(time);
    if (chip.pulls() && !pulled) pulses.push_back({time});
    if (pulled && !chip.pulls()) pulses.back().length = time - pulses.back().start;
  }

  Adv7480Control control_;
  Time now_ = 0;
};

double in_ms(Time time) { return to_seconds(time) * 1000; }

Row drawn(const std::string& name, Time least, Time most, std::optional<Time> measured) {
  return {no_table, "CEC " + name,
          most == never ? fmt::format("{:g} ms min", in_ms(least))
                        : fmt::format("{:g} to {:g} ms", in_ms(least), in_ms(most)),
          measured ? fmt::format("{:.3f} ms", in_ms(*measured)) : "none",
          measured && *measured >= least && *measured <= most ? Verdict::pass : Verdict::fail};
}

Row drawn(const std::string& name, const TimingRow& row, std::optional<Time> measured) {
  return drawn(name, row.at(Corner::min), row.at(Corner::max), measured);
}

std::optional<Time> length_of(const std::vector<Pulse>& pulses, std::size_t index) {
  if (index >= pulses.size()) return std::nullopt;
  return pulses[index].length;
}

std::optional<Time> gap_before(const std::vector<Time>& falls, std::size_t index) {
  if (index >= falls.size()) return std::nullopt;
  return falls[index] - falls[index - 1];
}

void add_initiator_rows(std::vector<Row>& rows) {
  // Four polls of 11 falls each: the peer's, one that it answers, then two tries of one to nobody.
  Bench bench;
  bench.peer.send(milliseconds(1), CecFrame{0x40});
  bench.send({0x04});
  bench.run(true);
  bench.send({0x05});
  bench.run();
  const std::vector<Time>& falls = bench.falls;
  // The chip's first pulse acknowledges the peer; the header 0x04 has its 1 in the sixth bit.
  const auto sent = [&](const TimingRow& row, std::optional<Time> measured) {
    rows.push_back(drawn(std::string(row.name) + ", sent", row, measured));
  };
  sent(limits::start_low, length_of(bench.pulses, 1));
  sent(limits::start_period, gap_before(falls, 12));
  sent(limits::zero_low, length_of(bench.pulses, 2));
  sent(limits::one_low, length_of(bench.pulses, 7));
  sent(limits::bit_period, gap_before(falls, 13));

  std::optional<Time> acknowledge;
  if (falls.size() > 10 && !bench.pulses.empty()) {
    acknowledge = bench.pulses[0].start + bench.pulses[0].length - falls[10];
  }
  rows.push_back(drawn("acknowledge low", limits::zero_low, acknowledge));

  const auto signal_free = [&](const std::string& name, int periods, std::size_t fall) {
    rows.push_back(drawn("signal-free time, " + name, periods * limits::bit_period.at(Corner::typ),
                         never, gap_before(falls, fall)));
  };
  signal_free("new initiator", limits::free_before_new_initiator, 11);
  signal_free("next frame", limits::free_before_next_frame, 22);
  signal_free("retry", limits::free_before_retry, 33);
}

Row error_signal() {
  Bench bench;
  CecRequest request{{0x00}, 0};
  request.waveform.bit_period = microseconds(1900);
  bench.peer.send_request(milliseconds(20), request);
  bench.run();
  return drawn("error signal low", limits::error_low, length_of(bench.pulses, 0));
}

/// The range of one time in which a frame reaches buffer 0 with no finding.
Row accepted(const TimingRow& row, Time CecWaveform::*member) {
  const auto works = [&](Time value) {
    Bench bench;
    CecRequest request{{0x40, 0x36}, 0};
    request.waveform.*member = value;
    bench.peer.send_request(milliseconds(20), request);
    bench.run();
    return bench.buffer() == request.frame && bench.chip.findings.empty();
  };
  const auto reach = [&](int direction) -> Measurement {
    constexpr Time step = microseconds(10);
    constexpr int most_steps = 50;
    Time good = row.at(Corner::typ);
    if (!works(good)) return std::nullopt;
    for (int i = 0; i < most_steps && works(good + direction * step); ++i) good += direction * step;
    return in_ms(good);
  };
  return covers(no_table, fmt::format("CEC {}, accepted", row.name), in_ms(row.at(Corner::min)),
                in_ms(row.at(Corner::max)), "ms", reach(-1), reach(1));
}

std::vector<Row> all_rows() {
  std::vector<Row> rows;
  add_initiator_rows(rows);
  rows.push_back(error_signal());
  rows.push_back(accepted(limits::start_low, &CecWaveform::start_low));
  rows.push_back(accepted(limits::start_period, &CecWaveform::start_period));
  rows.push_back(accepted(limits::zero_low, &CecWaveform::zero_low));
  rows.push_back(accepted(limits::one_low, &CecWaveform::one_low));
  rows.push_back(accepted(limits::bit_period, &CecWaveform::bit_period));
  return rows;
}

}  // namespace
}  // namespace cec_lab

std::vector<Row> adv7480_cec_rows() { return cec_lab::all_rows(); }

}  // namespace advsim::conformance
