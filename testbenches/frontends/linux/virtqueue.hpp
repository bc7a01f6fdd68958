#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

// Virtio's split rings, from the device's side. The guest is stopped whenever they are touched, so
// there are no barriers. Whatever it has laid out wrongly is a std::runtime_error.

namespace advsim::uml {

/// The guest's memory. UML has one region, at the same address for rings and for buffers.
struct GuestMemory {
  std::uint64_t address = 0;
  std::uint64_t size = 0;
  std::shared_ptr<std::uint8_t> bytes;

  std::uint8_t* at(std::uint64_t start, std::uint64_t count) const;
};

/// Pieces of the guest's memory, taken as one run of bytes.
class Scatter {
 public:
  void append(std::uint8_t* bytes, std::size_t size);
  std::size_t size() const { return size_; }

  void read(std::size_t offset, void* bytes, std::size_t count) const;
  void write(std::size_t offset, const void* bytes, std::size_t count) const;

  template <class T>
  T get(std::size_t offset = 0) const {
    T value{};
    read(offset, &value, sizeof value);
    return value;
  }
  template <class T>
  void put(std::size_t offset, const T& value) const {
    write(offset, &value, sizeof value);
  }

 private:
  template <class Visit>
  void visit(std::size_t offset, std::size_t count, Visit visitor) const;

  std::vector<std::pair<std::uint8_t*, std::size_t>> pieces_;
  std::size_t size_ = 0;
};

/// One request of the guest's.
struct Chain {
  std::uint16_t head = 0;
  Scatter readable;
  Scatter writable;
};

class Virtqueue {
 public:
  struct Layout {
    std::uint64_t descriptors = 0;
    std::uint64_t used = 0;
    std::uint64_t available = 0;
  };

  Virtqueue() = default;
  Virtqueue(GuestMemory memory, std::uint32_t size, const Layout& layout)
      : memory_(std::move(memory)), size_(size), layout_(layout) {}

  std::optional<Chain> pop();
  /// Returns a request, with the count of bytes written to it.
  void push(const Chain& chain, std::size_t written);

  bool owes_call = false;  ///< The guest has not been told of the last push().

 private:
  template <class T>
  T load(std::uint64_t address) const {
    T value{};
    std::memcpy(&value, memory_.at(address, sizeof value), sizeof value);
    return value;
  }
  void follow(Chain& chain) const;

  GuestMemory memory_;
  std::uint32_t size_ = 0;
  Layout layout_;
  std::uint16_t popped_ = 0;
  std::uint16_t pushed_ = 0;
};

/// A virtio device on the board.
class Device {
 public:
  explicit Device(std::size_t queue_count) : queues(queue_count) {}
  virtual ~Device() = default;

  /// Its own feature bits.
  virtual std::uint64_t features() const { return 0; }
  virtual std::vector<std::uint8_t> configuration() const { return {}; }

  /// Takes new requests. Called whenever the guest stops.
  virtual void serve() = 0;
  /// Called after each of the board's events.
  virtual void watch() {}
  /// The driver is setting the rings up, so any request in hand is void.
  virtual void forget() {}

  std::vector<Virtqueue> queues;
};

}  // namespace advsim::uml
