#include "advsim/testbenches/frontends/exec/server.hpp"

#include <linux/i2c-dev.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace advsim::command {

namespace {

using namespace std::chrono_literals;

constexpr Time one_ns = nanoseconds(1);
/// Well within what Time can count.
constexpr Time last_time = seconds(1) * 30 * 24 * 3600;

template <class T>
bool unpack(const I2cBytes& bytes, std::size_t offset, T& value) {
  if (bytes.size() < offset + sizeof value) return false;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return true;
}

template <class T>
I2cBytes packed(const T& value) {
  I2cBytes bytes(sizeof value);
  std::memcpy(bytes.data(), &value, sizeof value);
  return bytes;
}

int answer_rdwr(I2cDevFile& file, std::size_t count, I2cBytes& payload) {
  if (count == 0 || count > I2C_RDWR_IOCTL_MAX_MSGS) return -EINVAL;
  std::vector<LinuxMessage> messages;
  std::size_t offset = count * sizeof(ExecMessage);
  for (std::size_t i = 0; i < count; ++i) {
    ExecMessage one{};
    if (!unpack(payload, i * sizeof one, one) || offset + one.length > payload.size())
      return -EINVAL;
    const std::uint8_t* bytes = payload.data() + offset;
    messages.push_back({one.address, one.flags, {bytes, bytes + one.length}});
    offset += one.length;
  }
  const int result = file.rdwr(messages);
  payload.clear();
  for (const LinuxMessage& one : messages) {
    if ((one.flags & I2C_M_RD) != 0)
      payload.insert(payload.end(), one.bytes.begin(), one.bytes.end());
  }
  return result;
}

}  // namespace

ExecServer::ExecServer(BoardSession& bench, const std::filesystem::path& socket_path)
    : bench_(bench),
      listener_(checked_call(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), "socket")),
      epoch_(std::chrono::system_clock::now().time_since_epoch() / 1ns -
             bench.board().now() / one_ns) {
  sockaddr_un address{};
  address.sun_family = AF_UNIX;
  socket_path.string().copy(address.sun_path, sizeof address.sun_path - 1);
  checked_call(bind(listener_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address),
               socket_path.c_str());
  checked_call(listen(listener_.get(), SOMAXCONN), "listen");
}

// A sleep passes at once if the rest of the program is waiting too. Otherwise it is held back, for
// as long as it would really take, so that a watchdog does not outrun the work that it guards.
void ExecServer::serve(Child& child) {
  Board& board = bench_.board();
  bool all_waiting = false;
  auto patience = 0us;
  while (!child.status()) {
    const bool stirred = take_events(child, std::exchange(patience, 0us));
    if (wake_sleepers() || stirred) {
      all_waiting = false;
      continue;
    }
    const auto first = std::min_element(
        connections_.begin(), connections_.end(),
        [](const Connection& a, const Connection& b) { return a.wakes < b.wakes; });
    if (first == connections_.end() || first->wakes == never) {
      patience = -1us;
    } else if (all_waiting || WallClock::now() >= first->really_wakes) {
      // In slices, so that a signal or another thread's request is soon seen.
      const Time slice_end = std::max(board.now() + milliseconds(1), board.next_event());
      bench_.run_until(std::min(first->wakes, slice_end));
    } else {
      all_waiting = !child.busy(sleepers());
      if (!all_waiting) patience = 200us;
    }
  }
}

/// A negative `patience` has no end. True if anything happened.
bool ExecServer::take_events(Child& child, std::chrono::microseconds patience) {
  std::vector<pollfd> watched{{child.descriptor(), POLLIN, 0}, {listener_.get(), POLLIN, 0}};
  for (const Connection& one : connections_) watched.push_back({one.socket.get(), POLLIN, 0});
  const timespec timeout{0, static_cast<long>(patience / 1ns)};
  const int ready =
      ppoll(watched.data(), watched.size(), patience < 0us ? nullptr : &timeout, nullptr);
  if (ready < 0 && errno == EINTR) return true;
  if (checked_call(ready, "poll") == 0) return false;

  auto event = watched.begin() + 2;
  for (Connection& one : connections_) {
    if (event++->revents != 0) receive(one);
  }
  if (watched[1].revents != 0) {
    const int accepted = accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC);
    connections_.push_back({Descriptor(checked_call(accepted, "accept"))});
  }
  if (watched[0].revents != 0) child.follow();
  return true;
}

