#include "advsim/testbenches/frontends/hdl/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/hdl/findings.hpp"

namespace advsim::dpi {

const std::string& Instance::start() {
  if (words_) return *words_;
  words_.emplace();
  Setup setup = read_setup(kind_, layers_, session_);
  device_ = std::move(setup.device);
  if (const BoardView* board = device_->board()) chip_ = &board->view();
  for (Finding& finding : session_.opening_findings()) raise(std::move(finding));
  return *(words_ = std::move(setup.words));
}

void Instance::conclude(Time now, bool asked) {
  if (device_at(now) == nullptr || (!asked && chip_ == nullptr)) return;
  BoardView& board = board_for("conclude()");
  collect();
  for (Finding& finding :
       session_.closing_findings(now, board, asked || session_.results() != nullptr))
    raise(std::move(finding));
  session_.finish(now, board);
}

void Instance::finish() {
  conclude(now_, false);
  final_margins_ = margins();
  drop_device();
}

void Instance::fail(const std::string& cause) {
  if (!words_) words_.emplace();
  drop_device();
  raise(rules::dpi_usage(now_, cause, {}, cause), RulePolicy().make_fatal("*"));
}

void Instance::drop_device() {
  chip_ = nullptr;
  device_.reset();
  session_.abandon_files();
}

BoardView& Instance::board_for(const char* function) {
  if (BoardView* board = device_->board()) return *board;
  throw InputError(function, "a checker has no picture");
}

const std::string& Instance::known(const char* function, const std::string& pattern) {
  if (known_patterns_.count(pattern) == 0)
    known_patterns_.insert(require_known_finding(function, pattern));
  return pattern;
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
    if (chip_ != nullptr) session_.look(now_ - 1, *chip_);
    device_->advance_to(now_);
  }
  now_ = now;
  if (chip_ != nullptr) session_.look(now_ - 1, *chip_);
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
  const ChipView& chip = board_for("diagnose()").view();
  const std::vector<Finding> reasons = audio ? chip.diagnose_audio(now) : chip.diagnose(now);
  for (const Finding& reason : reasons) device_->findings.push(reason);
  collect();
  return static_cast<int>(reasons.size());
}

void Instance::collect() {
  if (device_->findings.empty()) return;
  device_->findings.drain([this](Finding&& finding) { raise(std::move(finding)); });
  // The simulator is about to end, and may run no `final` block.
  if (session_.fatal() && chip_ != nullptr) session_.finish(now_, *device_->board());
}

void Instance::raise(Finding finding, const RulePolicy& own) {
  const Session::Ruling ruling = session_.add(finding, own);
  if (!ruling.first) return;
  reports_.push_back(
      {ruling.fatal ? fatal : static_cast<Verdict>(finding.severity), to_string(finding)});
}

std::uint64_t Instance::count(const std::string& pattern, Severity least) {
  return session_.count(known("count()", pattern), least);
}

MarginLog Instance::margins() const {
  if (!device_) return final_margins_;
  MarginLog log;
  device_->add_margins(log);
  return log;
}

std::optional<double> Instance::worst_margin(const std::string& pattern) {
  known("margin()", pattern);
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
