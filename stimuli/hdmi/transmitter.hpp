#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "advsim/stimuli/files/picture/footage.hpp"
#include "advsim/stimuli/hdmi/audio_packer.hpp"
#include "advsim/stimuli/hdmi/hdcp/encryptor.hpp"
#include "advsim/stimuli/hdmi/pixels.hpp"
#include "advsim/stimuli/hdmi/raster.hpp"
#include "advsim/stimuli/hdmi/tmds/supply.hpp"

namespace advsim::hdmi_tx {

/// Makes the words of an HDMI or DVI signal, a line at a time.
class Transmitter : public TmdsSupply {
 public:
  /// Both throw InputError.
  Transmitter(const std::string& spec, const HdmiSourceOptions& options);
  Transmitter(Picture still, const HdmiSourceOptions& options);

  /// Throws InputError unless this format and audio can be sent in `mode`.
  void check(const hdmi::Mode& mode) const;

  /// Begins a frame at `origin`. Video and sound carry on from where they stopped.
  void restart(const hdmi::Mode& mode, Time origin);
  /// Takes effect at the first VSYNC whose line begins at or after `time`.
  void set_av_mute(Time time, bool mute) { av_mute_.set({time, mute}); }

  void append(std::vector<std::uint32_t>& words, std::size_t count) override;

  HdmiFormat format() const { return options_.format; }
  std::optional<PcmFormat> audio_format() const;
  /// Idle unless the options ask for HDCP.
  hdcp_tx::Encryptor& encryptor() { return encryptor_; }

  Outbox<Finding> findings;

 private:
  Transmitter(std::string name, const HdmiSourceOptions& options, std::optional<Picture> still);
  HdmiMatrix matrix() const;
  PixelPacker make_packer() const;
  hdmi::Packet describe_video() const;
  std::vector<hdmi::Packet> field_packets(bool av_mute) const;
  bool next_line();
  bool next_picture(int field, Time time);
  Time time_of(std::int64_t clock) const;
  void code_blanking(const RasterLine& line, std::int64_t first_clock);
  void encrypt_island();
  void code_row(std::int64_t first_clock);
  void gather_packets(const RasterLine& line, Time time);

  std::string name_;
  HdmiSourceOptions options_;  ///< With the present mode.
  Footage footage_;
  std::optional<AudioPacker> audio_;
  hdcp_tx::Encryptor encryptor_;
  Timeline<bool> av_mute_;
  bool damage_reported_ = false;

  Time origin_ = 0;
  Time played_before_ = 0;  ///< Of the footage, at origin_.
  std::int64_t lines_ = 0;  ///< Begun since origin_.
  std::shared_ptr<const Picture> picture_;
  std::vector<std::vector<std::uint32_t>> coded_rows_;  ///< Of picture_; empty until first sent.
  std::vector<std::vector<std::uint32_t>> clear_rows_;  ///< The same uncoded, for HDCP.
  std::vector<hdmi::Packet> waiting_;                   ///< Of this field's.
  std::vector<hdmi::Packet> island_;
  std::vector<PacketBits> island_bits_;
  int window_ctl_ = 0;  ///< What this field tells an HDCP receiver.

  // The line being sent.
  std::vector<std::uint32_t> blanking_;
  std::vector<std::uint32_t> encrypted_row_;
  int row_ = -1;
  std::size_t sent_ = 0;
};

}  // namespace advsim::hdmi_tx
