// One program for every test of the modules, since each takes long to compile. +test= chooses.
// Its time unit and precision are both other than the modules'.
`timescale 1ns / 1fs
/* verilator lint_off PINMISSING */
module chips_bench;
  string test;
  initial if (!$value$plusargs("test=%s", test)) $fatal(1, "give +test=NAME");

  // +on= has a bit for each chip that is let out of reset, in the order below.
  bit [3:0] on = 0;
  initial void'($value$plusargs("on=%b", on));
  logic reset_n = 1'b0, pwrdwn_n = 1'b0, alsb = 1'b0, scl_high = 1'b1, sda_high = 1'b1;
  tri1 scl, sda;
  assign scl = scl_high ? 1'bz : 1'b0;
  assign sda = sda_high ? 1'bz : 1'b0;
  // A chip in reset would find fault with the others' transfers.
  wire [3:0] clock = {4{scl}} | ~on;

  wire llc;
  wire [7:0] p;
  tri1 intrq;
  real ain3 = 0.0, diag2 = 0.0;
  adv7282a #(.OPTIONS("--seed 5")) bt656 (
      .RESET(reset_n && on[0]), .PWRDWN(pwrdwn_n), .ALSB(alsb), .SCLK(clock[0]), .SDATA(sda),
      .LLC(llc), .P(p), .INTRQ(intrq), .AIN3(ain3), .DIAG2(diag2));

  wire clk_p, clk_n, d_p, d_n;
  tri0 [2:0] gpo;
  adv7281_m csi2 (
      .RESET(reset_n && on[1]), .PWRDWN(pwrdwn_n), .ALSB(alsb), .SCLK(clock[1]), .SDATA(sda),
      .CLKP(clk_p), .CLKN(clk_n), .D0P(d_p), .D0N(d_n), .GPO0(gpo[0]), .GPO1(gpo[1]), .GPO2(gpo[2]));

  // The same part as `bt656`, at the other address.
  adv7282a #(.OPTIONS("--seed 5")) twin (
      .RESET(reset_n && on[3]), .PWRDWN(pwrdwn_n), .ALSB(1'b1), .SCLK(clock[3]), .SDATA(sda));

  wire clka_p, clka_n, i2s_sclk, i2s_lrclk, i2s_sdata, i2s_mclk, hpd, llc_a, ddc_sda, cec;
  wire [3:0] da_p, da_n;
  wire [7:0] p_a;
  logic [31:5] walk = 27'(advsim_pkg::inputs_t'{SPI_CS: 1'b1, CEC: 1'b1, default: '0} >> 5);
  logic xtal = 1'b0, walking = 1'b0;
  bit powered = 1'b0;
  int raised = -1;  // the supply that is too high
  `define SUPPLY(N) (powered ? (N < 2 ? 3.3 : 1.8) + (raised == N ? 0.2 : 0.0) : 0.0)
  assign {cec, ddc_sda} = walk[11:10];
  assign llc_a = walking ? walk[15] : 1'bz;
  assign p_a = walking ? walk[23:16] : 8'bz;
  adv7480 hdmi (
      .RESET(reset_n && on[2]), .ALSB(alsb), .SCLK(clock[2]), .SDATA(sda), .HPD(hpd),
      .CLKAP(clka_p), .DA0P(da_p[0]), .DA1P(da_p[1]), .DA2P(da_p[2]), .DA3P(da_p[3]),
      .CLKAN(clka_n), .DA0N(da_n[0]), .DA1N(da_n[1]), .DA2N(da_n[2]), .DA3N(da_n[3]),
      .I2S_SCLK(i2s_sclk), .I2S_LRCLK(i2s_lrclk), .I2S_SDATA(i2s_sdata), .I2S_MCLK(i2s_mclk),
      .GND(walk[5]), .TEST(walk[6]), .CD_SENSE(walk[7]), .RX_5V(walk[8]), .DDC_SCL(walk[9]),
      .DDC_SDA(ddc_sda), .CEC(cec), .SPI_CS(walk[12]), .SPI_SCLK(walk[13]), .SPI_MOSI(walk[14]),
      .LLC(llc_a), .P(p_a), .RXCP(walk[24]), .RX0P(walk[25]), .RX1P(walk[26]), .RX2P(walk[27]),
      .RXCN(walk[28]), .RX0N(walk[29]), .RX1N(walk[30]), .RX2N(walk[31]), .XTALP(xtal),
      .DVDDIO(`SUPPLY(0)), .TVDD(`SUPPLY(1)), .DVDD(`SUPPLY(2)), .PVDD(`SUPPLY(3)), .AVDD(`SUPPLY(4)),
      .MVDD(`SUPPLY(5)), .CVDD(`SUPPLY(6)));

  advsim_i2c_checker i2c_check (.SCLK(scl), .SDATA(sda));
  advsim_reset_checker reset_check (.RESET(reset_n), .PWRDWN(pwrdwn_n), .SCLK(scl), .SDATA(sda));
  advsim_pixel_checker pixel_check (.LLC(llc), .P(p));
  advsim_spi_checker #(.MODE(0)) spi_check (
      .SPI_CS(walk[12]), .SPI_SCLK(walk[13]), .SPI_MOSI(walk[14]), .SPI_MISO(1'b1));
  advsim_i2s_checker i2s_check (
      .I2S_SCLK(i2s_sclk), .I2S_LRCLK(i2s_lrclk), .I2S_SDATA(i2s_sdata), .I2S_MCLK(i2s_mclk));
  advsim_dphy_checker #(.LANES(4)) dphy_check (
      .CLKP(clka_p), .CLKN(clka_n), .CLK_HS(hdmi.model.CLK_HS), .DP(da_p), .DN(da_n),
      .D_HS(hdmi.model.D_HS));

  // The host.

  realtime half = 1300ns;

  // Under Verilator 5.006, only a delay of type longint can exceed 32 bits of the precision.
  localparam longint Ms = 1_000_000;

  task automatic power_up();
    #(Ms) pwrdwn_n = 1'b1;
    #(5 * Ms) reset_n = 1'b1;
    #(5 * Ms);
  endtask

  task automatic clock_bit(input logic level, output logic seen);
    scl_high = 1'b0;
    #(half / 2) sda_high = level;
    #(half / 2) scl_high = 1'b1;
    #(half) seen = sda;
  endtask

  // A START, these bytes with a ninth clock each, and a STOP. `last` is the last as the wire had it.
  task automatic transfer(input logic [23:0] bytes, input int size, output logic [7:0] last);
    logic seen;
    #(half) sda_high = 1'b0;
    #(half);
    for (int i = 9 * size; i > 0; i--) begin
      clock_bit(i % 9 == 1 || bytes[i-2-(i-1)/9], seen);
      if (i % 9 != 1) last = {last[6:0], seen};
    end
    clock_bit(1'b0, seen);
    sda_high = 1'b1;
  endtask

  logic [7:0] value;
  task automatic write(logic [23:0] bytes);
    transfer(bytes, 3, value);
  endtask

  task automatic read(logic [15:0] bytes);
    for (int i = 0; i < 2; i++) transfer(i == 0 ? 24'(bytes) : 24'({bytes[15:9], 9'h1FF}), 2, value);
    $display("read %h %h", bytes, value);
  endtask

  // Replays +inputs=FILE, and logs the outputs to +outputs=FILE. Both have a time in ps and a
  // vector on each line.

  wire [47:0] outputs = {
    hpd, llc_a, p_a, i2s_mclk, i2s_sdata, i2s_lrclk, i2s_sclk,
    hdmi.model.D_HS, da_n, da_p, hdmi.model.CLK_HS, clka_n, clka_p,
    csi2.model.D_HS[0], d_n, d_p, csi2.model.CLK_HS, clk_n, clk_p, gpo[0], intrq, llc, p, 1'b0, sda
  };
  int log = 0;
  wire [31:0] word = {
    csi2.model.ppi.RxDataHS[0], 16'h0, csi2.model.ppi.RxValidHS[0], csi2.model.ppi.RxActiveHS[0],
    csi2.model.ppi.RxSyncHS[0], csi2.model.ppi.Stopstate[0], csi2.model.ppi.RxUlpsEsc[0],
    csi2.model.ppi.RxByteClkHS, csi2.model.ppi.RxClkActiveHS, csi2.model.ppi.CLK_Stopstate
  };
  always @(outputs or word or log)
    if (log != 0) $fdisplay(log, "%0d %h", longint'($realtime / 1ps), {word[31:24], word[7:0], outputs});

  task automatic replay();
    string name;
    int file;
    longint at, last = 1;
    logic [4:0] levels;
    void'($value$plusargs("inputs=%s", name));
    file = $fopen(name, "r");
    void'($value$plusargs("outputs=%s", name));
    log = $fopen(name, "w");
    while ($fscanf(file, "%d %h", at, levels) == 2) begin
      if (at - last >= 1000) #((at - last) / 1000);
      if ((at - last) % 1000 > 0) #((at - last) % 1000 * 1ps);
      if (at > last) last = at;
      {sda_high, scl_high, alsb, pwrdwn_n, reset_n} = levels;
    end
    $fflush(log);
  endtask

  int packets = 0, packet_size = 0, runs = 0;
  initial forever @(twin.model.packet) {packets, packet_size} = {packets + 1, twin.model.packet_bytes.size()};
  initial forever @(hdmi.model.audio) runs += hdmi.model.audio_words.size();

  `define SHOW(FIELD) begin \
    fields = '0; fields.FIELD = '1; $display("field %s %h", `"FIELD`", fields); end
  advsim_pkg::outputs_t fields;
  real worst;

  initial begin
    #0.001;
    case (test)
      "replay": replay();
      "two": begin
        power_up();
        for (int i = 0; i < 5; i++) write(24'({24'h420F00, 24'h400F00, 24'h420A12, 24'h42030C, 24'h421D40} >> 24 * (4 - i)));
        for (int i = 0; i < 2; i++) read({7'h20 + 7'(i), 9'h00A});
        #(90 * Ms) $display("locked %b %b", bt656.model.locked(), twin.model.locked());
        $display("reasons %b %b", bt656.model.diagnose() > 0, twin.model.diagnose() > 0);
        $display("packets %b of %0d", packets > 1000, packet_size);
        twin.model.inject("unplug");
        #(60 * Ms) $display("unplugged %b", twin.model.locked());
      end
      "hasty": begin
        half = 1200ns;
        #1us reset_n = 1'b1;
        write(24'h400F00);
        for (int i = 0; i < 20; i++) #10 walk[13:12] = {i[0], i == 19};
        #2us $display("counts %b %b %b %b", bt656.model.count("I2C-TIMING") > 0, i2c_check.model.count("I2C-TIMING") > 0, reset_check.model.count("I2C-TOO-EARLY") > 0, spi_check.model.count("SPI-TIMING") > 0);
        if (i2c_check.model.margin("I2C-TIMING:t2", worst)) $display("t2 %0.0f", worst);
      end
      "supplies": begin
        powered = 1'b1;
        power_up();
        $display("errors %0d", hdmi.model.errors());
        for (int i = 0; i < 7; i++) begin
          raised = i;
          #1us raised = -1;
          #1us;
        end
        repeat (2200) #18 xtal = !xtal;
        $display("errors %0d", hdmi.model.errors());
      end
      "layout": begin
        walking = 1'b1;
        for (int i = 5; i < 32; i++) begin
          walk = 27'(1) << (i - 5);
          #1 $display("input %0d %h", i, hdmi.model.in >> 5);
        end
        `SHOW(SDATA_PULL) `SHOW(DDC_SDA_PULL) `SHOW(CEC_PULL) `SHOW(INTRQ) `SHOW(INTRQ_OE)
        `SHOW(GPO) `SHOW(GPO_OE) `SHOW(VBUS_EN) `SHOW(TERMINATED) `SHOW(SPI_MISO) `SHOW(SPI_MISO_OE)
        ain3 = 0.3;
        diag2 = 1.5;
        #1 $display("volts %0.1f %0.1f", bt656.model.volts[2], bt656.model.volts[9]);
      end
      default: $fatal(1, "there is no test %s", test);
    endcase
    $display("audio %0d gpo %b", runs, gpo);
    $display("%s%s%s", pixel_check.model.margins(), i2s_check.model.margins(), dphy_check.model.margins());
    $finish;
  end
endmodule
