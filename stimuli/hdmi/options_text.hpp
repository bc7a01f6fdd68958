#pragma once

#include <string>
#include <string_view>

#include "advsim/stimuli/hdmi/options.hpp"

// The HDMI source's options as a command line spells them. Errors are InputErrors that name what
// would be valid.

namespace advsim {

/// A name that hdmi::find_mode() knows, or a custom size such as "64x16", "64x16i" or
/// "64x16@25MHz". Either may end in ",x2" to ",x10", for pixel repetition.
hdmi::Mode parse_hdmi_mode(std::string_view text);
HdmiFormat parse_hdmi_format(std::string_view name);
/// "tone", "tone8", "none" or a sound file's path.
HdmiAudio parse_hdmi_audio(std::string_view text);
/// "on", or a list of the items that hdcp_help() gives, such as "1.1,lost-frame=200ms".
HdcpOptions parse_hdcp(std::string_view text);

std::string_view to_string(HdmiFormat format);

// Lines for --help.
std::string hdmi_mode_help();
std::string hdmi_format_help();
std::string hdmi_audio_help();
std::string hdcp_help();

}  // namespace advsim
