#include "tests/testbenches/frontends/regress/workspace.hpp"

#include <sys/stat.h>

#include <filesystem>

namespace advsim::test {

CommandResult Workspace::shell(const std::string& commands) const {
  const std::string prelude = R"sh(cd "$1" || exit; ulimit -c 0; PATH=${2%/*}:$PATH; advsim=${2##*/}
await() { for _ in {1..3000}; do "$@" && return; sleep 0.02; done; echo "still not $*"; exit 99; }
)sh";
  return run_command({"bash", "-c", prelude + commands, "bash", path(""), ADVSIM_PROGRAM});
}

void Workspace::scenario(const std::string& name, const std::string& body) const {
  std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
  write(name, "version: 1\n" + body + "\n");
}

void Workspace::quick(const std::string& name, const std::string& more) const {
  scenario(name, "chip: adv7281\nframes: 0\n" + more);
}

void Workspace::hanging(const std::string& name, const std::string& more) const {
  mkfifo(path("silent.s16").c_str(), 0600);
  quick(name, "ain1: " + path("silent.s16") + "\nrate: 27MHz\n" + more);
}

void Workspace::copy_fixture(const std::string& name) const {
  std::filesystem::copy(std::string(TEST_FOLDER) + "/" + name, path(""),
                        std::filesystem::copy_options::recursive);
}

std::string Workspace::junit(const std::string& xpath, const std::string& out) const {
  const std::string file = path(out + "/junit.xml");
  const std::string schema = std::string(TEST_FOLDER) + "/junit.xsd";
  const CommandResult validity = run_command({"xmllint", "--noout", "--schema", schema, file});
  if (validity.status != 0) return validity.output;
  std::string text = run_command({"xmllint", "--xpath", "string(" + xpath + ")", file}).output;
  if (!text.empty() && text.back() == '\n') text.pop_back();
  return text;
}

std::string Workspace::listing(const std::string& folder) const {
  return shell("find " + folder + " -mindepth 1 -printf '%P\\n' | LC_ALL=C sort").output;
}

}  // namespace advsim::test
