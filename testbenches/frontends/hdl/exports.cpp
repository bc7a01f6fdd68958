#include "advsim/testbenches/frontends/hdl/exports.hpp"

#include <fmt/core.h>

#include <exception>
#include <list>
#include <mutex>

#include "advsim/testbenches/frontends/hdl/instance.hpp"

using advsim::dpi::Instance;
using advsim::dpi::LogicWord;

namespace {

/// Gives what `act(Instance&)` does, or `otherwise` if it throws.
template <class Result, class Act>
Result guarded(void* handle, Result otherwise, Act act) noexcept {
  if (handle == nullptr) return otherwise;
  auto& instance = *static_cast<Instance*>(handle);
  try {
    try {
      return act(instance);
    } catch (const std::exception& error) {
      instance.fail(error.what());
    }
  } catch (...) {  // No memory even for the message; the instance has stopped.
  }
  return otherwise;
}

template <class Act>
void guarded(void* handle, Act act) noexcept {
  guarded(handle, 0, [&act](Instance& instance) {
    act(instance);
    return 0;
  });
}

}  // namespace

// A bench's `final` blocks run in any order and may ask for counts, so no handle is ever freed.
void* advsim_dpi_create(int version, const char* kind, int first, int second,
                        std::uint8_t four_state) noexcept {
  try {
    static std::mutex mutex;
    static std::list<Instance> instances;
    const std::lock_guard lock(mutex);
    Instance& instance =
        instances.emplace_back(advsim::dpi::Kind{kind, first, second}, four_state != 0);
    if (version != advsim::dpi::interface_version) {
      instance.fail(fmt::format(
          "advsim_pkg.sv has interface {} and libadvsim has {}: take both from one release",
          version, advsim::dpi::interface_version));
    }
    return &instance;
  } catch (...) {
    return nullptr;
  }
}

void advsim_dpi_add_options(void* handle, const char* words) noexcept {
  guarded(handle, [=](Instance& instance) { instance.add_options(words); });
}

const char* advsim_dpi_start(void* handle) noexcept {
  return guarded(handle, "", [](Instance& instance) { return instance.start().c_str(); });
}

void advsim_dpi_conclude(void* handle, long long now, std::uint8_t asked) noexcept {
  guarded(handle, [=](Instance& instance) { instance.conclude(now, asked != 0); });
}

void advsim_dpi_finish(void* handle) noexcept {
  guarded(handle, [](Instance& instance) { instance.finish(); });
}

long long advsim_dpi_step(void* handle, long long now, const LogicWord* inputs, LogicWord* outputs,
                          long long* ppi) noexcept {
  const advsim::Time due = guarded(handle, advsim::never,
                                   [=](Instance& instance) { return instance.step(now, *inputs); });
  std::uint64_t word = 0;
  outputs[0] = outputs[1] = {};
  guarded(handle, [&](const Instance& instance) { instance.read_outputs(outputs, word); });
  *ppi = static_cast<long long>(word);
  return due;
}

std::uint8_t advsim_dpi_set_volts(void* handle, long long now, int pin, double volts) noexcept {
  return guarded(handle, true,
                 [=](Instance& instance) { return instance.set_volts(now, pin, volts); });
}

std::uint8_t advsim_dpi_set_crystal(void* handle, long long now, std::uint8_t level) noexcept {
  return guarded(handle, true,
                 [=](Instance& instance) { return instance.set_crystal(now, level != 0); });
}

int advsim_dpi_next_finding(void* handle, const char** text) noexcept {
  *text = "";
  return guarded(handle, -1, [=](Instance& instance) {
    std::optional<Instance::Report> report = instance.next_report();
    if (!report) return -1;
    instance.text = std::move(report->text);
    *text = instance.text.c_str();
    return static_cast<int>(report->verdict);
  });
}

int advsim_dpi_take(void* handle, int what) noexcept {
  return guarded(handle, 0, [=](Instance& instance) {
    instance.take(what != 0);
    return static_cast<int>(instance.items.size());
  });
}

unsigned advsim_dpi_item(void* handle, int index) noexcept {
  return guarded(handle, 0U, [=](Instance& instance) { return instance.items.at(index); });
}

void advsim_dpi_inject(void* handle, long long now, const char* fault) noexcept {
  guarded(handle, [=](Instance& instance) { instance.inject(now, fault); });
}

int advsim_dpi_diagnose(void* handle, long long now, std::uint8_t audio) noexcept {
  return guarded(handle, 0, [=](Instance& instance) { return instance.diagnose(now, audio != 0); });
}

std::uint8_t advsim_dpi_locked(void* handle) noexcept {
  return guarded(handle, false, [](const Instance& instance) { return instance.locked(); });
}

std::uint8_t advsim_dpi_live(void* handle, long long now, long long start) noexcept {
  return guarded(handle, false, [=](Instance& instance) { return instance.live(now, start); });
}

long long advsim_dpi_count(void* handle, const char* pattern, int severity) noexcept {
  return guarded(handle, 0LL, [=](Instance& instance) {
    return static_cast<long long>(instance.count(pattern, static_cast<advsim::Severity>(severity)));
  });
}

const char* advsim_dpi_margins(void* handle) noexcept {
  return guarded(handle, "", [](Instance& instance) {
    instance.text = to_string(instance.margins());
    return instance.text.c_str();
  });
}

std::uint8_t advsim_dpi_margin(void* handle, const char* pattern, double* worst) noexcept {
  *worst = 0;
  return guarded(handle, false, [=](Instance& instance) {
    const std::optional<double> margin = instance.worst_margin(pattern);
    *worst = margin.value_or(0);
    return margin.has_value();
  });
}
