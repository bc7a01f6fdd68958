// SPDX-License-Identifier: GPL-2.0-only
/* The SoC's side of the video port: binds the chip's driver, and gives it a video node. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/virtio_config.h>
#include <media/v4l2-event.h>
#include <media/v4l2-ioctl.h>

#include "bridge.h"
#include "protocol.h"

static char *input = "";
module_param(input, charp, 0444);
MODULE_PARM_DESC(input, "the analog input to start on, by its name in the device tree");

static const struct v4l2_file_operations bridge_fops = {
	.owner = THIS_MODULE,
	.open = v4l2_fh_open,
	.release = vb2_fop_release,
	.read = vb2_fop_read,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

static void bridge_notify(struct v4l2_subdev *subdev, unsigned int kind, void *event)
{
	struct bridge *bridge = container_of(subdev->v4l2_dev, struct bridge, v4l2);

	if (kind == V4L2_DEVICE_NOTIFY_EVENT && video_is_registered(&bridge->node))
		v4l2_event_queue(&bridge->node, event);
}

/*
 * adv7180's probe leaves the chip powered down, on a differential input, where it can detect
 * nothing. The receiver comes first, since it must see the clock lane start.
 */
static int bridge_power_up(struct bridge *bridge)
{
	struct device *dev = &bridge->virtio->dev;
	int index = 0;
	int error;

	error = bridge_command(bridge, ADVSIM_CAPTURE_ARM);
	if (error)
		return error;
	error = v4l2_subdev_call(bridge_source(bridge), core, s_power, 1);
	if (error && error != -ENOIOCTLCMD)
		return error;

	if (*input)
		index = device_property_match_string(dev, "advsim,input-names", input);
	if (index < 0) {
		dev_warn(dev, "the driver has no input %s, so the first is selected\n", input);
		index = 0;
	}
	return bridge_select_input(bridge, index);
}

static int bridge_register_node(struct bridge *bridge, unsigned int chip_pad)
{
	struct video_device *node = &bridge->node;
	int error;

	memset(node, 0, sizeof(*node));
	strscpy(node->name, "advsim capture");
	node->fops = &bridge_fops;
	node->ioctl_ops = &bridge_ioctl_ops;
	node->release = video_device_release_empty;
	node->v4l2_dev = &bridge->v4l2;
	node->queue = &bridge->queue;
	node->lock = &bridge->lock;
	node->device_caps = V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_STREAMING | V4L2_CAP_READWRITE;
	v4l2_subdev_call(bridge_source(bridge), video, g_tvnorms, &node->tvnorms);
	video_set_drvdata(node, bridge);

	bridge->pad.flags = MEDIA_PAD_FL_SINK;
	error = media_entity_pads_init(&node->entity, 1, &bridge->pad);
	if (!error)
		error = video_register_device(node, VFL_TYPE_VIDEO, -1);
	if (error)
		return error;
	return media_create_pad_link(&bridge->transmitter->entity, chip_pad, &node->entity, 0,
				     MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
}

static int bridge_bound(struct v4l2_async_notifier *notifier, struct v4l2_subdev *subdev,
			struct v4l2_async_connection *connection)
{
	container_of(notifier, struct bridge, notifier)->transmitter = subdev;
	return 0;
}

static int bridge_complete(struct v4l2_async_notifier *notifier)
{
	struct bridge *bridge = container_of(notifier, struct bridge, notifier);
	struct media_entity *entity = &bridge->transmitter->entity;
	unsigned int last = entity->num_pads - 1;
	int error;

	if (!entity->num_pads)
		return -ENXIO;
	bridge->source = last ? media_pad_remote_pad_first(&entity->pads[0]) : &entity->pads[0];
	if (!bridge->source)
		return -ENOLINK;

	error = bridge_power_up(bridge);
	if (!error)
		error = bridge_register_node(bridge, last);
	if (!error)
		error = v4l2_device_register_subdev_nodes(&bridge->v4l2);
	return error;
}

static void bridge_unbind(struct v4l2_async_notifier *notifier, struct v4l2_subdev *subdev,
			  struct v4l2_async_connection *connection)
{
	struct bridge *bridge = container_of(notifier, struct bridge, notifier);

	vb2_video_unregister_device(&bridge->node);
	/* These refer to the departing driver's. */
	v4l2_ctrl_handler_free(&bridge->controls);
	v4l2_ctrl_handler_init(&bridge->controls, 0);
}

static const struct v4l2_async_notifier_operations bridge_notifier_ops = {
	.bound = bridge_bound,
	.complete = bridge_complete,
	.unbind = bridge_unbind,
};

static int bridge_await_chip(struct bridge *bridge)
{
	struct v4l2_async_connection *connection;
	struct fwnode_handle *endpoint;

	endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(&bridge->virtio->dev), NULL);
	if (!endpoint)
		return -ENXIO;
	connection = v4l2_async_nf_add_fwnode_remote(&bridge->notifier, endpoint,
						     struct v4l2_async_connection);
	fwnode_handle_put(endpoint);
	if (IS_ERR(connection))
		return PTR_ERR(connection);
	bridge->notifier.ops = &bridge_notifier_ops;
	return v4l2_async_nf_register(&bridge->notifier);
}

