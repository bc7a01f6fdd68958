#pragma once

#include <cstdint>

#include "advsim/testbenches/frontends/hdl/layout.hpp"

// The imports of rtl_stubs/chips/advsim_pkg.sv, in the C types that IEEE 1800 gives their
// arguments. None throws: a failure becomes a fatal DPI-USAGE finding of the handle. A string that
// is returned lasts until the next call with that handle.

#pragma GCC visibility push(default)
extern "C" {

/// The handle lasts as long as the process. It is null only if there was no memory for it.
void* advsim_dpi_create(int version, const char* kind, int first, int second,
                        std::uint8_t four_state) noexcept;
void advsim_dpi_add_options(void* handle, const char* words) noexcept;
const char* advsim_dpi_start(void* handle) noexcept;
void advsim_dpi_conclude(void* handle, long long now, std::uint8_t asked) noexcept;
void advsim_dpi_finish(void* handle) noexcept;

long long advsim_dpi_step(void* handle, long long now, const advsim::dpi::LogicWord* inputs,
                          advsim::dpi::LogicWord* outputs, long long* ppi) noexcept;
std::uint8_t advsim_dpi_set_volts(void* handle, long long now, int pin, double volts) noexcept;
std::uint8_t advsim_dpi_set_crystal(void* handle, long long now, std::uint8_t level) noexcept;

int advsim_dpi_next_finding(void* handle, const char** text) noexcept;
int advsim_dpi_take(void* handle, int what) noexcept;
unsigned advsim_dpi_item(void* handle, int index) noexcept;

void advsim_dpi_inject(void* handle, long long now, const char* fault) noexcept;
int advsim_dpi_diagnose(void* handle, long long now, std::uint8_t audio) noexcept;
std::uint8_t advsim_dpi_locked(void* handle) noexcept;
std::uint8_t advsim_dpi_live(void* handle, long long now, long long start) noexcept;
long long advsim_dpi_count(void* handle, const char* pattern, int severity) noexcept;
const char* advsim_dpi_margins(void* handle) noexcept;
std::uint8_t advsim_dpi_margin(void* handle, const char* pattern, double* worst) noexcept;
}
#pragma GCC visibility pop
