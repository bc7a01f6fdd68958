/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ADVSIM_BRIDGE_H
#define ADVSIM_BRIDGE_H

#include <linux/virtio.h>
#include <media/v4l2-async.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>
#include <media/videobuf2-v4l2.h>

struct bridge {
	struct virtio_device *virtio;
	struct virtqueue *ring;
	spinlock_t ring_lock;

	struct media_device media;
	struct v4l2_device v4l2;
	struct v4l2_ctrl_handler controls;
	struct v4l2_async_notifier notifier;
	/* One sub-device in adv7180; in adv748x, TXA and the HDMI receiver behind it. */
	struct v4l2_subdev *transmitter;
	struct media_pad *source;

	struct mutex lock; /* Held in every ioctl. */
	struct video_device node;
	struct media_pad pad;
	struct vb2_queue queue;
	struct v4l2_pix_format format;
	u32 declared_height; /* The chip driver's, when the format was set. */
	unsigned int input;
	bool sequence_known;
	u32 first_sequence;
};

static inline struct v4l2_subdev *bridge_source(struct bridge *bridge)
{
	return media_entity_to_v4l2_subdev(bridge->source->entity);
}

/* bridge_ioctl.c */
extern const struct v4l2_ioctl_ops bridge_ioctl_ops;
int bridge_select_input(struct bridge *bridge, unsigned int index);
int bridge_follow_format(struct bridge *bridge);

/* bridge_queue.c */
int bridge_init_queue(struct bridge *bridge);
int bridge_command(struct bridge *bridge, u32 operation);
void bridge_interrupt(struct virtqueue *ring);

#endif
