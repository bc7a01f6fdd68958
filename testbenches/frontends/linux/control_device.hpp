#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "advsim/testbenches/board/options/later_requests.hpp"
#include "advsim/testbenches/board/session/board_session.hpp"
#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::uml {

/// The far end of the guest's output, and of its `advsim-bench` command, which works the cables.
class ControlDevice : public Device {
 public:
  ControlDevice(BoardSession& bench, LaterRequests later)
      : Device(1), bench_(&bench), later_(std::move(later)) {}

  void serve() override;

  /// Takes the guest's output, with stdout or stderr.
  std::function<void(std::FILE*, std::string_view)> on_output;

  /// Returns what the command prints. Throws InputError.
  std::string obey(const std::vector<std::string>& words);

  /// Once the guest's program has ended.
  std::optional<int> exit_status() const { return exit_status_; }

 private:
  std::string reply_to(const std::string& command);
  std::string source_edid() const;

  BoardSession* bench_;
  LaterRequests later_;
  std::optional<int> exit_status_;
};

}  // namespace advsim::uml
