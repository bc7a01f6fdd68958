#pragma once

#include <string>

#include "advsim/stimuli/hdmi/options.hpp"

namespace advsim {

/// Saves whole frames of a picture, a video or a pattern as a .tmds file whose video loops without
/// a seam. Its clock is `options.mode.tmds_clock()`. Throws InputError, or std::system_error if
/// the file cannot be written; either way no short file is left.
void write_tmds_frames(const std::string& path, const std::string& spec, HdmiSourceOptions options,
                       int frames);

}  // namespace advsim
