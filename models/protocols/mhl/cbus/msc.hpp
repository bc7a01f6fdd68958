#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "advsim/models/protocols/mhl/cbus/link.hpp"

namespace advsim::mhl {

using Capabilities = std::array<std::uint8_t, 16>;
inline constexpr std::size_t scratchpad_bytes = 64;
inline constexpr std::size_t most_burst_bytes = 16;

struct Command {
  std::uint8_t opcode = 0;
  std::vector<std::uint8_t> operands{};
};

/// How many operands an opcode takes. WRITE_BURST has its bytes and an EOF after these.
std::size_t operand_count(std::uint8_t opcode);

/// As MSC_RESULT numbers them.
enum class Outcome { none, done, nack, abort, no_answer };

struct Reply {
  Command command;
  Outcome outcome = Outcome::none;
  std::uint8_t value = 0;
};

/// The MHL sideband channel at one end: it sends one command at a time, and answers the peer's.
class Msc {
 public:
  explicit Msc(Role role) : role_(role) {}

  /// Only while not busy(). After an ABORT either way it is held back for 2 s.
  void request(Time now, Command command);
  bool busy() const { return request_.has_value(); }

  void take(Time now, const Packet& packet);
  /// The link layer has given up on a packet of this channel.
  void link_failed();

  Time next_event() const;
  void step(Time now);

  // What the peer's commands read, and what its owner sets.
  Capabilities capabilities{};
  bool message_held = false;  ///< MSC_MSG gets a NACK.
  std::uint8_t ddc_error = 0;
  std::uint8_t msc_error = 0;

  Outbox<Packet> packets;
  Outbox<Command> accepted;  ///< The peer's commands that change something, with valid operands.
  Outbox<Reply> replies;
  Outbox<Finding> findings;

 private:
  void put(bool control, std::uint8_t payload) { packets.push({Channel::msc, control, payload}); }
  void take_reply(Time now, const Packet& packet);
  void end_request(Outcome outcome, std::uint8_t value = 0);
  void answer(Time now);
  void refuse(Time now, std::uint8_t error, std::string_view cause);

  Role role_;
  std::optional<Command> request_;
  Time send_at_ = never;
  Time reply_by_ = never;
  bool value_next_ = false;
  Time quiet_until_ = 0;

  Command incoming_;
  Time incoming_by_ = never;  ///< `never` between the peer's commands.
};

}  // namespace advsim::mhl
