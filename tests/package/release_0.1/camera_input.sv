module camera_input (input logic reset_n, pwrdwn_n, inout wire scl, sda, output wire llc, output wire [7:0] p);
  timeunit 1ns / 1ps;
  adv7282a #(.OPTIONS("--ain1 pattern:bars --standard pal")) decoder (
      .RESET(reset_n), .PWRDWN(pwrdwn_n), .SCLK(scl), .SDATA(sda), .LLC(llc), .P(p));
endmodule
