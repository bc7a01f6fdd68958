#include "bench.hpp"

#include <array>

using namespace advsim;

namespace {

// In the order of their bits in soc.sv.
constexpr std::array i2c_flag_names{"nack", "mismatch", "stuck", "bad_rom"};
constexpr std::array video_flag_names{"ecc_corrected", "ecc_error",      "crc_error", "truncated",
                                      "sync_error",    "code_corrected", "code_error"};

Time present() { return static_cast<Time>(sc_core::sc_time_stamp().value()); }  // in ps

}  // namespace

Bench::Bench(const sc_core::sc_module_name& name, const BenchOptions& options)
    : sc_module(name), has_source_(options.has_source) {
  if (is_adv728x(options.part)) {
    Adv728xModule& chip = adv728x_.emplace("chip", options.part, options.chip);
    add_board(chip, options.harness);
    chip.PWRDWN(pwrdwn_n_);
    const bool csi2 = part_info(options.part).has_csi2;
    wire_ports(csi2 ? nullptr : &chip.pixel_port(), csi2 ? &chip.mipi() : nullptr, nullptr);
    lanes_.write(1);
  } else {
    Adv7480Module& chip = adv7480_.emplace("chip", options.chip);
    add_board(chip, options.harness);
    wire_ports(&chip.pixel_out, &chip.mipi, &chip.i2s);
    lanes_.write(options.lanes);
  }
  // No lanes has the SoC take the pixel port.
  if (soc_.clk_p.get_interface() == &low_) lanes_.write(0);
  wire_soc();

  SC_HAS_PROCESS(Bench);
  SC_METHOD(take_video);
  sensitive << video_clk_.negedge_event();
  SC_METHOD(take_audio);
  sensitive << soc_.i2s_sclk.neg();
  SC_METHOD(take_i2c_flags);
  sensitive << i2c_flags_;
  SC_METHOD(release_reset);
  sensitive << clk_.negedge_event();
  dont_initialize();
}

template <class Chip>
void Bench::add_board(Chip& chip, const std::string& options) {
  Harness& board = board_.emplace("board", chip, options + " --video-level pins --audio-level pins",
                                  HarnessParts{/*host=*/false});
  board.frames(frames_in_);
  board.audio(audio_in_);
  chip.RESET(reset_n_);
  chip.ALSB(alsb_);
  i2c_.attach_slave(chip);
}

sc_core::sc_signal_in_if<bool>& Bench::wire_of(OutPin<bool>* pin) {
  if (pin == nullptr || pin->get_interface() == nullptr) return low_;
  return *(*pin)[0];
}

void Bench::wire_ports(Bt656Outputs* pixels, DphyOutputs* mipi, I2sOutputs* i2s) {
  soc_.llc(wire_of(pixels != nullptr ? &pixels->pins.LLC : nullptr));
  for (int bit = 0; bit < 8; ++bit)
    soc_.p[bit](wire_of(pixels != nullptr ? &pixels->pins.P[bit] : nullptr));

  const auto wire_pair = [this](DphyPinGroup<OutPin>::Pair* pair, auto& p, auto& n, auto& hs) {
    p(wire_of(pair != nullptr ? &pair->P : nullptr));
    n(wire_of(pair != nullptr ? &pair->N : nullptr));
    hs(wire_of(pair != nullptr ? &pair->HS : nullptr));
  };
  wire_pair(mipi != nullptr ? &mipi->pins.CLK : nullptr, soc_.clk_p, soc_.clk_n, soc_.clk_hs);
  for (std::size_t lane = 0; lane < 4; ++lane) {
    const bool present = mipi != nullptr && lane < mipi->pins.D.size();
    wire_pair(present ? &mipi->pins.D[lane] : nullptr, soc_.d_p[lane], soc_.d_n[lane],
              soc_.d_hs[lane]);
  }

  soc_.i2s_sclk(wire_of(i2s != nullptr ? &i2s->pins.I2S_SCLK : nullptr));
  soc_.i2s_lrclk(wire_of(i2s != nullptr ? &i2s->pins.I2S_LRCLK : nullptr));
  soc_.i2s_sdata(wire_of(i2s != nullptr ? &i2s->pins.I2S_SDATA : nullptr));
}

void Bench::wire_soc() {
  soc_.clk(clk_);
  soc_.rst_n(rst_n_);
  soc_.lanes(lanes_);

  soc_.scl(i2c_.SCLK);
  soc_.sda(i2c_.SDATA);
  soc_.scl_pull(i2c_.new_sclk_pull());
  soc_.sda_pull(i2c_.new_sdata_pull());
  soc_.chip_reset_n(reset_n_);
  soc_.chip_pwrdwn_n(pwrdwn_n_);
  soc_.chip_alsb(alsb_);
  soc_.configured(configured_);
  soc_.i2c_flags(i2c_flags_);

  soc_.video_clk(video_clk_);
  soc_.video_data(video_data_);
  soc_.video_valid(video_valid_);
  soc_.video_type(video_type_);
  soc_.field_start(field_start_);
  soc_.field_end(field_end_);
  soc_.line_start(line_start_);
  soc_.video_flags(video_flags_);
  soc_.audio_sample(audio_sample_);
  soc_.audio_right(audio_right_);
  soc_.audio_valid(audio_valid_);
}

void Bench::release_reset() {
  rst_n_.write(true);
  next_trigger(rst_n_.negedge_event());
}

void Bench::take_video() {
  for (std::size_t bit = 0; video_flags_.read() >> bit != 0; ++bit) {
    if ((video_flags_.read() >> bit & 1) != 0) ++rtl_flags[video_flag_names.at(bit)];
  }
  if (field_start_) rtl.fields.emplace_back().start = present();
  if (rtl.fields.empty() || rtl.fields.back().ended) return;

  Capture::Field& field = rtl.fields.back();
  if (line_start_) {
    field.data_type = static_cast<int>(video_type_.read());
    field.lines.emplace_back();
  }
  for (int byte = 0; (video_valid_.read() >> byte & 1) != 0; ++byte) {
    field.lines.back().push_back(static_cast<std::uint8_t>(video_data_.read() >> 8 * byte));
  }
  field.ended = field_end_;
}

void Bench::take_audio() {
  if (!audio_valid_) return;
  const auto value = static_cast<std::int32_t>(audio_sample_.read() << 8);
  rtl.samples.push_back({present(), audio_right_, value});
}

void Bench::take_i2c_flags() {
  for (std::size_t bit = 0; bit < i2c_flag_names.size(); ++bit) {
    if ((i2c_flags_.read() >> bit & 1) != 0) rtl_flags[i2c_flag_names.at(bit)] = 1;
  }
}

void Bench::take_frame(const Frame& frame) {
  const bool locked = adv728x_ ? adv728x_->locked() && !adv728x_->free_running()
                               : adv7480_->locked() && !adv7480_->free_running();
  if (configured_ && (locked || !has_source_)) frames.push_back(frame);
}
