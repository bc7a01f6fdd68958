#include "advsim/stimuli/hdmi/record.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <fstream>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/hdmi/symbols.hpp"
#include "advsim/stimuli/hdmi/source.hpp"
#include "advsim/stimuli/hdmi/tmds/writer.hpp"

namespace advsim {

void write_tmds_frames(const std::string& path, const std::string& spec, HdmiSourceOptions options,
                       int frames, const std::function<void()>& go_on) {
  if (frames < 1) throw InputError(path, fmt::format("cannot hold {} frames", frames));
  if (!Footage::accepts(spec)) throw InputError(spec, "is not a .png, a .y4m or a pattern:NAME");
  options.wait_for_hot_plug = false;
  HdmiSource source(spec, options);
  source.unplug(source.clock().edge(frames * options.mode.clocks_per_frame()));

  TmdsWriter writer(path);
  try {
    while (source.next_event() != never) {
      if (go_on) go_on();
      source.advance_to(source.next_event());
      source.runs.drain([&](const TmdsRun& run) { writer.write(run); });
    }
    if (source.ended()) {
      throw InputError(spec,
                       fmt::format("ends before {} frames: ask for fewer, or loop it", frames));
    }
    writer.close();
  } catch (...) {
    std::error_code ignored;
    if (is_regular_file(std::filesystem::symlink_status(path, ignored))) {
      std::filesystem::remove(path, ignored);
    }
    throw;
  }
}

// Every frame opens with the front porch: control characters with no preamble, and syncs that
// stand still.
bool begins_as_saved_frames(const std::filesystem::path& path) {
  std::array<std::uint32_t, 4> words{};
  std::ifstream file(path, std::ios::binary);
  if (!file.read(reinterpret_cast<char*>(words.data()), sizeof words)) return false;
  const std::uint32_t idle = hdmi::control_symbols[0];
  for (const std::uint32_t syncs : hdmi::control_symbols) {
    const std::uint32_t porch = syncs | idle << 10 | idle << 20;
    if (words == std::array{porch, porch, porch, porch}) return true;
  }
  return false;
}

}  // namespace advsim
