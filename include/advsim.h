/* advsim's C API: ADV728x and ADV7480 chips for firmware's host tests. C99; link with -ladvsim.
 *
 * Chips share nothing, so each may be on a thread of its own. One chip takes one call at a time,
 * except that the functions with a const chip may overlap one another.
 *
 * Later releases only add: functions, constants, and members at the end of the structs that the
 * library hands out. So never allocate, copy or take the size of one of those.
 */
#ifndef ADVSIM_H
#define ADVSIM_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define ADVSIM_API __attribute__((visibility("default")))
#else
#define ADVSIM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Versions ---- */

/* Rises with each release that adds to this header. */
#define ADVSIM_API_VERSION 2

/* The library's ADVSIM_API_VERSION. All of this header works if it is at least the header's. */
ADVSIM_API int advsim_api_version(void);
/* The release, such as "0.1.0". */
ADVSIM_API const char* advsim_version(void);

/* ---- Errors ---- */

/* ADVSIM_OK, or below 0. A call that gives ARGUMENT or INPUT has not changed the chip. */
typedef int advsim_status;
enum {
  ADVSIM_OK = 0,
  ADVSIM_ERROR_ARGUMENT = -1,     /* Null, out of range, or a pin or port that the chip lacks. */
  ADVSIM_ERROR_INPUT = -2,        /* A bad option, file, script or fault. */
  ADVSIM_ERROR_TIMEOUT = -3,      /* The whole timeout has passed. */
  ADVSIM_ERROR_END = -4,          /* The index is past the last finding. */
  ADVSIM_ERROR_NACK_ADDRESS = -5, /* Nothing acknowledged an I2C address. */
  ADVSIM_ERROR_NACK_DATA = -6,    /* A written byte was not acknowledged. */
  ADVSIM_ERROR_BUS_STUCK = -7,    /* An I2C wire is held low. */
  ADVSIM_ERROR_SCRIPT = -8,       /* A script ran to its end, but an expect or poll failed. */
  ADVSIM_ERROR_MEMORY = -9,       /* After this or the next, the chip can only be destroyed. */
  ADVSIM_ERROR_INTERNAL = -10,
  /* A finding that --fatal names has occurred. A wait ends at that instant, and a transfer or a
   * script at its end. Each of them gives this until advsim_clear_findings(). */
  ADVSIM_ERROR_FATAL = -11,
  ADVSIM_ERROR_OUTPUT = -12, /* A file of --out cannot be written. */
  ADVSIM_ERROR_STRICT = -13  /* Under --strict, the run has ended with an error or a warning. */
};

/* A chip on a board, with its sources, a host on its buses and receivers on its ports. */
typedef struct advsim_chip advsim_chip;

/* The constant's name, such as "ADVSIM_ERROR_TIMEOUT". Never null. */
ADVSIM_API const char* advsim_status_name(advsim_status status);
/* Why this chip's latest failed call failed; valid until the next does. Never null. */
ADVSIM_API const char* advsim_message(const advsim_chip* chip);

/* ---- Chips ---- */

/* Makes a chip, such as "adv7282a-m", and takes it through the data sheet's power-up. It is left
 * unconfigured unless there is a --script.
 *
 * `options` are those of `advsim run`, as docs/options.md lists them, or "". They are split at
 * spaces, with quotes and backslashes as in a shell, and nothing is expanded.
 *
 * On failure *chip is null, and `message` has the reason, cut to fit. `message` may be null if
 * `message_size` is 0. */
ADVSIM_API advsim_status advsim_create(const char* name, const char* options, advsim_chip** chip,
                                       char* message, size_t message_size);
/* The copy continues exactly as the original would, with its sources, queues and findings, unless a
 * source reads from a pipe. It writes no files. Failure leaves no message. */
ADVSIM_API advsim_status advsim_clone(const advsim_chip* chip, advsim_chip** copy);
/* Ends the run as `advsim exec` does after its program: goes on for any --frames or --time, adds
 * the reasons for a missing picture or sound to the findings, and writes the files of --out. */
ADVSIM_API advsim_status advsim_conclude(advsim_chip* chip);
/* It first concludes if the files of --out are still to be written, and in any case gives the
 * verdict of
 * --fatal and --strict. The chip is gone either way. Null is harmless, and gives
 * ADVSIM_ERROR_ARGUMENT. */
ADVSIM_API advsim_status advsim_destroy(advsim_chip* chip);

/* ---- Time ---- */

