#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/linux/socket.hpp"
#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::uml {

/// Offers a device to the kernel over vhost-user. Kicks and calls are messages that get replies,
/// not event files, so that each has a place in simulated time.
class VhostUser {
 public:
  VhostUser(const std::string& folder, const std::string& name, Device& device)
      : port_(folder, name), device_(&device), sizes_(device.queues.size()) {}

  Device& device() const { return *device_; }

  int number() const { return port_.number(); }
  /// Call it when number() is readable.
  void serve();

  /// Interrupts the guest. It replies on reply_number(), and then take_reply() is due.
  void call(std::uint32_t queue);
  int reply_number() const { return calls_.number(); }
  void take_reply();

 private:
  using Bytes = std::vector<std::uint8_t>;

  /// The reply's payload, or nothing for a request that has none of its own.
  Bytes answer(std::uint32_t request, Bytes& payload, std::vector<Descriptor>& files);
  void map_memory(const Scatter& table, const Descriptor& file);

  Port port_;
  Device* device_;
  Descriptor calls_;
  GuestMemory memory_;
  std::vector<std::uint32_t> sizes_;  ///< Of the queues.
};

}  // namespace advsim::uml
