#include "advsim/testbenches/frontends/hdl/checker_devices.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "advsim/testbenches/monitors/checkers/dphy.hpp"
#include "advsim/testbenches/monitors/checkers/i2c.hpp"
#include "advsim/testbenches/monitors/checkers/i2s.hpp"
#include "advsim/testbenches/monitors/checkers/pixel_port.hpp"
#include "advsim/testbenches/monitors/checkers/reset.hpp"
#include "advsim/testbenches/monitors/checkers/spi.hpp"

namespace advsim::dpi {

namespace {

/// Four-state pins, as a checker asks about them.
struct Probes {
  LogicWord pins;

  /// X and Z read as 0.
  std::uint32_t levels() const { return pins.aval & ~pins.bval; }
  bool high(int bit) const { return Bits{bit}.any(levels()); }
  /// As behind a pull-up.
  bool not_low(int bit) const { return Bits{bit}.any(pins.aval | pins.bval); }
  bool driven(Bits bits) const { return (~pins.aval & pins.bval & bits.mask()) != bits.mask(); }
  bool valid(Bits bits) const { return !bits.any(pins.aval & pins.bval); }
};

template <class Checker, class Read>
class CheckerDevice final : public Device {
 public:
  CheckerDevice(Checker checker, Read read) : checker_(std::move(checker)), read_(read) {}

  Time next_event() override { return checker_.next_event(); }
  void advance_to(Time now) override {
    checker_.advance_to(now);
    checker_.findings.move_to(findings);
  }
  void sense(Time now, LogicWord pins) override {
    checker_.put({now, read_(Probes{pins})});
    checker_.findings.move_to(findings);
  }
  void add_margins(MarginLog& log) const override { checker_.add_margins(log); }

 private:
  Checker checker_;
  Read read_;
};

template <class Checker, class Read>
std::unique_ptr<Device> watching(Checker checker, Read read) {
  return std::make_unique<CheckerDevice<Checker, Read>>(std::move(checker), read);
}

int in_range(const char* name, int value, int least, int most) {
  if (value >= least && value <= most) return value;
  throw InputError(name, fmt::format("{} is not from {} to {}", value, least, most));
}

/// -1 leaves it out.
template <class T>
std::optional<T> optional_parameter(const char* name, int value, int most) {
  if (in_range(name, value, -1, most) == -1) return std::nullopt;
  return static_cast<T>(value);
}

std::optional<Time> edge_time(const char* name, int value) {
  return optional_parameter<Time>(name, value, static_cast<int>(milliseconds(1)));
}

I2cLines read_i2c(Probes pins) { return {pins.not_low(0), pins.not_low(1)}; }

ResetLevels read_reset(Probes pins) { return {pins.high(2), pins.high(3), read_i2c(pins)}; }

SpiPins read_spi(Probes pins) {
  return {{pins.not_low(0), pins.high(1), pins.high(2)}, pins.not_low(3), pins.driven({3})};
}

Bt656Bus read_pixels(Probes pins) {
  constexpr Bits data{0, 8};
  return {pins.high(8), static_cast<std::uint8_t>(data.of(pins.levels())), pins.driven(data),
          pins.driven({8}), pins.valid(data)};
}

I2sLevels read_i2s(Probes pins) {
  return {{pins.high(0), pins.high(1), pins.high(2), pins.driven({0}), pins.valid({1}),
           pins.valid({2})},
          pins.high(3)};
}

DphyPins read_dphy(Probes pins) {
  const auto pair = [&](int i) {
    return PinPair{pins.high(i), pins.high(5 + i), pins.high(10 + i)};
  };
  return {pair(0), {pair(1), pair(2), pair(3), pair(4)}};
}

PixelPortChecker pixel_checker(const std::string& name) {
  const std::pair<const char*, PixelRole> roles[]{{"adv728x-out", PixelRole::adv728x_output},
                                                  {"adv7480-out", PixelRole::adv7480_output},
                                                  {"adv7480-in", PixelRole::adv7480_input}};
  const std::pair<const char*, LatchEdges> latches[]{
      {"rising", LatchEdges::rising}, {"falling", LatchEdges::falling}, {"both", LatchEdges::both}};
  for (const auto& [table, role] : roles) {
    for (const auto& [word, edges] : latches) {
      if (name == fmt::format("pixel {} {}", table, word)) return PixelPortChecker(role, edges);
    }
  }
  throw InputError(name,
                   "TABLE is adv728x-out, adv7480-out or adv7480-in, and EDGES is rising, falling "
                   "or both");
}

}  // namespace

std::unique_ptr<Device> make_checker(const Kind& kind) {
  const auto& [name, first, second] = kind;
  if (name == "i2c") {
    return watching(I2cChecker({edge_time("RISE_PS", first), edge_time("FALL_PS", second)}),
                    read_i2c);
  }
  if (name == "reset")
    return watching(ResetChecker(optional_parameter<std::uint8_t>("ADDRESS", first, 127)),
                    read_reset);
  if (name == "spi") {
    const std::optional<int> mode = optional_parameter<int>("MODE", first, 3);
    return watching(mode ? SpiChecker(SpiMode::of(*mode)) : SpiChecker(), read_spi);
  }
  if (name == "i2s") return watching(I2sChecker(), read_i2s);
  if (name == "dphy") {
    const int lanes = in_range("LANES", first, 1, max_data_lanes);
    return watching(DphyChecker({lanes, edge_time("RISE_PS", second)}), read_dphy);
  }
  if (name.rfind("pixel ", 0) == 0) return watching(pixel_checker(name), read_pixels);
  return nullptr;
}

}  // namespace advsim::dpi