/* Simulated picoseconds. A chip's clock moves only inside calls on it, and stops at 30 days. */
typedef int64_t advsim_time;
#define ADVSIM_NS(count) ((advsim_time)((count)*INT64_C(1000)))
#define ADVSIM_US(count) ((advsim_time)((count)*INT64_C(1000000)))
#define ADVSIM_MS(count) ((advsim_time)((count)*INT64_C(1000000000)))

/* Since power-on, or ADVSIM_ERROR_ARGUMENT. */
ADVSIM_API advsim_time advsim_now(const advsim_chip* chip);
ADVSIM_API advsim_status advsim_advance(advsim_chip* chip, advsim_time duration);
/* Until the chip has locked to its input. This takes no bus transfer. */
ADVSIM_API advsim_status advsim_wait_lock(advsim_chip* chip, advsim_time timeout);

/* ---- Sources and faults ---- */

/* Attaches the sources that `options` describe, such as "--ain1 pattern:bars --standard ntsc". They
 * play from now, and times in `options` count from now. Each replaces whatever is in its way. */
ADVSIM_API advsim_status advsim_attach(advsim_chip* chip, const char* options);

#define ADVSIM_ALL_INPUTS 0
/* Pulls a cable, or puts it back. `input` is an AIN number or ADVSIM_ALL_INPUTS. */
ADVSIM_API advsim_status advsim_unplug(advsim_chip* chip, int input);
ADVSIM_API advsim_status advsim_plug(advsim_chip* chip, int input);

/* Makes something go wrong. `fault` is as for `advsim run --fault`, with its time counted from now:
 * "i2c-nack@0", "crc@5ms,for=1ms". */
ADVSIM_API advsim_status advsim_inject(advsim_chip* chip, const char* fault);

/* ---- Buses. A transfer takes its time on the bus: I2C runs at 400 kHz, SPI at 10 MHz. ---- */

#define ADVSIM_MAX_TRANSFER 65535 /* Bytes in a call, and messages in a transfer. */
#define ADVSIM_I2C_READ 1u

/* This struct's layout is fixed. */
typedef struct advsim_i2c_message {
  unsigned address; /* 7 bits. */
  unsigned flags;   /* ADVSIM_I2C_READ or 0. */
  uint8_t* data;    /* May be null in a write of no bytes. */
  size_t length;    /* At least 1 in a read. */
} advsim_i2c_message;

/* Messages joined by repeated STARTs, as Linux's I2C_RDWR. A NACK ends the transfer with a STOP,
 * and leaves every read buffer as it was. */
ADVSIM_API advsim_status advsim_i2c_transfer(advsim_chip* chip, const advsim_i2c_message* messages,
                                             size_t count);
/* `count` registers, 1 or more, from `first` on, in one transfer. */
ADVSIM_API advsim_status advsim_i2c_write(advsim_chip* chip, unsigned address, unsigned first,
                                          const uint8_t* values, size_t count);
ADVSIM_API advsim_status advsim_i2c_read(advsim_chip* chip, unsigned address, unsigned first,
                                         uint8_t* values, size_t count);

/* One frame of the ADV7480's SPI_CS, in `mode` 0 to 3. `received` may be null, or be `sent`. */
ADVSIM_API advsim_status advsim_spi_transfer(advsim_chip* chip, int mode, const uint8_t* sent,
                                             uint8_t* received, size_t length);

/* Runs FILE, FILE#TITLE or a built-in to its end. A built-in suits the source last attached. */
ADVSIM_API advsim_status advsim_run_script(advsim_chip* chip, const char* script);

/* ---- Pins ---- */

typedef int advsim_pin;
enum {
  /* Inputs */
  ADVSIM_PIN_RESET = 1,  /* Active low. */
  ADVSIM_PIN_PWRDWN = 2, /* Active low. */
  ADVSIM_PIN_ALSB = 3,
  /* Analog inputs */
  ADVSIM_PIN_DIAG1 = 32,
  ADVSIM_PIN_DIAG2 = 33,
  /* Outputs. One that is not driven reads 1 if it is an interrupt pin, and otherwise 0. */
  ADVSIM_PIN_INTRQ = 64, /* An ADV728x's only one is its first. */
  ADVSIM_PIN_INTRQ1 = 64,
  ADVSIM_PIN_INTRQ2 = 65,
  ADVSIM_PIN_INTRQ3 = 66,
  ADVSIM_PIN_GPO0 = 67,
  ADVSIM_PIN_GPO1 = 68,
  ADVSIM_PIN_GPO2 = 69,
  ADVSIM_PIN_HPD = 70,
  ADVSIM_PIN_VBUS_EN = 71
};

