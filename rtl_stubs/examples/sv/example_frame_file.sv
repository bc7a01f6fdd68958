// Writes the first whole frame after `enable` to +video=FILE (frame.raw), with its fields woven.
`timescale 1ns / 1ps
module example_frame_file #(
    parameter int FIELDS = 2,
    parameter int BYTES = 1,     // in a clock
    parameter bit BGR = 1'b0     // the pixels come as B, G, R, and are written as R, G, B
) (
    input  logic               clk, enable,
    input  logic               frame_start,  // of the first field
    input  logic               field_end, line_start,
    input  logic [8*BYTES-1:0] data,
    input  logic [  BYTES-1:0] data_valid,
    output bit                 done
);
  byte unsigned bytes[$];
  int lines = 0, fields = -1;

  initial begin
    string name;
    int out, width;
    while (fields < FIELDS) begin
      @(posedge clk);
      if (fields < 0 && enable && frame_start) fields = 0;
      if (fields >= 0) begin
        if (line_start) lines++;
        for (int i = 0; i < BYTES; i++) if (data_valid[i]) bytes.push_back(data[8*i+:8]);
        if (field_end) fields++;
      end
    end

    if (!$value$plusargs("video=%s", name)) name = "frame.raw";
    out = $fopen(name, "wb");
    if (out == 0) $fatal(1, "cannot write %s", name);
    width = bytes.size() / lines;
    for (int row = 0; row < lines; row++) begin
      automatic int first = (row % FIELDS * ((lines + 1) / FIELDS) + row / FIELDS) * width;
      for (int x = 0; x < width; x++) $fwrite(out, "%c", bytes[first+(BGR ? x+2-x%3*2 : x)]);
    end
    $fclose(out);
    $display("%s: %0d lines of %0d bytes at %0.3f ms", name, lines, width, $realtime / 1e6);
    done = 1'b1;
  end
endmodule
