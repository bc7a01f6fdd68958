#pragma once

#include <utility>

#include "advsim/models/protocols/i2c/target.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace advsim::fuzz {

/// Holds its caller to what I2cTarget promises. It answers at half of all addresses.
class StrictTarget : public I2cTarget {
 public:
  bool select(Time now, std::uint8_t address_byte) override {
    called_at(now);
    const bool ack = (address_byte & 0x20) != 0;
    reading_ = ack && address_byte % 2 != 0;
    writing_ = ack && !reading_;
    return ack;
  }
  bool write(Time now, std::uint8_t byte) override {
    called_at(now);
    require(writing_, "a write follows an acknowledged write address or byte");
    last_ = byte;
    return writing_ = byte != 0xEE;
  }
  std::uint8_t read(Time now) override {
    called_at(now);
    require(reading_, "a read follows an acknowledged read address");
    return last_++;
  }
  void stop(Time now) override {
    called_at(now);
    reading_ = writing_ = false;
  }
  bool jams_sdata(Time, I2cCue) override { return last_ >= 0xF8 && ++last_ != 0; }

 private:
  void called_at(Time now) { require(std::exchange(now_, now) <= now, "time does not go back"); }

  Time now_ = 0;
  bool reading_ = false;
  bool writing_ = false;
  std::uint8_t last_ = 0;
};

}  // namespace advsim::fuzz
