// Takes active video off an 8-bit BT.656 port. Inputs are sampled, and outputs change, as LLC rises.
`timescale 1ps / 1ps
module advsim_bt656_rx (
    input  logic       llc,
    input  logic       rst_n,
    input  logic [7:0] p,
    output logic [7:0] data,            // Cb Y Cr Y
    output logic       data_valid,
    output logic       field,           // F: 0 in the odd field, and in progressive video
    output logic       field_start,     // this and the rest last one clock; with the first line_start
    output logic       field_end,       // as V rises after active lines
    output logic       line_start,      // before an active line's data
    output logic       line_end,        // after them
    output logic       code_corrected,  // a timing code had one wrong bit
    output logic       code_error       // it had more, and only ended the line
);
  function automatic logic [7:0] xy_of(input logic f, input logic v, input logic h);
    xy_of = {1'b1, f, v, h, v ^ h, f ^ h, f ^ v, f ^ v ^ h};
  endfunction

  logic [31:0] recent;  // the oldest byte on top
  logic [7:0] wrong_bits;
  logic [1:0] code_left;
  logic is_code, legal, exact, f, v, h, in_line, in_field, was_blank;

  assign is_code = recent[31:8] == 24'hFF0000;

  // The eight codes differ in at least four bits, so at most one is within a bit of XY.
  always_comb begin
    {legal, exact, f, v, h} = '0;
    for (int fvh = 0; fvh < 8; fvh++) begin
      wrong_bits = recent[7:0] ^ xy_of(fvh[2], fvh[1], fvh[0]);
      if ((wrong_bits & (wrong_bits - 1'b1)) == 0) begin
        {legal, exact, f, v, h} = {1'b1, wrong_bits == 0, fvh[2:0]};
      end
    end
  end

  always_ff @(posedge llc or negedge rst_n) begin
    if (!rst_n) begin
      {recent, code_left, in_line, in_field, was_blank, data, data_valid, field} <= '0;
      {field_start, field_end, line_start, line_end, code_corrected, code_error} <= '0;
    end else begin
      recent <= {recent[23:0], p};
      data <= recent[31:24];
      data_valid <= in_line && !is_code && code_left == 0;
      {field_start, field_end, line_start, line_end, code_corrected, code_error} <= '0;
      if (code_left != 0) code_left <= code_left - 1'b1;

      if (is_code) begin
        code_left <= 2'd3;
        in_line <= 1'b0;
        line_end <= in_line;
        code_corrected <= legal && !exact;
        code_error <= !legal;
        if (legal && v) begin
          was_blank <= 1'b1;
          in_field <= 1'b0;
          field_end <= in_field;
        end else if (legal && !h && was_blank) begin  // never join a field in its middle
          {in_line, in_field, line_start} <= '1;
          field_start <= !in_field;
          if (!in_field) field <= f;
        end
      end
    end
  end
endmodule
