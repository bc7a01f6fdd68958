#pragma once

#include <string>

#include "advsim/stimuli/analog/encoder/settings_text.hpp"

namespace advsim::test {

/// The encoder's settings as the command line spells them.
inline EncoderSettings encoder_settings(const std::string& standard,
                                        const std::string& impairments = "",
                                        const std::string& vbi = "",
                                        const std::string& format = "cvbs") {
  EncoderSettings settings;
  settings.standard = parse_tv_standard(standard);
  settings.format = parse_signal_format(format);
  parse_impairments(impairments, settings.impairments);
  parse_vbi(vbi, settings.vbi);
  return settings;
}

}  // namespace advsim::test
