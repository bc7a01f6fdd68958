#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/adv7480/tmds/hdcp_port.hpp"
#include "advsim/models/adv7480/tmds/packet_assembler.hpp"
#include "advsim/models/adv7480/tmds/raster.hpp"

namespace advsim::tmds {

/// HDCP on the TMDS clock: finds which frames are encrypted, and undoes it. It outlasts the PLL's
/// lock, as an authentication does.
class Decryptor {
 public:
  void take(const HdcpGrant& grant);

  /// `edge` is the clock of VSYNC's leading edge.
  void on_vsync(std::int64_t edge);
  void on_hdmi_mode(Time time, bool on);
  void stop(Time time, Reporter& out);

  /// Call it for each stretch, ahead of the two below.
  void follow(const Stretch& stretch, const Span& span, bool av_mute, Reporter& out) {
    if (undecided_ || rekey_due_) watch(stretch, span, av_mute, out);
  }
  /// For a stretch of video, whose last words went to `columns` of `planes`.
  void decrypt_pixels(const Span& span, Raster::Columns columns, Planes& planes) {
    if (keyed_ || pj_due_) unmask_pixels(span, columns, planes);
  }
  /// Gives a stretch of a packet to `assembler`, in the clear.
  void decrypt_packet(const Stretch& stretch, PacketAssembler& assembler) {
    if (keyed_) return unmask_packet(stretch, assembler);
    assembler.put(stretch.packet_clock, stretch.count, stretch.packet_bits);
  }

  Outbox<Stamped<HdcpNews>> news;

 private:
  void watch(const Stretch& stretch, const Span& span, bool av_mute, Reporter& out);
  void watch_control(const Stretch& stretch, const Span& span, bool av_mute, Reporter& out);
  void begin_frame(bool encrypted, bool av_mute, Time time, Reporter& out);
  void unmask_pixels(const Span& span, Raster::Columns columns, Planes& planes);
  void unmask_packet(const Stretch& stretch, PacketAssembler& assembler);
  const std::uint32_t* key_words(std::int64_t count);
  void tell(Time time, HdcpNews::Kind kind, int value);

  HdcpGrant grant_;
  bool hdmi_mode_ = false;

  bool undecided_ = false;  ///< VSYNC has come, and nothing yet says if the frame is encrypted.
  std::int64_t vsync_edge_ = 0;
  std::int64_t signal_clocks_ = 0;

  bool keyed_ = false;      ///< The frame is encrypted, and the cipher has its key.
  bool advancing_ = false;  ///< Clear frames count too: ADVANCE_CIPHER.
  bool rekey_due_ = false;
  bool pj_due_ = false;
  std::vector<std::uint32_t> key_words_;
};

}  // namespace advsim::tmds
