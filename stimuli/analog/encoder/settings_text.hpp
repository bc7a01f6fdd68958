#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/stimuli/analog/encoder/settings.hpp"

// The encoder's settings as a command line spells them. Errors are InputErrors that name what
// would be valid.

namespace advsim {

TvStandard parse_tv_standard(std::string_view name);
SignalFormat parse_signal_format(std::string_view name);
std::string_view to_string(TvStandard standard);
std::string_view to_string(SignalFormat format);

/// "noise=10mV,jitter=1us,monochrome". What the text does not name stays as it is.
void parse_impairments(std::string_view text, Impairments& impairments);
/// "cc=HELLO,wss=0x0008,rovi". What the text does not name stays as it is.
void parse_vbi(std::string_view text, VbiContent& vbi);

/// Gives each character its parity bit, and pads to a whole pair.
std::vector<std::uint8_t> caption_bytes(std::string_view text);

/// Throws unless every value is in range and suits the standard and the format.
void check_encoder_settings(const EncoderSettings& settings);

// A line for each name, for --help.
std::string tv_standard_help();
std::string signal_format_help();
std::string impairment_help();
std::string vbi_help();

}  // namespace advsim
