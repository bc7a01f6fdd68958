#pragma once

#include <string>

#include "tests/support/files.hpp"

namespace advsim::test {

/// A folder in which to be a user at a shell.
class Workspace : public TempDir {
 public:
  /// Bash runs the commands there. They find the program as $advsim, and may `await` a command.
  CommandResult shell(const std::string& commands) const;
  /// `advsim regress WORDS`
  CommandResult regress(const std::string& words) const {
    return shell("$advsim regress " + words);
  }

  /// Writes a scenario of version 1, in which `body` begins at line 2.
  void scenario(const std::string& name, const std::string& body) const;
  /// One that is over in an instant.
  void quick(const std::string& name, const std::string& more = "") const;
  /// One that waits for ever on its input.
  void hanging(const std::string& name, const std::string& more = "") const;
  /// Copies in what a folder beside these tests holds.
  void copy_fixture(const std::string& name) const;

  /// What libxml2 finds at an XPath in a regression's junit.xml, or why that is not valid.
  std::string junit(const std::string& xpath, const std::string& out = "out") const;
  /// Every path below a folder, sorted, one to a line.
  std::string listing(const std::string& folder) const;
};

}  // namespace advsim::test
