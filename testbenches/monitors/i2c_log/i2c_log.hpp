#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "advsim/stimuli/host/i2c/transfer.hpp"
#include "advsim/testbenches/monitors/i2c_log/map_followers.hpp"

namespace advsim {

/// Time, the transfer in i2ctransfer's syntax, the bytes read, and ACK or what was refused.
std::string to_string(const I2cRecord& record);

/// Makes the lines of i2c.log. It learns a chip's pages and map addresses from the bus, so give
/// it every record, in order.
class I2cLog {
 public:
  explicit I2cLog(Part part, bool alsb_high = false);

  /// The record and the names of its maps, registers and fields, with no line end.
  std::string line(const I2cRecord& record);

  /// What the bus does not show: the RESET pin has been low, or ALSB has moved.
  void reset();
  void set_alsb(bool high) { maps().set_alsb(high); }

 private:
  using Follower = std::variant<Adv728xFollower, Adv7480Follower>;

  std::vector<std::string> follow(const I2cRecord& record);
  MapFollower& maps();

  Follower follower_;
  std::map<std::uint8_t, std::uint8_t> subaddresses_;  ///< By device, where known.
};

}  // namespace advsim
