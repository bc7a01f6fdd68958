#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::test {

/// The guest's side of a virtqueue, laid out as the virtio specification has it.
class RingDriver {
 public:
  using Bytes = std::vector<std::uint8_t>;
  struct Entry {
    std::uint64_t address;
    std::uint32_t size;
    std::uint16_t flags;
    std::uint16_t next;
  };

  static constexpr std::uint32_t size = 64;
  static constexpr std::uint64_t base = 0x6000'0000;
  static constexpr uml::Virtqueue::Layout layout{base, base + 0x1000, base + 0x2000};

  explicit RingDriver(uml::Virtqueue& queue) { queue = {memory_, size, layout}; }

  /// Posts a request with room for a reply, and returns the room.
  std::uint8_t* post(const Bytes& request, std::uint32_t room) {
    const std::uint16_t head = posted_ * 2 % size;
    std::memcpy(memory_.at(free_, request.size()), request.data(), request.size());
    const std::uint64_t reply = free_ + request.size();
    entry(head) = {free_, static_cast<std::uint32_t>(request.size()), 1,
                   static_cast<std::uint16_t>(head + 1)};
    entry(head + 1) = {reply, room, 2, 0};
    free_ = reply + room;
    word(layout.available + 4 + 2 * std::uint64_t{posted_ % size}) = head;
    word(layout.available + 2) = ++posted_;
    return std::fill_n(memory_.at(reply, room), room, 0xEE) - room;
  }

  int returned() { return word(layout.used + 2); }
  Entry& entry(int index) {
    return *reinterpret_cast<Entry*>(memory_.at(base + index * sizeof(Entry), sizeof(Entry)));
  }

 private:
  std::uint16_t& word(std::uint64_t address) {
    return *reinterpret_cast<std::uint16_t*>(memory_.at(address, 2));
  }

  std::shared_ptr<Bytes> bytes_ = std::make_shared<Bytes>(0x4000);
  uml::GuestMemory memory_{base, bytes_->size(), {bytes_, bytes_->data()}};
  std::uint64_t free_ = base + 0x3000;
  std::uint16_t posted_ = 0;
};

}  // namespace advsim::test
