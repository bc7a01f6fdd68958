#include "bench.hpp"

#include <array>
#include <utility>

#include "advsim/models/core/input_error.hpp"

using namespace advsim;

namespace {

// In the order of their bits in soc.sv.
constexpr std::array i2c_flag_names{"nack", "mismatch", "stuck", "bad_rom"};
constexpr std::array video_flag_names{"ecc_corrected", "ecc_error",      "crc_error", "truncated",
                                      "sync_error",    "code_corrected", "code_error"};

Time present() { return static_cast<Time>(sc_core::sc_time_stamp().value()); }  // in ps

}  // namespace

Bench::Bench(const sc_core::sc_module_name& name, BoardSetup setup, int lanes) : sc_module(name) {
  std::visit([&](auto& board) { add_chip(board, lanes); }, setup);
  wire_soc();

  SC_HAS_PROCESS(Bench);
  SC_METHOD(take_video);
  sensitive << video_clk_.negedge_event();
  SC_METHOD(take_audio);
  sensitive << i2s_.signals.I2S_SCLK.negedge_event();
  SC_METHOD(take_i2c_flags);
  sensitive << i2c_flags_;
  SC_METHOD(release_reset);
  sensitive << clk_.negedge_event();
  dont_initialize();
}

void Bench::add_chip(Adv728xSetup& setup, int /*lanes*/) {
  Adv728xModule& chip = adv728x_.emplace("chip", setup.part, setup.chip);
  for (const Fault& fault : setup.faults) chip.inject(fault);
  wire_control(chip);
  chip.PWRDWN(pwrdwn_n_);
  for (auto& [source, pins] : setup.inputs) {
    auto& camera = cameras_.emplace_back(sc_core::sc_gen_unique_name("camera"), std::move(source));
    for (std::size_t i = 0; i < pins.size(); ++i) camera.runs[i](chip.AIN(pins[i]).samples);
  }
  if (part_info(setup.part).has_csi2) {
    listen_to(chip.mipi(), 1);
  } else {
    listen_to(chip.pixel_port());
  }
}

void Bench::add_chip(Adv7480Setup& setup, int lanes) {
  if (setup.mhl || setup.pixels) throw InputError("this bench feeds an ADV7480 from --hdmi only");
  Adv7480Module& chip = adv7480_.emplace("chip", setup.chip);
  for (const Fault& fault : setup.faults) chip.inject(fault);
  wire_control(chip);
  if (setup.hdmi) {
    HdmiSourceModule& player = player_.emplace("player", std::move(*setup.hdmi));
    join(five_volts_, player.five_volts, chip.RX_5V);
    join(hot_plug_, chip.HPD, player.hot_plug);
    tmds_.connect(player.tmds, chip.tmds, Level::tlm);
    player.targets(chip.ddc);
  }
  if (setup.watch_pixel_port) {
    listen_to(chip.pixel_out);
  } else {
    listen_to(chip.mipi, lanes);
  }
  i2s_.connect(chip.i2s, i2s_receiver_.emplace("i2s_receiver").in, Level::pins);
  i2s_receiver_->blocks(audio_in_);
}

template <class Chip>
void Bench::wire_control(Chip& chip) {
  chip.RESET(reset_n_);
  chip.ALSB(alsb_);
  i2c_.attach_slave(chip);
}

void Bench::listen_to(Bt656Outputs& port) {
  pixels_.connect(port, bt656_receiver_.emplace("receiver").in, Level::pins);
  bt656_receiver_->frames(frames_in_);
}

void Bench::listen_to(DphyOutputs& port, int lanes) {
  Csi2ReceiverOptions options;
  options.lanes = static_cast<int>(port.pins.D.size());
  mipi_.emplace("mipi", options.lanes);
  mipi_->connect(port, csi2_receiver_.emplace("receiver", options).in, Level::pins);
  csi2_receiver_->frames(frames_in_);
  lanes_.write(lanes);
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

  soc_.llc(pixels_.pins.LLC);
  for (int bit = 0; bit < 8; ++bit) soc_.p[bit](pixels_.pins.P[bit]);
  if (!mipi_) mipi_.emplace("mipi");
  soc_.clk_p(mipi_->pins.CLK.P);
  soc_.clk_n(mipi_->pins.CLK.N);
  soc_.clk_hs(mipi_->pins.CLK.HS);
  for (std::size_t lane = 0; lane < 4; ++lane) {
    auto* pair = lane < mipi_->pins.D.size() ? &mipi_->pins.D[lane] : nullptr;
    soc_.d_p[lane](pair != nullptr ? pair->P : low_);
    soc_.d_n[lane](pair != nullptr ? pair->N : low_);
    soc_.d_hs[lane](pair != nullptr ? pair->HS : low_);
  }
  soc_.i2s_sclk(i2s_.signals.I2S_SCLK);
  soc_.i2s_lrclk(i2s_.signals.I2S_LRCLK);
  soc_.i2s_sdata(i2s_.signals.I2S_SDATA);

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
  const bool has_source = player_ || !cameras_.empty();
  const bool locked = adv728x_ ? adv728x_->locked() && !adv728x_->free_running()
                               : adv7480_->locked() && !adv7480_->free_running();
  if (configured_ && (locked || !has_source)) frames.push_back(frame);
}

void Bench::diagnose() { adv728x_ ? adv728x_->diagnose() : adv7480_->diagnose(); }
