// CSI-2's packet layer, behind advsim_dphy_rx: one packet in each burst.
`timescale 1ps / 1ps
module advsim_csi2_rx #(
    parameter int LANES = 1  // 1, 2 or 4
) (
    input  logic               byte_clk,
    input  logic               rst_n,
    input  logic [8*LANES-1:0] lane_data,
    input  logic [  LANES-1:0] lane_valid,       // lanes may start one clock apart
    output logic [        1:0] virtual_channel,  // these four hold until the next header
    output logic [        5:0] data_type,
    output logic [       15:0] word_count,       // or a short packet's frame or line number
    output logic               is_video,         // the data type is YUV, RGB or RAW
    output logic [8*LANES-1:0] data,             // any long packet's payload, low byte first
    output logic [  LANES-1:0] data_valid,
    output logic               header_valid,     // this and the rest last one clock
    output logic               frame_start,
    output logic               frame_end,
    output logic               line_start,       // before a video packet's data
    output logic               line_end,         // with or after the last of them
    output logic               ecc_corrected,    // the header had one wrong bit
    output logic               ecc_error,        // it had more, and the packet is dropped
    output logic               crc_error,        // at the end of the packet
    output logic               truncated         // the burst ended before the packet did
);
  function automatic logic [7:0] ecc_of(input logic [23:0] bits);
    ecc_of = {2'b00, ^(bits & 24'hEFFC00), ^(bits & 24'hDF03F0), ^(bits & 24'hB8E38E),
              ^(bits & 24'h749A6D), ^(bits & 24'hF2555B), ^(bits & 24'hF12CB7)};
  endfunction

  // x^16 + x^12 + x^5 + 1, from bit 0, eight steps at once.
  function automatic logic [15:0] crc_after(input logic [15:0] crc_in, input logic [7:0] value);
    logic [7:0] fed;
    fed = crc_in[7:0] ^ value;
    fed = fed ^ {fed[3:0], 4'h0};
    crc_after = {fed, crc_in[15:8]} ^ {5'h00, fed, 3'h0} ^ {12'h000, fed[7:4]};
  endfunction

  typedef enum logic [1:0] {IDLE, HEADER, PAYLOAD, TRAIL} state_t;

  state_t state;
  logic [8*LANES-1:0] data_1, data_2, word;
  logic [LANES-1:0] valid_1, early;
  logic valid_2, in_burst;
  logic [16:0] bytes_left;  // of the header, or of the payload and its CRC
  logic [15:0] crc, next_crc;
  logic [31:0] header_so_far, header;
  logic [23:0] wrong_bit, fixed;
  logic [7:0] syndrome;
  logic last_word, usable, video_type;

  // A lane that started early is delayed by one more clock.
  always_comb begin
    next_crc = crc;
    for (int lane = 0; lane < LANES; lane++) begin
      word[8*lane+:8] = early[lane] ? data_2[8*lane+:8] : data_1[8*lane+:8];
      if (bytes_left > lane[16:0]) next_crc = crc_after(next_crc, word[8*lane+:8]);
    end
  end
  assign in_burst = early[0] ? valid_2 : valid_1[0];
  assign last_word = bytes_left <= 17'(LANES);

  assign header = 32'({word, header_so_far} >> 8 * LANES);
  assign syndrome = header[31:24] ^ ecc_of(header[23:0]);
  for (genvar at = 0; at < 24; at++) begin : g_syndrome
    assign wrong_bit[at] = syndrome == ecc_of(24'd1 << at);
  end
  assign fixed = header[23:0] ^ wrong_bit;
  assign usable = wrong_bit != 0 || (syndrome & (syndrome - 1'b1)) == 0;
  assign video_type = fixed[5:0] >= 6'h18 && fixed[5:0] <= 6'h2F;

  always_ff @(posedge byte_clk or negedge rst_n) begin
    if (!rst_n) begin
      state <= IDLE;
      {data_1, data_2, valid_1, valid_2, early, bytes_left, crc, header_so_far} <= '0;
      {virtual_channel, data_type, word_count, is_video, data, data_valid} <= '0;
      {header_valid, frame_start, frame_end, line_start, line_end} <= '0;
      {ecc_corrected, ecc_error, crc_error, truncated} <= '0;
    end else begin
      {data_2, data_1} <= {data_1, lane_data};
      {valid_2, valid_1} <= {valid_1[0], lane_valid};
      data <= word;
      bytes_left <= bytes_left - 17'(LANES);
      {data_valid, header_valid, frame_start, frame_end, line_start, line_end} <= '0;
      {ecc_corrected, ecc_error, crc_error, truncated} <= '0;

      case (state)
        IDLE:
        if (&lane_valid) begin
          early <= valid_1;
          bytes_left <= 17'd4;
          state <= HEADER;
        end

        HEADER: begin
          header_so_far <= header;
          if (!in_burst) begin
            truncated <= 1'b1;
            state <= TRAIL;
          end else if (last_word && !usable) begin
            ecc_error <= 1'b1;
            state <= TRAIL;
          end else if (last_word) begin
            {word_count, virtual_channel, data_type} <= fixed;
            header_valid <= 1'b1;
            ecc_corrected <= syndrome != 0;
            frame_start <= fixed[5:0] == 6'h00;
            frame_end <= fixed[5:0] == 6'h01;
            is_video <= video_type;
            line_start <= video_type;
            bytes_left <= {1'b0, fixed[23:8]} + 17'd2;
            crc <= 16'hFFFF;
            state <= fixed[5:4] == 0 ? TRAIL : PAYLOAD;
          end
        end

        PAYLOAD: begin
          crc <= next_crc;
          for (int lane = 0; lane < LANES; lane++) begin
            data_valid[lane] <= in_burst && bytes_left > lane[16:0] + 17'd2;
          end
          if (last_word || !in_burst) begin
            line_end <= is_video;
            truncated <= !in_burst;
            crc_error <= in_burst && next_crc != 0;  // a payload and its own CRC leave 0
            state <= TRAIL;
          end
        end

        TRAIL: if (lane_valid == 0) state <= IDLE;
      endcase
    end
  end
endmodule
