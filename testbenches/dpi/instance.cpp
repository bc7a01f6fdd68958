#include "testbenches/dpi/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/base/input_error.hpp"
#include "testbenches/dpi/findings.hpp"

namespace advsim::dpi {

namespace {

bool matches(const std::string& pattern, Finding finding) {
  return RulePolicy().make_fatal(pattern).apply(finding);
}

}  // namespace

const std::string& Instance::start() {
  if (words_) return *words_;
  words_.emplace();
  Request request = read_request(kind_, layers_);
  policy_ = std::move(request.policy);
  device_ = std::move(request.device);
  return *(words_ = std::move(request.words));
}

void Instance::finish() {
  final_margins_ = margins();
  device_.reset();
}

void Instance::fail(const std::string& cause) {
  if (!words_) words_.emplace();
  device_.reset();
  const Finding finding = rules::dpi_usage(now_, cause, {}, cause);
  log_.add(finding);
  reports_.push_back({fatal, to_string(finding)});
}

Device* Instance::device_at(Time now) {
  start();
  if (!device_) return nullptr;
  run_to(now);
  return device_.get();
}

void Instance::run_to(Time now) {
  for (; due_ <= now; due_ = device_->next_event()) {
    now_ = std::max(now_, due_);
    device_->advance_to(now_);
  }
  now_ = now;
}

Time Instance::step(Time now, LogicWord inputs) {
  if (device_at(now) == nullptr) return never;
  if (!pins_ || inputs.aval != pins_->aval || inputs.bval != pins_->bval) {
    pins_ = inputs;
    device_->sense(now, inputs);
    // Never later: a step with nothing to do is cheaper than a new timer in the simulator.
    due_ = std::min(due_, device_->next_event());
    run_to(now);
  }
  collect();
  return due_;
}

void Instance::read_outputs(LogicWord* pins, std::uint64_t& ppi) const {
  std::uint64_t levels = 0;
  std::uint64_t unknown = 0;
  bool news = !reports_.empty();
  ppi = 0;
  if (device_) {
    const Outputs& outputs = device_->outputs;
    if (four_state_) unknown = outputs.invalid;
    levels = outputs.pins | unknown;
    ppi = outputs.ppi;
    news = news || !outputs.packet.empty() || !outputs.audio.empty();
  }
  out::news.set(levels, news);
  for (int word = 0; word < 2; ++word) {
    pins[word] = {static_cast<std::uint32_t>(levels >> 32 * word),
                  static_cast<std::uint32_t>(unknown >> 32 * word)};
  }
}

// A pin that has never left 0 V counts as unconnected.
bool Instance::set_volts(Time now, int pin, double volts) {
  if (std::exchange(volts_.at(pin), volts) == volts) return false;
  if (device_at(now) == nullptr) return false;
  if (!std::isfinite(volts)) throw InputError(fmt::format("a pin was set to {} V", volts));
  return needs_step(device_->set_volts(now, pin, volts));
}

// A pin that is tied off, or floats, stands for a crystal.
bool Instance::set_crystal(Time now, bool level) {
  if (now == 0 || device_at(now) == nullptr) return false;
  return needs_step(device_->set_crystal(now, level));
}

bool Instance::needs_step(Time next) {
  const bool sooner = next < due_;
  if (sooner) due_ = next;
  return sooner || !device_->findings.empty();
}

void Instance::inject(Time now, const std::string& fault) {
  if (device_at(now) == nullptr) return;
  device_->inject(now, fault);
  due_ = now;
}

int Instance::diagnose(Time now, bool audio) {
  if (device_at(now) == nullptr) return 0;
  const std::vector<Finding> reasons = device_->diagnose(now, audio);
  for (const Finding& reason : reasons) device_->findings.push(reason);
  collect();
  return static_cast<int>(reasons.size());
}

void Instance::collect() {
  device_->findings.drain([this](Finding&& finding) {
    const bool ends = policy_.apply(finding);
    if (!log_.add(finding)) return;
    reports_.push_back({ends ? fatal : static_cast<Verdict>(finding.severity), to_string(finding)});
  });
}

std::uint64_t Instance::count(const std::string& pattern, Severity least) const {
  std::uint64_t total = 0;
  for (const Finding& finding : log_.all()) {
    if (finding.severity >= least && matches(pattern, finding)) total += finding.count;
  }
  return total;
}

MarginLog Instance::margins() const {
  if (!device_) return final_margins_;
  MarginLog log;
  device_->add_margins(log);
  return log;
}

std::optional<double> Instance::worst_margin(const std::string& pattern) const {
  std::optional<double> worst;
  const MarginLog log = margins();
  for (const Margin& margin : log.all()) {
    if (matches(pattern, Rule{margin.id, Severity::note}(0, {}, {}, margin.symbol)))
      worst = std::min(worst.value_or(margin.worst), margin.worst);
  }
  return worst;
}

std::optional<Instance::Report> Instance::next_report() {
  if (reports_.empty()) return std::nullopt;
  Report report = std::move(reports_.front());
  reports_.pop_front();
  return report;
}

void Instance::take(bool audio) {
  items.clear();
  if (!device_) return;
  Outputs& outputs = device_->outputs;
  if (audio) return items.swap(outputs.audio);
  items.assign(outputs.packet.begin(), outputs.packet.end());
  outputs.packet.clear();
}

}  // namespace advsim::dpi