/* `level` is 0 or 1. No time passes, and a pulse of no width is no pulse. */
ADVSIM_API advsim_status advsim_set_pin(advsim_chip* chip, advsim_pin pin, int level);
ADVSIM_API advsim_status advsim_set_voltage(advsim_chip* chip, advsim_pin pin, double volts);
/* Of an input or an output. */
ADVSIM_API advsim_status advsim_get_pin(advsim_chip* chip, advsim_pin pin, int* level);

typedef int advsim_trigger;
enum {
  ADVSIM_TRIGGER_LOW = 0,
  ADVSIM_TRIGGER_HIGH = 1,
  ADVSIM_TRIGGER_FALLING = 2,
  ADVSIM_TRIGGER_RISING = 3
};

/* Until an interrupt pin triggers, and not a picosecond longer. As in an interrupt controller, an
 * edge stays pending until a wait takes it, so a pulse during another call is not lost. */
ADVSIM_API advsim_status advsim_wait_interrupt(advsim_chip* chip, advsim_pin pin,
                                               advsim_trigger trigger, advsim_time timeout);

/* ---- Output. What a function hands out is valid until it is next called on that chip. ---- */

typedef struct advsim_frame {
  uint64_t number;   /* From 0, counting those that were dropped. */
  advsim_time start; /* Of its first field on the port. */
  advsim_time end;
  int width;
  int height;
  int interlaced;           /* Two fields are woven. */
  const char* pixel_format; /* As ffmpeg names it: "uyvy422", "rgb24" and so on. */
  const uint8_t* data;      /* Rows from the top, with no padding. */
  size_t size;
  int live; /* It shows the input: the chip was locked, and not free-running, all through it. */
} advsim_frame;

typedef struct advsim_audio {
  uint64_t first; /* The number of its first sample period, counting those that were dropped. */
  advsim_time start;
  int sample_rate;
  int channels;
  const int32_t* samples; /* Interleaved, with the sign in bit 31. */
  size_t length;          /* In samples of each channel. */
} advsim_audio;

/* Takes the oldest from its queue. While that is empty, time passes, up to `timeout`. */
ADVSIM_API advsim_status advsim_next_frame(advsim_chip* chip, advsim_time timeout,
                                           const advsim_frame** frame);
ADVSIM_API advsim_status advsim_next_audio(advsim_chip* chip, advsim_time timeout,
                                           const advsim_audio** audio);
/* Empties both queues. A frame that is on its way out of the chip will still arrive. */
ADVSIM_API advsim_status advsim_discard_output(advsim_chip* chip);

typedef int advsim_queue;
enum {
  ADVSIM_QUEUE_FRAMES = 0, /* Holds 4 frames at first. */
  ADVSIM_QUEUE_AUDIO = 1   /* Holds 48000 samples of each channel at first. */
};
/* Past its limit, 1 or more, a queue drops its oldest. It always keeps the newest. */
ADVSIM_API advsim_status advsim_set_queue_limit(advsim_chip* chip, advsim_queue queue,
                                                size_t limit);

/* ---- Findings ---- */

enum { ADVSIM_NOTE = 0, ADVSIM_WARNING = 1, ADVSIM_ERROR = 2 };

typedef struct advsim_finding {
  const char* id;   /* Stable across releases. */
  int severity;     /* ADVSIM_NOTE, ADVSIM_WARNING or ADVSIM_ERROR. */
  advsim_time time; /* Of the first occurrence. */
  uint64_t count;
  const char* subject; /* Tells apart findings of one id. It may be "", as may the remedy. */
  const char* message;
  const char* remedy;
  const char* text; /* All of these, as the advsim command prints them. */
} advsim_finding;

/* What the chip, its sources and the receivers have reported, oldest first, with repeats counted.
 * Count `index` up from 0 until ADVSIM_ERROR_END. */
ADVSIM_API advsim_status advsim_get_finding(advsim_chip* chip, size_t index,
                                            const advsim_finding** finding);
ADVSIM_API advsim_status advsim_clear_findings(advsim_chip* chip);
/* Likewise, the chip's present reasons for giving no picture, or only its free-run one. Then
 * come any warnings about a source's sound that has never come out. */
ADVSIM_API advsim_status advsim_diagnose(advsim_chip* chip, size_t index,
                                         const advsim_finding** reason);

#ifdef __cplusplus
}
#endif

#endif /* ADVSIM_H */
