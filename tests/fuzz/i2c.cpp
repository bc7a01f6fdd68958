#include "advsim/models/protocols/i2c/slave.hpp"
#include "advsim/models/protocols/i2c/timing_checker.hpp"
#include "tests/fuzz/strict_target.hpp"

namespace advsim::fuzz {

namespace {

class I2cBus {
 public:
  void step(Steps& steps) {
    switch (steps.below(8)) {
      case 0: return set_each({{false, true}, {true, true}, {true, false}, {false, false}});
      case 1: return set_each({{false, false}, {true, false}, {true, true}});
      case 2: return send(steps.byte() << 1 | 1, 9);
      case 3: return send(0x1FE | steps.below(2), 9);
      case 4: return send(steps.byte(), 3);
      case 5: interval_ = nanoseconds(10) * steps.byte(); return;
      case 6: return slave_.reset();
      default: const int levels = steps.byte(); return set({(levels & 1) != 0, (levels & 2) != 0});
    }
  }

 private:
  void send(int bits, int count) {
    while (count-- > 0) {
      const bool bit = (bits >> count & 1) != 0;
      set_each({{false, bit}, {true, bit}, {false, bit}});
    }
  }

  void set_each(std::initializer_list<I2cLines> changes) {
    for (const I2cLines lines : changes) set(lines);
  }

  void set(I2cLines lines) {
    const Time end = now_ + interval_;
    for (Time due = 0; (due = std::min(slave_.next_event(), checker_.next_event())) <= end;) {
      require(due >= now_, "no event is in the past");
      now_ = due;
      slave_.advance_to(now_, target_);
      checker_.advance_to(now_, findings_);
      sense();
    }
    now_ = end;
    master_ = lines;
    sense();
    findings_.take_all();
    slave_.findings.take_all();
  }

  void sense() {
    const I2cLines wires{master_.sclk, master_.sdata && !slave_.pulls_sdata()};
    slave_.sense(now_, wires, target_);
    checker_.sense(now_, wires, findings_);
  }

  I2cSlave slave_;
  I2cTimingChecker checker_;
  StrictTarget target_;
  Outbox<Finding> findings_;
  I2cLines master_;
  Time now_ = 0;
  Time interval_ = nanoseconds(1300);
};

}  // namespace

void fuzz_i2c(std::string_view bytes) {
  I2cBus bus;
  for (Steps steps(bytes); !steps.done();) bus.step(steps);
}

}  // namespace advsim::fuzz
