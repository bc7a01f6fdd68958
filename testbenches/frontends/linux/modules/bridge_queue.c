// SPDX-License-Identifier: GPL-2.0-only
/* Lends the video node's buffers to the receiver. */

#include <linux/scatterlist.h>
#include <linux/vmalloc.h>
#include <media/videobuf2-vmalloc.h>

#include "bridge.h"
#include "protocol.h"

struct bridge_message {
	struct advsim_capture_request request;
	struct advsim_capture_reply reply;
	struct completion done; /* Of all but FILL. */
};

struct bridge_buffer {
	struct vb2_v4l2_buffer vb;
	struct bridge_message message;
	struct sg_table pages;
};

static struct bridge_buffer *to_bridge_buffer(struct vb2_buffer *vb)
{
	return container_of(to_vb2_v4l2_buffer(vb), struct bridge_buffer, vb);
}

static int bridge_send(struct bridge *bridge, struct bridge_message *message,
		       struct scatterlist *pages)
{
	struct scatterlist request, reply;
	struct scatterlist *parts[] = { &request, &reply, pages };
	int error;

	sg_init_one(&request, &message->request, sizeof(message->request));
	sg_init_one(&reply, &message->reply, sizeof(message->reply));
	guard(spinlock_irqsave)(&bridge->ring_lock);
	error = virtqueue_add_sgs(bridge->ring, parts, 1, pages ? 2 : 1, message, GFP_ATOMIC);
	if (!error)
		virtqueue_kick(bridge->ring);
	return error;
}

int bridge_command(struct bridge *bridge, u32 operation)
{
	struct bridge_message *message = kzalloc(sizeof(*message), GFP_KERNEL | __GFP_NOFAIL);
	int error;

	message->request.operation = operation;
	init_completion(&message->done);
	error = bridge_send(bridge, message, NULL);
	if (!error) {
		wait_for_completion(&message->done);
		error = message->reply.failed ? -EIO : 0;
	}
	kfree(message);
	return error;
}

static void bridge_buffer_done(struct bridge *bridge, struct bridge_buffer *buffer)
{
	const struct advsim_capture_reply *reply = &buffer->message.reply;

	if (!bridge->sequence_known)
		bridge->first_sequence = reply->sequence;
	bridge->sequence_known = true;
	buffer->vb.sequence = reply->sequence - bridge->first_sequence;
	buffer->vb.field = bridge->format.field;
	buffer->vb.vb2_buf.timestamp = ktime_get_ns();
	vb2_buffer_done(&buffer->vb.vb2_buf,
			reply->failed ? VB2_BUF_STATE_ERROR : VB2_BUF_STATE_DONE);
}

void bridge_interrupt(struct virtqueue *ring)
{
	struct bridge *bridge = ring->vdev->priv;
	struct bridge_message *message;
	unsigned int length;

	guard(spinlock_irqsave)(&bridge->ring_lock);
	while ((message = virtqueue_get_buf(ring, &length))) {
		if (message->request.operation == ADVSIM_CAPTURE_FILL)
			bridge_buffer_done(bridge,
					   container_of(message, struct bridge_buffer, message));
		else
			complete(&message->done);
	}
}

static int bridge_queue_setup(struct vb2_queue *queue, unsigned int *buffers, unsigned int *planes,
			      unsigned int sizes[], struct device *allocators[])
{
	struct bridge *bridge = vb2_get_drv_priv(queue);
	int error = bridge_follow_format(bridge);

	if (error)
		return error;
	if (*planes)
		return sizes[0] < bridge->format.sizeimage ? -EINVAL : 0;
	*planes = 1;
	sizes[0] = bridge->format.sizeimage;
	return 0;
}

static int bridge_buffer_init(struct vb2_buffer *vb)
{
	unsigned int count = PFN_UP(vb2_plane_size(vb, 0));
	struct page **pages = kvmalloc_array(count, sizeof(*pages), GFP_KERNEL);
	int error;

	if (!pages)
		return -ENOMEM;
	for (unsigned int i = 0; i < count; i++)
		pages[i] = vmalloc_to_page(vb2_plane_vaddr(vb, 0) + i * PAGE_SIZE);
	error = sg_alloc_table_from_pages(&to_bridge_buffer(vb)->pages, pages, count, 0,
					  vb2_plane_size(vb, 0), GFP_KERNEL);
	kvfree(pages);
	return error;
}

static void bridge_buffer_cleanup(struct vb2_buffer *vb)
{
	sg_free_table(&to_bridge_buffer(vb)->pages);
}

static int bridge_buffer_prepare(struct vb2_buffer *vb)
{
	struct bridge *bridge = vb2_get_drv_priv(vb->vb2_queue);

	to_bridge_buffer(vb)->message.request = (struct advsim_capture_request){
		.operation = ADVSIM_CAPTURE_FILL,
		.fourcc = bridge->format.pixelformat,
		.width = bridge->format.width,
		.height = bridge->format.height,
	};
	vb2_set_plane_payload(vb, 0, bridge->format.sizeimage);
	return 0;
}

static void bridge_buffer_queue(struct vb2_buffer *vb)
{
	struct bridge_buffer *buffer = to_bridge_buffer(vb);

	if (bridge_send(vb2_get_drv_priv(vb->vb2_queue), &buffer->message, buffer->pages.sgl))
		vb2_buffer_done(vb, VB2_BUF_STATE_ERROR);
}

static int bridge_start_streaming(struct vb2_queue *queue, unsigned int count)
{
	struct bridge *bridge = vb2_get_drv_priv(queue);
	int error;

	bridge->sequence_known = false;
	error = v4l2_subdev_call(bridge->transmitter, video, s_stream, 1);
	if (!error || error == -ENOIOCTLCMD)
		return 0;

	/* The buffers are with the receiver, and can only come back as errors. */
	dev_err(&bridge->virtio->dev, "s_stream failed with %d\n", error);
	vb2_queue_error(queue);
	return 0;
}

/* Power stays on, so that the chip keeps its lock and goes on detecting. */
static void bridge_stop_streaming(struct vb2_queue *queue)
{
	struct bridge *bridge = vb2_get_drv_priv(queue);

	bridge_command(bridge, ADVSIM_CAPTURE_CANCEL);
	if (v4l2_subdev_is_streaming(bridge->transmitter))
		v4l2_subdev_call(bridge->transmitter, video, s_stream, 0);
}

static const struct vb2_ops bridge_queue_ops = {
	.queue_setup = bridge_queue_setup,
	.buf_init = bridge_buffer_init,
	.buf_cleanup = bridge_buffer_cleanup,
	.buf_prepare = bridge_buffer_prepare,
	.buf_queue = bridge_buffer_queue,
	.start_streaming = bridge_start_streaming,
	.stop_streaming = bridge_stop_streaming,
	.wait_prepare = vb2_ops_wait_prepare,
	.wait_finish = vb2_ops_wait_finish,
};

int bridge_init_queue(struct bridge *bridge)
{
	struct vb2_queue *queue = &bridge->queue;

	queue->type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
	queue->io_modes = VB2_MMAP | VB2_READ;
	queue->drv_priv = bridge;
	queue->buf_struct_size = sizeof(struct bridge_buffer);
	queue->ops = &bridge_queue_ops;
	queue->mem_ops = &vb2_vmalloc_memops;
	queue->timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
	queue->lock = &bridge->lock;
	return vb2_queue_init(queue);
}
