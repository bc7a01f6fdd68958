#include "advsim/stimuli/hdmi/record.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/hdmi/source.hpp"
#include "advsim/stimuli/hdmi/tmds/writer.hpp"

namespace advsim {

void write_tmds_frames(const std::string& path, const std::string& spec, HdmiSourceOptions options,
                       int frames) {
  if (frames < 1) throw InputError(path, fmt::format("cannot hold {} frames", frames));
  if (!Footage::accepts(spec)) throw InputError(spec, "is not a .png, a .y4m or a pattern:NAME");
  options.wait_for_hot_plug = false;
  HdmiSource source(spec, options);
  source.unplug(source.clock().edge(frames * options.mode.clocks_per_frame()));

  TmdsWriter writer(path);
  try {
    while (source.next_event() != never) {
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

}  // namespace advsim
