#include "advsim/testbenches/frontends/linux/vhost_user.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <stdexcept>

namespace advsim::uml {

namespace {

struct VhostHeader {
  static constexpr std::uint32_t version = 1;
  static constexpr std::uint32_t is_reply = 4;
  static constexpr std::uint32_t wants_reply = 8;

  std::uint32_t request;
  std::uint32_t flags;
  std::uint32_t size;
};

enum VhostRequest : std::uint32_t {
  get_features = 1,
  set_features = 2,
  set_owner = 3,
  set_mem_table = 5,
  set_vring_num = 8,
  set_vring_addr = 9,
  set_vring_base = 10,
  get_protocol_features = 15,
  set_protocol_features = 16,
  set_vring_enable = 18,
  set_backend_req_fd = 21,
  get_config = 24,
  vring_kick = 35,
};
constexpr std::uint32_t backend_vring_call = 4;
constexpr std::uint32_t longest_payload = 4096;

constexpr std::uint64_t bit(int number) { return std::uint64_t{1} << number; }
// INDIRECT_DESC, since a frame has more pages than a ring has entries; PROTOCOL_FEATURES;
// VERSION_1.
constexpr std::uint64_t transport_features = bit(28) | bit(30) | bit(32);
// REPLY_ACK, BACKEND_REQ, CONFIG and INBAND_NOTIFICATIONS.
constexpr std::uint64_t protocol_features = bit(3) | bit(5) | bit(9) | bit(14);

template <class T>
std::vector<std::uint8_t> bytes_of(const T& value) {
  std::vector<std::uint8_t> bytes(sizeof value);
  std::memcpy(bytes.data(), &value, sizeof value);
  return bytes;
}

void send_message(const Descriptor& socket, std::uint32_t request, std::uint32_t flags,
                  const std::vector<std::uint8_t>& payload) {
  const VhostHeader header{request, VhostHeader::version | flags,
                           static_cast<std::uint32_t>(payload.size())};
  std::vector<std::uint8_t> message(sizeof header + payload.size());
  std::memcpy(message.data(), &header, sizeof header);
  std::memcpy(message.data() + sizeof header, payload.data(), payload.size());
  send_bytes(socket, message.data(), message.size());
}

}  // namespace

void VhostUser::serve() {
  if (!port_.has_message()) return;
  const Descriptor& socket = port_.connection();
  VhostHeader header{};
  std::vector<Descriptor> files = receive_bytes(socket, &header, sizeof header);
  if (header.size > longest_payload)
    throw std::runtime_error("the guest sent an overlong vhost-user message");
  Bytes payload(header.size);
  receive_bytes(socket, payload.data(), payload.size());

  Bytes reply = answer(header.request, payload, files);
  if (reply.empty() && (header.flags & VhostHeader::wants_reply) != 0)
    reply = bytes_of(std::uint64_t{0});
  if (!reply.empty()) send_message(socket, header.request, VhostHeader::is_reply, reply);
}

VhostUser::Bytes VhostUser::answer(std::uint32_t request, Bytes& payload,
                                   std::vector<Descriptor>& files) {
  Scatter fields;
  fields.append(payload.data(), payload.size());
  switch (request) {
    case get_features: return bytes_of(transport_features | device_->features());
    case get_protocol_features: return bytes_of(protocol_features);
    case get_config: {
      constexpr std::size_t data = 12;  // After the offset, which is always 0, the size and flags.
      Bytes configuration = device_->configuration();
      configuration.resize(fields.get<std::uint32_t>(4));
      fields.write(data, configuration.data(), configuration.size());
      return payload;
    }
    case set_backend_req_fd: calls_ = std::move(files.at(0)); break;
    case set_mem_table: map_memory(fields, files.at(0)); break;
    case set_vring_num:
      sizes_.at(fields.get<std::uint32_t>()) = fields.get<std::uint32_t>(4);
      break;
    case set_vring_addr: {
      const auto queue = fields.get<std::uint32_t>();
      device_->queues.at(queue) = {memory_, sizes_.at(queue), fields.get<Virtqueue::Layout>(8)};
      break;
    }
    // Rings start at 0, and are looked at whenever the guest stops, kicked or not.
    case set_owner:
    case set_features:
    case set_protocol_features:
    case set_vring_base:
    case set_vring_enable:
    case vring_kick: break;
    default:
      throw std::runtime_error(
          fmt::format("the guest sent vhost-user request {}, which advsim lacks", request));
  }
  return {};
}

void VhostUser::map_memory(const Scatter& table, const Descriptor& file) {
  struct Region {
    std::uint64_t guest_address, size, user_address, offset;
  };
  const auto region = table.get<Region>(8);
  if (table.get<std::uint32_t>() != 1 || region.guest_address != region.user_address)
    throw std::runtime_error("the guest's memory is not one region at its own address");

  const std::size_t length = region.offset + region.size;
  void* start = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, file.number(), 0);
  checked(start == MAP_FAILED ? -1 : 0, "cannot map the guest's memory");
  device_->forget();
  for (Virtqueue& queue : device_->queues) queue = {};
  memory_ = {region.guest_address,
             region.size,
             {static_cast<std::uint8_t*>(start) + region.offset,
              [start, length](std::uint8_t* /*bytes*/) { munmap(start, length); }}};
}

void VhostUser::call(std::uint32_t queue) {
  send_message(calls_, backend_vring_call, VhostHeader::wants_reply,
               bytes_of(std::uint64_t{queue}));
}

void VhostUser::take_reply() {
  std::uint8_t reply[sizeof(VhostHeader) + sizeof(std::uint64_t)];
  receive_bytes(calls_, reply, sizeof reply);
}

}  // namespace advsim::uml
