#include "tests/models/adv728x/vdp/hacktv_vbi.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace advsim::test {

namespace {

void run_or_throw(const std::vector<std::string>& command) {
  const CommandResult result = run_command(command);
  if (result.status != 0) throw std::runtime_error(command[0] + " failed: " + result.output);
}

std::string page_file(const std::vector<std::string>& rows) {
  std::string text = "DE,advsim\r\nPN,10000\r\nSC,0000\r\nPS,8000\r\n";
  for (std::size_t i = 0; i < rows.size(); ++i) text += fmt::format("OL,{},{}\r\n", i + 1, rows[i]);
  return text;
}

}  // namespace

std::string make_hacktv_vbi(const TempDir& folder, const HacktvVbi& signal) {
  // hacktv drops the last frame.
  const std::string video = folder.path("vbi.y4m");
  run_or_throw({"ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i", "testsrc2=s=384x288:r=25",
                "-frames:v", std::to_string(signal.frames + 1), "-pix_fmt", "yuv420p", video});

  std::string path = folder.path("vbi.s16");
  std::vector<std::string> command{
      "hacktv", "-m",    "pal", "-s",          std::to_string(signal.rate),
      "-t",     "int16", "-o",  "file:" + path};
  if (!signal.wss.empty()) command.insert(command.end(), {"--wss", signal.wss});
  if (!signal.page_rows.empty()) {
    command.insert(command.end(),
                   {"--teletext", folder.write("100.tti", page_file(signal.page_rows))});
  } else if (!signal.raw_packets.empty()) {
    command.insert(command.end(),
                   {"--teletext", "raw:" + folder.write("vbi.t42", signal.raw_packets)});
  }
  command.push_back(video);
  run_or_throw(command);
  return path;
}

}  // namespace advsim::test
