// Rows that no pin shows, measured on the front end's own output.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "advsim/models/adv728x/afe/afe.hpp"
#include "advsim/testbenches/conformance/lab.hpp"

namespace advsim::conformance {

namespace {

constexpr double clamp_farads = 0.1e-6;

/// A front end with AIN1 selected and grounded.
class IdleFrontEnd {
 public:
  IdleFrontEnd() { afe_.put(Stamped<AfeSettings>{0, {true, InputFormat::cvbs, {1, 0, 0}, 0}}); }

  /// The voltage at the pin after `wait`, from mid-scale.
  double volts_after(Time wait) {
    now_ += wait;
    afe_.advance_to(now_);
    const std::vector<std::int16_t> codes = afe_.runs.take_all().back().codes[0];
    return std::accumulate(codes.begin(), codes.end(), 0.0) / AdcRun::length / adc_codes - 0.5;
  }

  /// In amperes, from how far a pulse moves the capacitor.
  double current(bool large, Time duration) {
    const double before = volts_after(microseconds(100));
    afe_.put(Stamped<ClampPulse>{now_ + 1, {0, large, duration}});
    return clamp_farads * (volts_after(microseconds(100)) - before) / to_seconds(duration);
  }

 private:
  Afe afe_{1};
  Time now_ = 0;
};

}  // namespace

// The histogram of a slow ramp gives each code's width.
void measure_adc(std::vector<Row>& rows) {
  constexpr int reach = 3100;  // A little past both ends of the range.
  const Adc adc(1);
  std::vector<double> hits(adc_codes);
  std::vector<std::int16_t> in(AdcRun::length);
  std::vector<std::int16_t> codes(AdcRun::length);
  for (int level = -reach; level <= reach; ++level) {
    std::fill(in.begin(), in.end(), level);
    adc.convert(in.data(), 0, level + reach, codes.data(), AdcRun::length);
    for (const std::int16_t code : codes) ++hits.at(code);
  }
  const double ideal = std::accumulate(hits.begin() + 1, hits.end() - 1, 0.0) / (adc_codes - 2);
  double inl = 0;
  double worst_inl = 0;
  double worst_dnl = 0;
  for (int code = 1; code < adc_codes - 1; ++code) {
    const double dnl = hits[code] / ideal - 1;
    inl += dnl;
    worst_dnl = std::max(worst_dnl, std::abs(dnl));
    worst_inl = std::max(worst_inl, std::abs(inl));
  }
  const auto used = static_cast<int>(
      std::count_if(hits.begin(), hits.end(), [](double count) { return count > 0; }));
  rows.push_back({1, "ADC resolution", "10 bits max", std::to_string(used) + " codes",
                  used == 1024 ? Verdict::pass : Verdict::fail});
  rows.push_back(typical_at_most(1, "Integral nonlinearity", 2, "LSB", worst_inl));
  rows.push_back(typical_at_most(1, "Differential nonlinearity", 0.6, "LSB", worst_dnl));
}

void measure_clamp(std::vector<Row>& rows) {
  rows.push_back(
      not_modelled(3, "External clamp capacitor", "0.1 uF typ", "assumed, not measured"));

  IdleFrontEnd leaking;
  leaking.current(true, microseconds(80));
  const double charged = leaking.volts_after(microseconds(100));
  const double left = leaking.volts_after(milliseconds(100));
  rows.push_back(typical_near(3, "Input impedance, clamps off", 10, "Mohm",
                              0.1 / std::log(charged / left) / clamp_farads / 1e6));

  IdleFrontEnd front_end;
  rows.push_back(typical_near(3, "Large clamp source current", 0.4, "mA",
                              1e3 * front_end.current(true, microseconds(30))));
  rows.push_back(typical_near(3, "Large clamp sink current", 0.4, "mA",
                              1e3 * front_end.current(true, -microseconds(30))));
  rows.push_back(typical_near(3, "Fine clamp source current", 10, "uA",
                              1e6 * front_end.current(false, microseconds(600))));
  rows.push_back(typical_near(3, "Fine clamp sink current", 10, "uA",
                              1e6 * front_end.current(false, -microseconds(600))));
}

}  // namespace advsim::conformance
