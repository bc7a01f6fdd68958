#pragma once

#include <cstdint>
#include <optional>

#include "advsim/models/adv728x/registers/map_tracker.hpp"
#include "advsim/models/adv7480/registers/registers.hpp"
#include "advsim/models/core/register_description.hpp"

namespace advsim {

/// Follows a chip's addressing from outside, by the writes seen on its bus. Devices have 7 bits.
class MapFollower {
 public:
  virtual ~MapFollower() = default;

  virtual const RegisterDescription& description() const = 0;

  /// The map that holds `address` at `device`; empty if the chip does not answer there.
  virtual std::optional<int> map_of(std::uint8_t device, std::uint8_t address) const = 0;

  /// The subaddress that comes after a byte at `address`.
  virtual std::uint8_t after(std::uint8_t address, bool is_read) const = 0;

  virtual void write(std::uint8_t device, std::uint8_t address, std::uint8_t value, bool ack) = 0;
  virtual void reset() = 0;
  virtual void set_alsb(bool high) = 0;
};

class Adv728xFollower final : public MapFollower {
 public:
  Adv728xFollower(Part part, bool alsb_high) : maps_(part, alsb_high) {}

  const RegisterDescription& description() const override;
  std::optional<int> map_of(std::uint8_t device, std::uint8_t address) const override;
  std::uint8_t after(std::uint8_t address, bool is_read) const override;
  void write(std::uint8_t device, std::uint8_t address, std::uint8_t value, bool ack) override;
  void reset() override { maps_.reset(); }
  void set_alsb(bool high) override { maps_.set_alsb(high); }

 private:
  adv728x::MapTracker maps_;
};

class Adv7480Follower final : public MapFollower {
 public:
  explicit Adv7480Follower(bool alsb_high = false) : alsb_(alsb_high) {}

  const RegisterDescription& description() const override;
  std::optional<int> map_of(std::uint8_t device, std::uint8_t address) const override;
  std::uint8_t after(std::uint8_t address, bool is_read) const override;
  void write(std::uint8_t device, std::uint8_t address, std::uint8_t value, bool ack) override;
  void reset() override { registers_ = {}; }
  void set_alsb(bool high) override { alsb_ = high; }

 private:
  bool alsb_;
  adv7480::Registers registers_;
};

}  // namespace advsim
