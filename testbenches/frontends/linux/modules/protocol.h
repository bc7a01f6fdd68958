/* What advsim's own two virtio devices and their drivers agree on. They are built together, and
 * run on one processor, so nothing here is swapped or promised to anyone else.
 */
#ifndef ADVSIM_PROTOCOL_H
#define ADVSIM_PROTOCOL_H

#include <linux/types.h>

/* The receiver on the chip's video port. A request is a struct advsim_capture_request, room for a
 * struct advsim_capture_reply and, for FILL, the buffer's pages.
 */
#define ADVSIM_CAPTURE_ID 0xad01

enum advsim_capture_operation {
	ADVSIM_CAPTURE_ARM,    /* Take frames that begin from now on. */
	ADVSIM_CAPTURE_FILL,   /* Comes back with the next frame that begins. */
	ADVSIM_CAPTURE_CANCEL, /* Comes back after every FILL that was waiting. */
};

struct advsim_capture_request {
	__u32 operation;
	__u32 fourcc;
	__u32 width;
	__u32 height;
};

struct advsim_capture_reply {
	__u32 failed;
	__u32 sequence; /* Frames received since ARM, before this one. */
};

/* The guest's line to advsim. A request is a byte that names a channel, then data, then room for a
 * reply. A command is words, each ended by a NUL, and its reply is the digit of an exit status,
 * then text.
 */
#define ADVSIM_CONTROL_ID 0xad02
#define ADVSIM_CONTROL_SIZE 16384

enum advsim_control_channel {
	ADVSIM_CONTROL_COMMAND,
	ADVSIM_CONTROL_STDOUT,
	ADVSIM_CONTROL_STDERR,
};

#endif