static void bridge_remove(struct virtio_device *virtio)
{
	struct bridge *bridge = virtio->priv;

	v4l2_async_nf_unregister(&bridge->notifier);
	v4l2_async_nf_cleanup(&bridge->notifier);
	v4l2_device_unregister(&bridge->v4l2);
	v4l2_ctrl_handler_free(&bridge->controls);
	media_device_unregister(&bridge->media);
	media_device_cleanup(&bridge->media);
	virtio_reset_device(virtio);
	virtio->config->del_vqs(virtio);
}

static int bridge_probe(struct virtio_device *virtio)
{
	struct bridge *bridge = devm_kzalloc(&virtio->dev, sizeof(*bridge), GFP_KERNEL);
	int error;

	if (!bridge)
		return -ENOMEM;
	virtio->priv = bridge;
	bridge->virtio = virtio;
	spin_lock_init(&bridge->ring_lock);
	mutex_init(&bridge->lock);
	bridge->ring = virtio_find_single_vq(virtio, bridge_interrupt, "capture");
	if (IS_ERR(bridge->ring))
		return PTR_ERR(bridge->ring);
	virtio_device_ready(virtio);

	bridge->media.dev = &virtio->dev;
	strscpy(bridge->media.model, "advsim");
	strscpy(bridge->media.bus_info, "platform:advsim");
	media_device_init(&bridge->media);
	/* The chip driver's controls are added to this, and so appear on the video node too. */
	v4l2_ctrl_handler_init(&bridge->controls, 0);
	bridge->v4l2.ctrl_handler = &bridge->controls;
	bridge->v4l2.mdev = &bridge->media;
	bridge->v4l2.notify = bridge_notify;
	v4l2_async_nf_init(&bridge->notifier, &bridge->v4l2);

	error = v4l2_device_register(&virtio->dev, &bridge->v4l2);
	if (!error)
		error = bridge_init_queue(bridge);
	if (!error)
		error = media_device_register(&bridge->media);
	if (!error)
		error = bridge_await_chip(bridge);
	if (error)
		bridge_remove(virtio);
	return error;
}

static const struct virtio_device_id bridge_ids[] = { { ADVSIM_CAPTURE_ID, VIRTIO_DEV_ANY_ID },
						      {} };

static struct virtio_driver bridge_driver = {
	.driver.name = KBUILD_MODNAME,
	.id_table = bridge_ids,
	.probe = bridge_probe,
	.remove = bridge_remove,
};
module_virtio_driver(bridge_driver);

MODULE_DESCRIPTION("V4L2 bridge for advsim's video receiver");
MODULE_LICENSE("GPL");
