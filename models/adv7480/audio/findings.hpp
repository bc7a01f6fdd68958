#pragma once

#include "advsim/models/core/finding.hpp"

namespace advsim::rules {

/// N and CTS ask for a sample rate outside 32 to 192 kHz, so the audio PLL does not lock.
inline constexpr Rule audio_rate{"AUDIO-RATE", Severity::warning};
/// Audio samples come without clock regeneration packets, so there is no audio clock.
inline constexpr Rule audio_no_acr{"AUDIO-NO-ACR", Severity::warning};
/// The source sends compressed, one-bit, DST or high-bit-rate audio; the part takes only PCM.
inline constexpr Rule audio_not_pcm{"AUDIO-NOT-PCM", Severity::warning};
/// An audio sample failed its parity check.
inline constexpr Rule audio_parity{"AUDIO-PARITY", Severity::warning};
/// Samples came faster than the regenerated clock took them, and some were lost.
inline constexpr Rule audio_fifo_overflow{"AUDIO-FIFO-OVERFLOW", Severity::warning};
/// Samples stopped, or came slower than the regenerated clock took them.
inline constexpr Rule audio_fifo_underflow{"AUDIO-FIFO-UNDERFLOW", Severity::warning};

/// I2S_SCLK runs faster than the data sheet allows, as it does in TDM mode above 48 kHz.
inline constexpr Rule i2s_sclk_limit{"I2S-SCLK-LIMIT", Severity::warning};
/// I2S_MCLK runs faster than the data sheet allows.
inline constexpr Rule i2s_mclk_limit{"I2S-MCLK-LIMIT", Severity::warning};
/// MCLK_FS_N or I2SBITWIDTH holds a value that leaves I2S_MCLK or I2S_SDATA still.
inline constexpr Rule i2s_setting{"I2S-SETTING", Severity::warning};
/// S/PDIF output is selected. It is not modelled: the port goes on sending PCM words.
inline constexpr Rule i2s_spdif{"I2S-SPDIF", Severity::warning};
/// There is sound on channels 3 to 8, which only TDM mode puts out.
inline constexpr Rule i2s_channels_dropped{"I2S-CHANNELS-DROPPED", Severity::note};

}  // namespace advsim::rules
