#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace advsim::uml {

namespace {

struct RingDescriptor {
  static constexpr std::uint16_t has_next = 1;
  static constexpr std::uint16_t writable = 2;
  static constexpr std::uint16_t indirect = 4;

  std::uint64_t address;
  std::uint32_t size;
  std::uint16_t flags;
  std::uint16_t next;
};

// Both rings begin with 16 bits of flags and a 16-bit index.
constexpr std::uint64_t ring_index = 2;
constexpr std::uint64_t ring_entries = 4;

}  // namespace

std::uint8_t* GuestMemory::at(std::uint64_t start, std::uint64_t count) const {
  if (start < address || count > size || start - address > size - count)
    throw std::runtime_error("the guest gave a virtio buffer outside its memory");
  return bytes.get() + (start - address);
}

void Scatter::append(std::uint8_t* bytes, std::size_t size) {
  pieces_.emplace_back(bytes, size);
  size_ += size;
}

template <class Visit>
void Scatter::visit(std::size_t offset, std::size_t count, Visit visitor) const {
  if (offset > size_ || count > size_ - offset)
    throw std::runtime_error("the guest gave a virtio buffer that is too short");
  std::size_t done = 0;
  for (const auto& [bytes, size] : pieces_) {
    if (done == count) break;
    const std::size_t skipped = std::min(offset, size);
    const std::size_t part = std::min(size - skipped, count - done);
    visitor(bytes + skipped, done, part);
    offset -= skipped;
    done += part;
  }
}

void Scatter::read(std::size_t offset, void* bytes, std::size_t count) const {
  visit(offset, count, [bytes](const std::uint8_t* piece, std::size_t done, std::size_t part) {
    std::memcpy(static_cast<std::uint8_t*>(bytes) + done, piece, part);
  });
}

void Scatter::write(std::size_t offset, const void* bytes, std::size_t count) const {
  visit(offset, count, [bytes](std::uint8_t* piece, std::size_t done, std::size_t part) {
    std::memcpy(piece, static_cast<const std::uint8_t*>(bytes) + done, part);
  });
}

std::optional<Chain> Virtqueue::pop() {
  if (size_ == 0 || load<std::uint16_t>(layout_.available + ring_index) == popped_)
    return std::nullopt;
  Chain chain;
  const std::uint64_t slot = popped_++ % size_;
  chain.head = load<std::uint16_t>(layout_.available + ring_entries + 2 * slot);
  follow(chain);
  return chain;
}

void Virtqueue::follow(Chain& chain) const {
  std::uint64_t table = layout_.descriptors;
  std::uint32_t entries = size_;
  const auto entry = [&](std::uint32_t index) {
    if (index >= entries) throw std::runtime_error("the guest named a virtio descriptor it lacks");
    return load<RingDescriptor>(table + index * sizeof(RingDescriptor));
  };

  RingDescriptor descriptor = entry(chain.head);
  if ((descriptor.flags & RingDescriptor::indirect) != 0) {
    table = descriptor.address;
    entries = descriptor.size / sizeof(RingDescriptor);
    descriptor = entry(0);
  }
  for (std::uint32_t taken = 0; taken < entries; ++taken) {
    Scatter& side =
        (descriptor.flags & RingDescriptor::writable) != 0 ? chain.writable : chain.readable;
    side.append(memory_.at(descriptor.address, descriptor.size), descriptor.size);
    if ((descriptor.flags & RingDescriptor::has_next) == 0) return;
    descriptor = entry(descriptor.next);
  }
  throw std::runtime_error("the guest's virtio descriptors form a loop");
}

void Virtqueue::push(const Chain& chain, std::size_t written) {
  const std::array<std::uint32_t, 2> entry{chain.head, static_cast<std::uint32_t>(written)};
  const std::uint64_t slot = pushed_++ % size_;
  std::memcpy(memory_.at(layout_.used + ring_entries + slot * sizeof entry, sizeof entry), &entry,
              sizeof entry);
  std::memcpy(memory_.at(layout_.used + ring_index, sizeof pushed_), &pushed_, sizeof pushed_);
  owes_call = true;
}

}  // namespace advsim::uml
