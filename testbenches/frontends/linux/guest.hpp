#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/linux/keeper.hpp"

namespace advsim::uml {

/// What to boot and run. Paths are absolute.
struct GuestJob {
  std::string kernel;  ///< The folder that scripts/linux-guest.sh makes.
  std::string dtb;
  std::vector<std::string> modules;
  std::string chip;
  std::string input;  ///< For the bridge to select, by its name in the device tree. May be empty.
  std::string out;    ///< May be empty.
  std::vector<std::string> program;
};

/// A User-Mode Linux system.
class Guest {
 public:
  /// Where the sockets must be listening before boot().
  const std::string& folder() const { return folder_.path(); }

  void boot(const GuestJob& job);
  bool ended() const { return !keeper_ || keeper_->ended(); }
  /// Copies the kernel's new messages to stderr.
  void relay();
  /// Leaves no process.
  void stop();

 private:
  Descriptor open_console() const;

  PrivateFolder folder_;
  Descriptor console_;  ///< A file, since a pipe that filled would change the guest's timing.
  std::optional<Keeper> keeper_;
};

}  // namespace advsim::uml
