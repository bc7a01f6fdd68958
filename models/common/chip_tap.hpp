#pragma once

#include "advsim/models/core/time.hpp"

namespace advsim {

struct AnalogRun;
struct Bt656Line;
struct DphyEvent;
struct I2cAccess;
struct I2sRun;
struct SpiAccess;
namespace hdmi {
struct Event;
}

/// Is shown what crosses a chip's ports, at whatever level and whoever is on the other side.
class ChipTap {
 public:
  virtual ~ChipTap() = default;

  virtual void put_analog(int pin, const AnalogRun& run) = 0;
  virtual void put_i2c(const I2cAccess& access) = 0;
  virtual void put_ddc(const I2cAccess& access) = 0;
  virtual void put(const SpiAccess& access) = 0;
  virtual void put(const hdmi::Event& event) = 0;
  virtual void put(const DphyEvent& event) = 0;
  virtual void put(const Bt656Line& line) = 0;
  virtual void put(const I2sRun& run) = 0;
  // Whenever the wire may have changed.
  virtual void sense_cec(Time now, bool level) = 0;
  virtual void sense_cbus(Time now, bool level) = 0;
};

}  // namespace advsim
