// An ADV7480 receives HDMI. The SoC takes a frame of RGB off four CSI-2 lanes, and writes the first
// sound on I2S to +audio=FILE (audio.txt), a sample a line.
// Run it with +rom=soc/roms/adv7480-hdmi-rgb888-4lane.hex.
`timescale 1ns / 1ps
/* verilator lint_off PINMISSING */
module capture_hdmi;
  tri1 scl, sda;
  wire clk_p, clk_n, sclk, lrclk, sdata;
  wire [3:0] d_p, d_n;
  logic rst_n, chip_reset_n, chip_alsb, configured;
  example_host host (.scl, .sda, .rst_n, .chip_reset_n, .chip_alsb, .done(configured));

  adv7480 #(.OPTIONS("--hdmi pattern:bars --mode 64x16")) receiver (
      .RESET(chip_reset_n), .ALSB(chip_alsb), .SCLK(scl), .SDATA(sda),
      .CLKAP(clk_p), .DA0P(d_p[0]), .DA1P(d_p[1]), .DA2P(d_p[2]), .DA3P(d_p[3]),
      .CLKAN(clk_n), .DA0N(d_n[0]), .DA1N(d_n[1]), .DA2N(d_n[2]), .DA3N(d_n[3]),
      .I2S_SCLK(sclk), .I2S_LRCLK(lrclk), .I2S_SDATA(sdata));

  logic byte_clk;
  logic [31:0] lane_data, data;
  logic [3:0] lane_valid, data_valid;
  advsim_dphy_rx #(.LANES(4)) phy (
      .rst_n, .clk_p, .clk_n, .clk_hs(receiver.model.CLK_HS), .d_p, .d_n,
      .d_hs(receiver.model.D_HS), .byte_clk, .lane_data, .lane_valid);

  logic is_video, frame_start, frame_end, line_start, ecc_error, crc_error, saved;
  advsim_csi2_rx #(.LANES(4)) rx (
      .byte_clk, .rst_n, .lane_data, .lane_valid, .is_video, .data, .data_valid, .frame_start,
      .frame_end, .line_start, .ecc_error, .crc_error);

  bit locked = 1'b0;
  example_frame_file #(.FIELDS(1), .BYTES(4), .BGR(1'b1)) file (
      .clk(byte_clk), .enable(locked), .frame_start, .field_end(frame_end), .line_start, .data,
      .data_valid(is_video ? data_valid : '0), .done(saved));

  always @(posedge byte_clk) if (ecc_error || crc_error) $error("a packet is corrupt");

  logic signed [23:0] sample;
  logic right, valid;
  advsim_i2s_rx i2s (.*);

  int sound[$];  // left, then right
  always @(posedge sclk)
    if (valid && (sound.size() > 0 || (!right && sample != 0))) sound.push_back(int'(sample));

  initial begin
    string name;
    int out;
    wait (configured);
    while (!receiver.model.locked()) #1ms;
    #2ms locked = 1'b1;  // the chip's own picture gives way to the source's
    wait (saved);
    while (sound.size() < 96) #1ms;
    if (!$value$plusargs("audio=%s", name)) name = "audio.txt";
    out = $fopen(name, "w");
    if (out == 0) $fatal(1, "cannot write %s", name);
    foreach (sound[i]) $fdisplay(out, "%0d", sound[i]);
    $fclose(out);
    $finish;
  end

  initial begin
    repeat (500) #1ms;
    $fatal(1, "no frame for %0d reasons, or no sound for %0d", receiver.model.diagnose(),
           receiver.model.diagnose_audio());
  end
endmodule
