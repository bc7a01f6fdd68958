#include "advsim/models/adv7480/tmds/receiver_module.hpp"

#include <catch2/catch.hpp>

#include "tests/models/adv7480/tmds/names.hpp"

namespace advsim::test {
namespace {

template <class T>
using Signal = sc_core::sc_signal<T>;

const Clock module_clock(25'000'000);
constexpr Time module_origin = microseconds(1);

/// Drives a TmdsReceiverModule at one level, and records what it gives out.
class Harness : public sc_core::sc_module {
 public:
  Recording recording;
  TmdsReceiverModule receiver{"receiver"};

  Harness(const sc_core::sc_module_name& name, Link link, const Words& words,
          bool single_ended = false)
      : sc_module(name), link_(link), words_(words) {
    settings_(receiver.settings);
    receiver.lines(lines_);
    receiver.events(events_);
    receiver.readback(readback_);
    runs_(receiver.rx.tlm);
    if (link.level == Level::word) {
      receiver.rx.word.RXC(word_.RXC);
      receiver.rx.word.word(word_.word);
    }
    for (int i = 0; link.level == Level::pins && i < 8; i += single_ended ? 2 : 1) {
      (*receiver.rx.pins.bits()[i])(*pins_.bits()[i]);
    }
    SC_HAS_PROCESS(Harness);
    SC_THREAD(drive);
  }

 private:
  static Time now() { return static_cast<Time>(sc_core::sc_time_stamp().value()); }
  void until(Time time) { wait(sc_core::sc_time::from_value(time - now())); }

  void drive() {
    settings_.put({1, receiver_on()});
    const auto count = static_cast<std::int64_t>(words_.size());
    for (std::int64_t i = 0; link_.level == Level::tlm && i < count; i += 600) {
      const TmdsRun run{
          module_clock, module_origin, i, {words_.begin() + i, words_.begin() + i + 600}};
      until(run.time_of(599));
      runs_.put(run);
    }
    for (std::int64_t i = 0; link_.level == Level::word && i < count; ++i) {
      until(module_origin + module_clock.edge(i) - nanoseconds(20));
      word_.RXC = false;
      word_.word = words_[i];
      until(module_origin + module_clock.edge(i));
      word_.RXC = true;
    }
    if (link_.level != Level::pins) return;
    const auto pins = pins_.bits();
    serialise(words_, module_clock, module_origin, link_, [&](Time time, const TmdsLevels& levels) {
      until(time);
      for (int pair = 0; pair < 4; ++pair) {
        const bool level = pair == 0 ? levels.clock : levels.data[pair - 1];
        pins[2 * pair]->write(level);
        pins[2 * pair + 1]->write(!level);
      }
    });
  }

  Link link_;
  const Words& words_;
  Out<Stamped<Adv7480Settings>> settings_{"settings"};
  Out<TmdsRun> runs_{"runs"};
  TmdsWord<Signal> word_;
  TmdsPins<Signal> pins_;
  In<hdmi::Line> lines_{"lines", [this](const auto& item) { recording.add(now(), item); }};
  In<hdmi::Event> events_{"events", [this](const auto& item) { recording.add(now(), item); }};
  In<Stamped<Readback>> readback_{"readback",
                                  [this](const auto& item) { recording.add(now(), item); }};
};

TEST_CASE("The receiver's module gives what the plain block does, at each level") {
  const Words words = encode(Format{}, 6, {avi_of({0x40}), general_control_of(0x01)});
  Bench plain;
  plain.send(words, module_clock);
  plain.wait();
  REQUIRE(plain.wrong_bytes() == 0);

  Harness runs("runs", {Level::tlm}, words);
  Harness singly("words", {Level::word}, words);
  Harness pairs("pairs", {Level::pins, 0, {2.5, -13, 14.2}}, words);
  Harness single_ended("single_ended", {Level::pins}, words, true);
  const Words noise = random_words(1, 30'000);
  Harness noisy("noisy", {Level::tlm}, noise);
  TmdsReceiverModule unbound("unbound");
  sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, sc_core::SC_DO_NOTHING);
  sc_core::sc_start();  // Returns only if every receiver goes to sleep.

  for (const Harness* harness : {&runs, &singly, &pairs, &single_ended}) {
    CAPTURE(harness->name());
    CHECK(first_difference(plain, harness->recording) == "");
  }
  CHECK(noisy.receiver.findings().has("TMDS-NO-CONTROL"));
}

}  // namespace
}  // namespace advsim::test
