#include "advsim/models/protocols/mhl/cbus/connection.hpp"
#include "advsim/models/protocols/mhl/cbus/ddc_responder.hpp"
#include "advsim/models/protocols/mhl/cbus/line.hpp"
#include "tests/fuzz/strict_target.hpp"

namespace advsim::fuzz {

namespace {

/// A sink's connection, against a source's link layer that sends any packets, and against noise.
class CbusWire {
 public:
  CbusWire() {
    pin_.set(0, true);
    pin_.take_edge(mhl::SensedPin::delay);
  }

  void step(Steps& steps) {
    const int kind = steps.below(12);
    const std::uint8_t value = steps.byte();
    if (kind < 4) {
      source_.send(now_, {kind < 2 ? mhl::Channel::ddc : mhl::Channel::msc, kind % 2 != 0, value});
      return run_for(microseconds(40));
    }
    switch (kind) {
      case 4: return flip_after(nanoseconds(10) * value);
      case 5: return send_by_hand(value | steps.byte() << 8, nanoseconds(700 + 2 * steps.byte()));
      case 6: return run_for(microseconds(1) * value);
      case 7: return run_for(milliseconds(10) * value);
      case 8: return request(value, steps);
      case 9: sink_.msc.message_held = value % 2 != 0; return;
      case 10: source_heard_ = value % 2 == 0; return;
      default: return source_.send(now_, mhl::Packet::of(value | steps.byte() << 8));
    }
  }

 private:
  void request(std::uint8_t opcode, Steps& steps) {
    mhl::Command command{opcode};
    while (command.operands.size() < mhl::operand_count(opcode)) {
      command.operands.push_back(steps.byte());
    }
    if (!sink_.msc.busy()) sink_.msc.request(now_, command);
  }

  void flip_after(Time wait) {
    run_for(wait);
    noise_low_ = !noise_low_;
    drive();
  }

  /// With any parity and bit time, and no arbitration.
  void send_by_hand(int bits, Time bit_time) {
    flip_after(bit_time);
    flip_after(bit_time * 3 / 2);
    Time wait = bit_time / 2;
    for (int i = 0; i < mhl::packet_bits; ++i) {
      flip_after(wait);
      wait = (bits >> i & 1) != 0 ? bit_time / 2 : bit_time;
      if (wait != bit_time) flip_after(wait);
    }
  }

  void drive() {
    const bool source_low = source_heard_ && source_.pulls_low();
    pin_.set(now_, !noise_low_ && !source_low && !sink_.link.pulls_low());
  }

  void run_for(Time duration) {
    const Time end = now_ + duration;
    for (int at_once = 0; connected_ && events_left_ > 0; --events_left_) {
      const Time due = std::min({pin_.next_event(), source_.next_event(), sink_.next_event()});
      if (due > end) break;
      at_once = due > now_ ? 0 : at_once + 1;
      require(at_once < 100, "time moves on");
      now_ = std::max(now_, due);
      if (pin_.take_edge(now_)) {
        source_.edge(now_, pin_.level());
        sink_.link.edge(now_, pin_.level());
      }
      connected_ = sink_.link.lost_at() > now_;
      source_.step(now_);
      sink_.step(now_, findings_, targets_);
      drive();
    }
    now_ = end;
    sink_.msc.accepted.drain([](const mhl::Command& command) {
      const std::size_t count = mhl::operand_count(command.opcode);
      require(command.operands.size() >= count &&
                  command.operands.size() <= count + mhl::most_burst_bytes,
              "an accepted command has its operands");
    });
  }

  Time now_ = microseconds(1);
  mhl::SensedPin pin_;
  mhl::Link source_{mhl::Role::source, microseconds(1), now_, true};
  mhl::Connection<mhl::DdcResponder> sink_{mhl::Role::sink, microseconds(1), now_, true};
  StrictTarget target_;
  mhl::DdcTargets targets_{&target_};
  Outbox<Finding> findings_;
  bool noise_low_ = false;
  bool source_heard_ = true;
  bool connected_ = true;
  int events_left_ = 20'000;
};

}  // namespace

void fuzz_cbus(std::string_view bytes) {
  CbusWire wire;
  for (Steps steps(bytes); !steps.done();) wire.step(steps);
}

}  // namespace advsim::fuzz
