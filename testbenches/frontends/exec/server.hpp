#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <list>
#include <map>

#include "advsim/testbenches/frontends/exec/child.hpp"
#include "advsim/testbenches/frontends/exec/i2c_dev.hpp"

namespace advsim::command {

/// Answers the preload library. Simulated time passes only in transfers and sleeps.
class ExecServer {
 public:
  ExecServer(BoardSession& bench, const std::filesystem::path& socket_path);

  /// Until the child has ended.
  void serve(Child& child);

 private:
  using WallClock = std::chrono::steady_clock;

  struct Connection {
    Descriptor socket;
    I2cBytes received{};
    bool done = false;

    // Of a sleep.
    Time wakes = never;
    WallClock::time_point really_wakes{};
    pid_t thread = 0;
  };

  bool take_events(Child& child, std::chrono::microseconds patience);
  void receive(Connection& connection);
  void answer(Connection& connection, const ExecRequest& request, I2cBytes payload);
  int use_file(const ExecRequest& request, I2cBytes& payload);
  void reply(Connection& connection, int result, const I2cBytes& payload = {});
  bool wake_sleepers();
  std::set<pid_t> sleepers() const;

  BoardSession& bench_;
  Descriptor listener_;
  std::int64_t epoch_;
  std::list<Connection> connections_;
  std::map<std::uint64_t, I2cDevFile> files_;  ///< By inode.
};

}  // namespace advsim::command
