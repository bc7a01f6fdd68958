#include "tests/testbenches/frontends/hdl/simulator.hpp"

#include <algorithm>
#include <utility>

#include "advsim/testbenches/frontends/hdl/exports.hpp"

namespace advsim::test {

using namespace dpi;

namespace {

void set_bits(std::uint32_t& word, Bits bits, unsigned value) {
  std::uint64_t wide = word;
  bits.set(wide, value);
  word = static_cast<std::uint32_t>(wide);
}

}  // namespace

Simulator::Simulator(const Kind& kind, const std::vector<std::string>& layers, bool four_state)
    : handle(advsim_dpi_create(interface_version, kind.name.c_str(), kind.first, kind.second,
                               four_state)) {
  for (const std::string& words : layers) advsim_dpi_add_options(handle, words.c_str());
  summary = advsim_dpi_start(handle);
}

Simulator::~Simulator() { advsim_dpi_finish(handle); }

void Simulator::drive(Bits pins, unsigned levels) {
  set_bits(driven_.aval, pins, levels);
  set_bits(driven_.bval, pins, 0);
}

void Simulator::drive_x(Bits pins) {
  set_bits(driven_.aval, pins, ~0U);
  set_bits(driven_.bval, pins, ~0U);
}

void Simulator::drive_z(Bits pins) {
  set_bits(driven_.aval, pins, 0);
  set_bits(driven_.bval, pins, ~0U);
}

void Simulator::set_volts(int pin, double volts) {
  if (advsim_dpi_set_volts(handle, now, pin, volts) != 0) due_ = now;
}

void Simulator::set_crystal(bool level) {
  if (advsim_dpi_set_crystal(handle, now, level) != 0) due_ = now;
}

long long Simulator::count(const std::string& pattern) const {
  return advsim_dpi_count(handle, pattern.c_str(), 0);
}

void Simulator::run_for(Time duration) {
  due_ = now;
  run_to(now + duration, false);
}

void Simulator::run(ScriptPlan plan) {
  host_.emplace(std::move(plan), Level::pins);
  run_to(never, true);
  host_findings = host_->findings.take_all();
  host_.reset();
}

void Simulator::run_to(Time end, bool until_host_ends) {
  while (true) {
    const Time next = std::min(step_host(), peer ? peer() : never);
    LogicWord wires = driven_;
    if (out::SDATA_PULL.any(outputs_)) set_bits(wires.aval, in::SDATA, 0);
    if (out::DDC_SDA_PULL.any(outputs_)) set_bits(wires.aval, in::DDC_SDA, 0);
    if (out::CEC_PULL.any(outputs_)) set_bits(wires.aval, in::CEC, 0);
    if (wires.aval != wires_.aval || wires.bval != wires_.bval || due_ <= now) {
      wires_ = wires;
      step();
    } else if (now == end || (until_host_ends && host_->finished_at() != never)) {
      return;
    } else {
      now = std::min({next, due_, end});
    }
  }
}

Time Simulator::step_host() {
  if (!host_) return never;
  host_->advance_to(now);
  drive(in::SCLK, host_->drive().sclk);
  drive(in::SDATA, host_->drive().sdata);
  host_->sense(now, {host_->drive().sclk, host_->drive().sdata && output(out::SDATA_PULL) == 0});
  drive(in::RESET, host_->pins().reset);
  drive(in::PWRDWN, host_->pins().pwrdwn);
  drive(in::ALSB, host_->pins().alsb);
  return host_->next_event();
}

void Simulator::step() {
  ++steps;
  LogicWord words[2];
  long long ppi = 0;
  due_ = advsim_dpi_step(handle, now, &wires_, words, &ppi);
  outputs_ = words[0].aval | std::uint64_t{words[1].aval} << 32;
  unknown_ = words[0].bval | std::uint64_t{words[1].bval} << 32;
  if (!out::news.any(outputs_)) return;

  const char* text = nullptr;
  for (int verdict = 0; (verdict = advsim_dpi_next_finding(handle, &text)) >= 0;)
    reports.emplace_back(verdict, text);
  for (const int what : {0, 1}) {
    std::vector<unsigned> items(advsim_dpi_take(handle, what));
    for (std::size_t i = 0; i < items.size(); ++i)
      items[i] = advsim_dpi_item(handle, static_cast<int>(i));
    if (!items.empty()) (what == 0 ? packets : audio).emplace_back(now, std::move(items));
  }
}

}  // namespace advsim::test
