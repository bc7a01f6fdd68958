#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "advsim/testbenches/board/board.hpp"
#include "advsim/testbenches/board/options/later_requests.hpp"
#include "advsim/testbenches/frontends/linux/virtqueue.hpp"

namespace advsim::uml {

/// The far end of the guest's output, and of its `advsim-bench` command, which works the cables.
class ControlDevice : public Device {
 public:
  ControlDevice(Board& board, LaterRequests later)
      : Device(1), board_(&board), later_(std::move(later)) {}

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

  Board* board_;
  LaterRequests later_;
  std::optional<int> exit_status_;
};

}  // namespace advsim::uml
