// Powers a chip up and configures it over I2C, from a ROM that `advsim rom` makes.
// docs/systemverilog.md has the ROM's format.
`timescale 1ps / 1ps
module advsim_i2c_master #(
    parameter int CLK_HZ = 50_000_000,  // 4 MHz or more
    parameter int BUS_HZ = 400_000,     // 400 kHz or less
    parameter int ROM_WORDS = 2048,
    parameter ROM_FILE = ""             // if empty, a bench loads `rom` during reset
) (
    input  logic clk,
    input  logic rst_n,
    input  logic scl,            // the wires, as all devices sense them
    input  logic sda,
    output logic scl_pull,       // high pulls the wire low
    output logic sda_pull,
    output logic chip_reset_n,
    output logic chip_pwrdwn_n,
    output logic chip_alsb,
    output logic done,           // this and the rest stay high until reset
    output logic nack,           // a transfer was refused; the ROM goes on
    output logic mismatch,       // an expect or a poll failed; the ROM goes on
    output logic stuck,          // nine clocks did not free SDA; ends the ROM
    output logic bad_rom         // wrong version or unknown operation; ends the ROM
);
  // In clocks. The low time leaves 300 ns for the fall, and the high time is counted from when SCL
  // is seen high, so slow edges and clock stretching shorten nothing. High also times t3, t4 and t8.
  localparam int Period = (CLK_HZ + BUS_HZ - 1) / BUS_HZ;
  localparam int Low = (Period * (BUS_HZ > 100_000 ? 64 : 50) + 99) / 100;
  localparam int High = Period - Low;
  localparam int Hold = (Low + 3) / 4;
  localparam int Microsecond = (CLK_HZ + 999_999) / 1_000_000;
  localparam int TimerBits = $clog2(Period);
  localparam int AddressBits = $clog2(ROM_WORDS);

  localparam logic [23:0] Version = 24'hF00001;
  localparam logic [3:0] OpStart = 4'h1, OpWrite = 4'h2, OpRead = 4'h3, OpStop = 4'h4;
  localparam logic [3:0] OpDelay = 4'h5, OpPins = 4'h6, OpEnd = 4'hE;

  typedef enum logic [2:0] {FETCH, DECODE, FALL, DRIVE, RISE, SENSE, SAMPLE, PAUSE} state_t;

  logic [23:0] rom[ROM_WORDS];
  initial if (ROM_FILE != "") $readmemh(ROM_FILE, rom);

  state_t state;
  logic [AddressBits-1:0] address, transfer_address;
  logic [TimerBits-1:0] timer;
  logic [23:0] word;
  logic [19:0] pause_us, retries;
  logic [8:0] shift;  // a byte and its acknowledge
  logic [3:0] op, bits_left;
  logic [1:0] scl_sync, sda_sync;
  logic in_transfer, starting, abandoned, refused, differs;

  assign op = word[23:20];

  always_ff @(posedge clk) begin
    word <= rom[address];
    scl_sync <= {scl_sync[0], scl};
    sda_sync <= {sda_sync[0], sda};
  end

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      state <= FETCH;
      {address, transfer_address, timer, pause_us, retries, shift, bits_left} <= '0;
      {in_transfer, starting, abandoned, refused, differs} <= '0;
      {scl_pull, sda_pull, chip_reset_n, chip_pwrdwn_n, chip_alsb} <= '0;
      {done, nack, mismatch, stuck, bad_rom} <= '0;
    end else if (timer != 0) begin
      timer <= timer - 1'b1;
    end else if (!done) begin
      case (state)
        FETCH: state <= DECODE;

        DECODE: begin
          state <= FETCH;
          if (address == 0) begin
            if (word == Version) address <= address + 1'b1;
            else {done, bad_rom} <= '1;
          end else begin
            case (op)
              OpStart, OpWrite, OpRead: begin
                shift <= op == OpRead ? {8'hFF, word[16]} : {word[7:0], 1'b1};
                bits_left <= 4'd9;
                starting <= op == OpStart && !abandoned;
                in_transfer <= 1'b1;
                if (!in_transfer) transfer_address <= address;
                if (abandoned) address <= address + 1'b1;
                else state <= in_transfer ? FALL : SENSE;
              end
              OpStop: state <= FALL;
              OpDelay: begin
                pause_us <= word[19:0];
                address <= address + 1'b1;
                state <= PAUSE;
              end
              OpPins: begin
                {chip_alsb, chip_pwrdwn_n, chip_reset_n} <= word[2:0];
                address <= address + 1'b1;
              end
              OpEnd: done <= 1'b1;
              default: {done, bad_rom} <= '1;
            endcase
          end
        end

        FALL: begin
          scl_pull <= 1'b1;
          timer <= TimerBits'(Hold - 1);
          state <= DRIVE;
        end

        DRIVE: begin
          sda_pull <= op == OpStop || !(starting || shift[8]);
          timer <= TimerBits'(Low - Hold - 1);
          state <= RISE;
        end

        RISE: begin
          scl_pull <= 1'b0;
          state <= SENSE;
        end

        SENSE:
        if (scl_sync[1]) begin
          timer <= TimerBits'(High - 1);
          state <= SAMPLE;
        end

        SAMPLE: begin
          state <= FALL;
          bits_left <= bits_left - 1'b1;
          if (starting) begin
            // While a slave holds SDA low, each pass is one more clock to free it.
            if (sda_sync[1]) begin
              sda_pull <= 1'b1;
              starting <= 1'b0;
              bits_left <= 4'd9;
              timer <= TimerBits'(High - 1);
            end else if (bits_left == 0) begin
              {done, stuck} <= '1;
            end
          end else if (op == OpStop) begin
            sda_pull <= 1'b0;
            {in_transfer, abandoned, refused, differs} <= '0;
            timer <= TimerBits'(Low - 1);
            state <= PAUSE;
            if ((refused || differs) && retries != word[19:0]) begin
              retries <= retries + 1'b1;
              pause_us <= 20'd1000;
              address <= transfer_address;
            end else begin
              retries <= '0;
              nack <= nack || refused;
              mismatch <= mismatch || differs;
              address <= address + 1'b1;
            end
          end else if (bits_left != 1) begin
            shift <= {shift[7:0], sda_sync[1]};
          end else begin
            if (op == OpRead) begin
              if (((shift[7:0] ^ word[7:0]) & word[15:8]) != 0) differs <= 1'b1;
            end else if (sda_sync[1]) begin
              abandoned <= 1'b1;
              refused <= !word[8];
            end
            address <= address + 1'b1;
            state <= FETCH;
          end
        end

        PAUSE:
        if (pause_us == 0) begin
          state <= FETCH;
        end else begin
          pause_us <= pause_us - 1'b1;
          timer <= TimerBits'(Microsecond - 1);
        end
      endcase
    end
  end
endmodule
