// An SoC with every receiver, and a strap that chooses the video port. +rom=FILE names its ROM.
`timescale 1ps / 1ps
module soc (
    input  logic        clk,            // 4 MHz
    input  logic        rst_n,
    input  logic [ 2:0] lanes,          // 1, 2 or 4 for CSI-2, and 0 for BT.656
    // Control
    input  logic        scl,
    input  logic        sda,
    output logic        scl_pull,
    output logic        sda_pull,
    output logic        chip_reset_n,
    output logic        chip_pwrdwn_n,
    output logic        chip_alsb,
    output logic        configured,
    output logic [ 3:0] i2c_flags,
    // The chip's outputs
    input  logic        llc,
    input  logic        p            [8],
    input  logic        clk_p,
    input  logic        clk_n,
    input  logic        clk_hs,
    input  logic        d_p          [4],
    input  logic        d_n          [4],
    input  logic        d_hs         [4],
    input  logic        i2s_sclk,
    input  logic        i2s_lrclk,
    input  logic        i2s_sdata,
    // To memory: sample as video_clk or i2s_sclk falls
    output logic        video_clk,
    output logic [31:0] video_data,
    output logic [ 3:0] video_valid,
    output logic [ 5:0] video_type,     // as in CSI-2
    output logic        field_start,
    output logic        field_end,
    output logic        line_start,
    output logic [ 6:0] video_flags,
    output logic [23:0] audio_sample,
    output logic        audio_right,
    output logic        audio_valid
);
  typedef struct packed {
    logic [31:0] data;
    logic [3:0] valid;
    logic [5:0] data_type;
    logic field_start, field_end, line_start;
    logic [6:0] flags;
  } video_t;

  advsim_i2c_master #(.CLK_HZ(4_000_000)) i2c (
      .*,
      .done    (configured),
      .nack    (i2c_flags[0]),
      .mismatch(i2c_flags[1]),
      .stuck   (i2c_flags[2]),
      .bad_rom (i2c_flags[3])
  );

  string rom_file;
  initial if ($value$plusargs("rom=%s", rom_file)) $readmemh(rom_file, i2c.rom);

  advsim_i2s_rx i2s (
      .sclk  (i2s_sclk),
      .rst_n,
      .lrclk (i2s_lrclk),
      .sdata (i2s_sdata),
      .sample(audio_sample),
      .right (audio_right),
      .valid (audio_valid)
  );

  // verilator lint_off PINCONNECTEMPTY
  video_t parallel;
  assign {parallel.data[31:8], parallel.valid[3:1], parallel.flags[4:0]} = '0;
  assign parallel.data_type = 6'h1E;
  advsim_bt656_rx bt656 (
      .llc,
      .rst_n,
      .p             ({p[7], p[6], p[5], p[4], p[3], p[2], p[1], p[0]}),
      .data          (parallel.data[7:0]),
      .data_valid    (parallel.valid[0]),
      .field         (),
      .field_start   (parallel.field_start),
      .field_end     (parallel.field_end),
      .line_start    (parallel.line_start),
      .line_end      (),
      .code_corrected(parallel.flags[5]),
      .code_error    (parallel.flags[6])
  );

  for (genvar size = 0; size < 3; size++) begin : g_csi2
    localparam int Lanes = 1 << size;
    logic byte_clk, is_video;
    logic [8*Lanes-1:0] lane_data, data;
    logic [Lanes-1:0] lane_p, lane_n, lane_hs, lane_valid, sync_error, data_valid;
    video_t video;

    for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
      assign {lane_p[lane], lane_n[lane], lane_hs[lane]} = {d_p[lane], d_n[lane], d_hs[lane]};
    end
    assign video.data = 32'(data);
    assign video.valid = is_video ? 4'(data_valid) : '0;
    assign video.flags[6:4] = {2'b00, |sync_error};

    advsim_dphy_rx #(.LANES(Lanes)) phy (
        .*,
        .clk_hs(clk_hs && lanes == 3'(Lanes)),
        .d_p   (lane_p),
        .d_n   (lane_n),
        .d_hs  (lane_hs)
    );
    advsim_csi2_rx #(.LANES(Lanes)) csi2 (
        .*,
        .virtual_channel(),
        .data_type      (video.data_type),
        .word_count     (),
        .header_valid   (),
        .frame_start    (video.field_start),
        .frame_end      (video.field_end),
        .line_start     (video.line_start),
        .line_end       (),
        .ecc_corrected  (video.flags[0]),
        .ecc_error      (video.flags[1]),
        .crc_error      (video.flags[2]),
        .truncated      (video.flags[3])
    );
  end
  // verilator lint_on PINCONNECTEMPTY

  video_t chosen;
  always_comb begin
    case (lanes)
      1: {video_clk, chosen} = {g_csi2[0].byte_clk, g_csi2[0].video};
      2: {video_clk, chosen} = {g_csi2[1].byte_clk, g_csi2[1].video};
      4: {video_clk, chosen} = {g_csi2[2].byte_clk, g_csi2[2].video};
      default: {video_clk, chosen} = {llc, parallel};
    endcase
  end
  assign {video_data, video_valid, video_type, field_start, field_end, line_start, video_flags} =
      chosen;
endmodule
