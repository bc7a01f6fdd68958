#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "advsim/stimuli/hdmi/options.hpp"

namespace advsim {

/// Saves whole frames of a picture, a video or a pattern as a .tmds file whose video loops without
/// a seam. Its clock is `options.mode.tmds_clock()`. Throws InputError, or std::system_error if
/// the file cannot be written; either way no short file is left. Nor is one if `go_on` throws,
/// which is called between runs.
void write_tmds_frames(const std::string& path, const std::string& spec, HdmiSourceOptions options,
                       int frames, const std::function<void()>& go_on = {});

/// Whether a file begins as those do. A capture has no header that could say.
bool begins_as_saved_frames(const std::filesystem::path& path);

}  // namespace advsim
