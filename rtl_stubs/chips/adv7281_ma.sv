// The ADV7281-MA, for docs/systemverilog.md. scripts/docs.sh makes this file from the part table.
module adv7281_ma #(
    parameter string OPTIONS = ""  // as for `advsim run`, such as "--ain1 pattern:bars"
) (
    input  var real AIN1,
    input  var real AIN2,
    input  var real AIN3,
    input  var real AIN4,
    input  var real AIN5,
    input  var real AIN6,
    input  var real AIN7,
    input  var real AIN8,
    input  tri1 RESET,
    input  tri1 PWRDWN,
    input  tri0 ALSB,
    input  wire SCLK,
    inout  wire SDATA,
    output wire INTRQ,
    output wire GPO0,
    output wire GPO1,
    output wire GPO2,
    output wire CLKP,
    output wire CLKN,
    output wire D0P,
    output wire D0N,
    input  wire XTALN,
    output wire XTALP,
    output wire VREFP,
    output wire VREFN,
    input  var real DVDDIO,
    input  var real DVDD,
    input  var real PVDD,
    input  var real AVDD,
    input  var real MVDD,
    input  tri0 DGND,
    input  tri0 EPAD
);
  timeunit 1ps; timeprecision 1ps;

  /* verilator lint_off UNUSEDSIGNAL */
  advsim_pkg::outputs_t out;
  /* verilator lint_on UNUSEDSIGNAL */
  advsim_pkg::inputs_t in;
  assign in = '{RESET: RESET, PWRDWN: PWRDWN, ALSB: ALSB, SCLK: SCLK, SDATA: SDATA,
                GND: DGND | EPAD, default: '0};

  advsim_model #(.KIND("adv7281-ma"), .OPTIONS(OPTIONS)) model (.in, .crystal(XTALN), .out);

  always @(model.started,
           AIN1, AIN2, AIN3, AIN4, AIN5, AIN6, AIN7, AIN8, DVDDIO, DVDD, PVDD, AVDD, MVDD) begin
    model.sense_volts(advsim_pkg::Ain + 1, AIN1);
    model.sense_volts(advsim_pkg::Ain + 2, AIN2);
    model.sense_volts(advsim_pkg::Ain + 3, AIN3);
    model.sense_volts(advsim_pkg::Ain + 4, AIN4);
    model.sense_volts(advsim_pkg::Ain + 5, AIN5);
    model.sense_volts(advsim_pkg::Ain + 6, AIN6);
    model.sense_volts(advsim_pkg::Ain + 7, AIN7);
    model.sense_volts(advsim_pkg::Ain + 8, AIN8);
    model.sense_volts(advsim_pkg::Dvddio, DVDDIO);
    model.sense_volts(advsim_pkg::Dvdd, DVDD);
    model.sense_volts(advsim_pkg::Pvdd, PVDD);
    model.sense_volts(advsim_pkg::Avdd, AVDD);
    model.sense_volts(advsim_pkg::Mvdd, MVDD);
  end

  assign SDATA = out.SDATA_PULL ? 1'b0 : 1'bz;
  assign INTRQ = out.INTRQ_OE[0] ? out.INTRQ[0] : 1'bz;
  assign GPO0 = out.GPO_OE ? out.GPO[0] : 1'bz;
  assign GPO1 = out.GPO_OE ? out.GPO[1] : 1'bz;
  assign GPO2 = out.GPO_OE ? out.GPO[2] : 1'bz;
  assign CLKP = out.CLKP;
  assign CLKN = out.CLKN;
  assign D0P = out.DP[0];
  assign D0N = out.DN[0];
  assign XTALP = 1'bz;
  assign VREFP = 1'bz;
  assign VREFN = 1'bz;
endmodule