void ExecServer::receive(Connection& connection) {
  std::array<std::uint8_t, 4096> buffer;
  const ssize_t count = recv(connection.socket.get(), buffer.data(), buffer.size(), 0);
  connection.done = count <= 0;  // Such as a sleeper that a signal has woken.
  if (connection.done) return;
  I2cBytes& bytes = connection.received;
  bytes.insert(bytes.end(), buffer.begin(), buffer.begin() + count);
  ExecRequest request{};
  if (unpack(bytes, 0, request) && bytes.size() == sizeof request + request.size) {
    answer(connection, request, {bytes.begin() + sizeof request, bytes.end()});
  }
}

void ExecServer::answer(Connection& connection, const ExecRequest& request, I2cBytes payload) {
  if (request.operation == exec_now) {
    reply(connection, 0);
  } else if (request.operation == exec_sleep) {
    if (request.value > last_time / one_ns) {
      throw std::runtime_error("the program has slept for 30 simulated days, which is the limit");
    }
    connection.wakes = std::max<Time>(request.value, 0) * one_ns;
    connection.really_wakes =
        WallClock::now() + (connection.wakes - bench_.board().now()) / one_ns * 1ns;
    connection.thread = static_cast<pid_t>(request.who);
  } else {
    const int result = use_file(request, payload);
    reply(connection, result, result < 0 ? I2cBytes() : payload);
  }
}

/// `payload` becomes the reply's.
int ExecServer::use_file(const ExecRequest& request, I2cBytes& payload) {
  if (request.operation == exec_open) {
    files_.insert_or_assign(request.who, I2cDevFile(bench_, static_cast<int>(request.value)));
    return 0;
  }
  const auto found = files_.find(request.who);
  if (found == files_.end()) return -ENODEV;
  I2cDevFile& file = found->second;
  switch (request.operation) {
    case exec_option: {
      ExecOption option{};
      return unpack(std::exchange(payload, {}), 0, option) ? file.set_option(option) : -EINVAL;
    }
    case exec_read:
      payload.resize(std::min<std::size_t>(request.value, exec_most_bytes));
      return file.read(payload);
    case exec_write: return file.write(std::exchange(payload, {}));
    case exec_rdwr: return answer_rdwr(file, request.value, payload);
    case exec_smbus: {
      ExecSmbus call{};
      const int result = unpack(payload, 0, call) ? file.smbus(call) : -EINVAL;
      payload = packed(call.data);
      return result;
    }
    default: return -EINVAL;
  }
}

void ExecServer::reply(Connection& connection, int result, const I2cBytes& payload) {
  // Rounded up, so that no sleep from then on is short.
  const std::int64_t now = (bench_.board().now() + one_ns - 1) / one_ns;
  I2cBytes bytes =
      packed(ExecReply{result, static_cast<std::uint32_t>(payload.size()), now, epoch_});
  bytes.insert(bytes.end(), payload.begin(), payload.end());
  // It fails only if the process has gone, and that is the program's business.
  for (std::size_t sent = 0; sent < bytes.size();) {
    const ssize_t count =
        send(connection.socket.get(), bytes.data() + sent, bytes.size() - sent, MSG_NOSIGNAL);
    if (count < 0) break;
    sent += count;
  }
  connection.done = true;
}

/// Also drops the connections that are done with. True if any sleeper was due.
bool ExecServer::wake_sleepers() {
  bool woke = false;
  for (Connection& one : connections_) {
    if (one.done || one.wakes > bench_.board().now()) continue;
    reply(one, 0);
    woke = true;
  }
  connections_.remove_if([](const Connection& one) { return one.done; });
  return woke;
}

std::set<pid_t> ExecServer::sleepers() const {
  std::set<pid_t> threads;
  for (const Connection& one : connections_) threads.insert(one.thread);
  return threads;
}

}  // namespace advsim::command
