#include "advsim/stimuli/hdmi/transmitter.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/protocols/hdcp/link.hpp"
#include "advsim/stimuli/analog/findings.hpp"
#include "advsim/stimuli/hdmi/tmds/coder.hpp"

namespace advsim::hdmi_tx {

namespace {

PictureSize size_of(const hdmi::Mode& mode) { return {mode.width(), mode.height()}; }

Footage open_footage(const std::string& spec, const HdmiSourceOptions& options,
                     std::optional<Picture> still) {
  check_mode(options.mode);
  if (still) return {std::move(*still), size_of(options.mode)};
  return {spec, size_of(options.mode), options.mode.frame_clock(), options.loop};
}

}  // namespace

Transmitter::Transmitter(const std::string& spec, const HdmiSourceOptions& options)
    : Transmitter(spec, options, std::nullopt) {}

Transmitter::Transmitter(Picture still, const HdmiSourceOptions& options)
    : Transmitter("picture", options, std::move(still)) {}

Transmitter::Transmitter(std::string name, const HdmiSourceOptions& options,
                         std::optional<Picture> still)
    : name_(std::move(name)),
      options_(options),
      footage_(open_footage(name_, options, std::move(still))),
      encryptor_(options.hdcp.value_or(HdcpOptions{}), format() != HdmiFormat::dvi) {
  const HdmiAudio& audio = options.audio;
  if (format() == HdmiFormat::dvi) {
    if (!audio.file.empty()) throw InputError(audio.file, "DVI carries no audio");
  } else if (!audio.file.empty() || audio.tone_channels != 0) {
    audio_.emplace(Sound(audio, options.loop));
  }
  check(options.mode);
  restart(options.mode, 0);
}

void Transmitter::check(const hdmi::Mode& mode) const {
  check_mode(mode);
  if (options_.hdcp) check_room_for_hdcp(mode);
  if (format() == HdmiFormat::ycbcr422 && mode.width() % 2 != 0) {
    throw InputError("mode " + mode.name, "YCbCr 4:2:2 needs an even width");
  }
  if (audio_) audio_->check_room(mode, static_cast<int>(field_packets(false).size()));
}

std::optional<PcmFormat> Transmitter::audio_format() const {
  return audio_ ? std::optional(audio_->format()) : std::nullopt;
}

void Transmitter::restart(const hdmi::Mode& mode, Time origin) {
  played_before_ += options_.mode.tmds_clock().edge(lines_ * options_.mode.clocks_per_line());
  options_.mode = mode;
  footage_.resize(size_of(mode));
  if (audio_) audio_->restart(mode.tmds_clock());
  encryptor_.restart();
  origin_ = origin;
  lines_ = 0;
  picture_ = nullptr;
  waiting_.clear();
  sent_ = mode.clocks_per_line();
}

HdmiMatrix Transmitter::matrix() const {
  return options_.matrix.value_or(options_.mode.height() >= 720 ? HdmiMatrix::bt709
                                                                : HdmiMatrix::bt601);
}

// A Y4M file does not name its matrix, so it is taken to have the one that is sent.
PixelPacker Transmitter::make_packer() const {
  return {format(), footage_.is_video() ? matrix() : HdmiMatrix::bt601, matrix(),
          options_.mode.repetition};
}

hdmi::Packet Transmitter::describe_video() const {
  const hdmi::Mode& mode = options_.mode;
  AviFields fields;
  if (format() == HdmiFormat::ycbcr444 || format() == HdmiFormat::ycbcr422) {
    fields.encoding =
        format() == HdmiFormat::ycbcr444 ? hdmi::Encoding::ycbcr444 : hdmi::Encoding::ycbcr422;
    fields.colorimetry = matrix() == HdmiMatrix::bt601 ? 1 : 2;
  } else {
    fields.rgb_range = format() == HdmiFormat::rgb_limited ? 1 : 2;
  }
  if (mode.vic != 0) fields.aspect = mode.height() < 720 ? 1 : 2;
  fields.vic = mode.vic;
  fields.repetition = mode.repetition;
  return avi_infoframe(fields);
}

std::vector<hdmi::Packet> Transmitter::field_packets(bool av_mute) const {
  constexpr std::uint8_t general_pc = 9;
  std::vector<hdmi::Packet> packets{general_control(av_mute), describe_video()};
  if (audio_) packets.push_back(audio_infoframe(audio_->format().channels));
  packets.push_back(spd_infoframe("advsim", "HDMI source", general_pc));
  return packets;
}

void Transmitter::append(std::vector<std::uint32_t>& words, std::size_t count) {
  const std::size_t line_clocks = options_.mode.clocks_per_line();
  while (count > 0 && (sent_ < line_clocks || next_line())) {
    const bool in_blanking = sent_ < blanking_.size();
    const std::vector<std::uint32_t>& part = in_blanking               ? blanking_
                                             : encryptor_.encrypting() ? encrypted_row_
                                                                       : coded_rows_[row_];
    const std::size_t first = in_blanking ? sent_ : sent_ - blanking_.size();
    const std::size_t taken = std::min(count, part.size() - first);
    words.insert(words.end(), part.data() + first, part.data() + first + taken);
    sent_ += taken;
    count -= taken;
  }
}

bool Transmitter::next_line() {
  const hdmi::Mode& mode = options_.mode;
  const RasterLine line(mode, static_cast<int>(lines_ % mode.lines_per_frame()));
  const std::int64_t first_clock = lines_ * mode.clocks_per_line();
  const Time time = time_of(first_clock);
  // A video ends only here, so that its last picture is followed by a whole vertical blanking.
  if (line.row() == line.field() && !next_picture(line.field(), time)) return false;
  ++lines_;

  if (format() != HdmiFormat::dvi) gather_packets(line, time);
  code_blanking(line, first_clock);
  row_ = line.row();
  if (row_ >= 0) code_row(first_clock + static_cast<std::int64_t>(blanking_.size()));
  sent_ = 0;
  return true;
}

bool Transmitter::next_picture(int field, Time time) {
  const hdmi::Mode& mode = options_.mode;
  // Just inside the field, so that rounding cannot choose between two frames of a video.
  const std::int64_t fields = lines_ / mode.lines_per_frame() * mode.fields() + field;
  const Time shown = mode.tmds_clock().edge(fields * mode.clocks_per_frame() / mode.fields() + 2);
  const std::shared_ptr<const Picture> picture = footage_.at(played_before_ + shown);
  if (!footage_.damage().empty() && !std::exchange(damage_reported_, true)) {
    findings.push(rules::source_damaged(time, name_ + ": " + footage_.damage(), "", name_));
  }
  if (picture != picture_) {
    picture_ = picture;
    for (auto* rows : {&coded_rows_, &clear_rows_}) {
      rows->resize(mode.height());
      for (std::vector<std::uint32_t>& row : *rows) row.clear();
    }
  }
  return picture_ != nullptr;
}

Time Transmitter::time_of(std::int64_t clock) const {
  return origin_ + options_.mode.tmds_clock().edge(clock);
}

void Transmitter::code_blanking(const RasterLine& line, std::int64_t first_clock) {
  island_bits_.resize(island_.size());
  std::transform(island_.begin(), island_.end(), island_bits_.begin(), packet_bits);
  // An island ahead of the window has the key of the frame before.
  const std::optional<int> window = options_.hdcp ? line.window_start() : std::nullopt;
  const bool island_first = !window || line.island_start() < *window;
  if (island_first) encrypt_island();
  if (window) {
    window_ctl_ = encryptor_.begin_frame(time_of(first_clock), time_of(first_clock + *window),
                                         av_mute_.current());
  }
  if (!island_first) encrypt_island();

  line.code_blanking(island_bits_, format() != HdmiFormat::dvi, blanking_);
  if (options_.hdcp) line.code_window(window_ctl_, blanking_);
}

void Transmitter::encrypt_island() {
  if (!encryptor_.encrypting()) return;
  for (PacketBits& packet : island_bits_) {
    const std::uint32_t* keys = encryptor_.key_words(packet.size());
    for (std::size_t i = 0; i < packet.size(); ++i) {
      const hdcp::IslandKey key(keys[i]);
      packet[i] ^= static_cast<std::uint16_t>(key.channel1 | key.channel2 << 4 | key.header << 8);
    }
  }
}

void Transmitter::code_row(std::int64_t first_clock) {
  if (encryptor_.encrypting()) {
    if (clear_rows_[row_].empty()) make_packer().pack(*picture_, row_, clear_rows_[row_]);
    encrypted_row_ = clear_rows_[row_];
    encryptor_.encrypt_row(encrypted_row_, time_of(first_clock));
    code_video(encrypted_row_.data(), encrypted_row_.size());
  } else if (std::vector<std::uint32_t>& words = coded_rows_[row_]; words.empty()) {
    make_packer().pack(*picture_, row_, words);
    code_video(words.data(), words.size());
  }
}

void Transmitter::gather_packets(const RasterLine& line, Time time) {
  if (line.starts_vsync()) waiting_ = field_packets(av_mute_.at(time));
  const std::size_t slots = line.packet_slots();
  const auto end = waiting_.begin() + std::min(slots, waiting_.size());
  island_.assign(waiting_.begin(), end);
  waiting_.erase(waiting_.begin(), end);
  if (audio_)
    audio_->fill(island_, slots, lines_ * options_.mode.clocks_per_line(), time, findings);
}

}  // namespace advsim::hdmi_tx
