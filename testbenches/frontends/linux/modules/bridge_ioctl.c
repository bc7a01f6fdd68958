// SPDX-License-Identifier: GPL-2.0-only
/* The video node's ioctls. Most go straight to the chip's driver. */

#include <linux/property.h>
#include <media/v4l2-dv-timings.h>
#include <media/v4l2-event.h>
#include <media/v4l2-ioctl.h>

#include "bridge.h"

#define MOST_INPUTS 32
/* A chip may send lines that its driver does not declare: 507 for 480, under adv7180. */
#define MOST_EXTRA_LINES 64

static int as_ioctl(int result)
{
	return result == -ENOIOCTLCMD ? -ENOTTY : result;
}

#define ask_chip(file, group, operation, ...)                                                      \
	as_ioctl(v4l2_subdev_call(bridge_source(video_drvdata(file)), group, operation,            \
				  __VA_ARGS__))

static bool bridge_busy(struct file *file)
{
	struct bridge *bridge = video_drvdata(file);

	return vb2_is_busy(&bridge->queue);
}

static void bridge_set_height(struct v4l2_pix_format *format, u32 height)
{
	if (height > format->height && height <= format->height + MOST_EXTRA_LINES)
		format->height = height;
	format->sizeimage = format->bytesperline * format->height;
}

static int bridge_declared_format(struct bridge *bridge, struct v4l2_pix_format *format)
{
	struct v4l2_subdev_format bus = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = bridge->source->index,
	};
	int error = v4l2_subdev_call_state_active(bridge_source(bridge), pad, get_fmt, &bus);

	if (error)
		return as_ioctl(error);
	memset(format, 0, sizeof(*format));
	v4l2_fill_pix_format(format, &bus.format);
	switch (bus.format.code) {
	case MEDIA_BUS_FMT_UYVY8_2X8:
	case MEDIA_BUS_FMT_UYVY8_1X16:
		format->pixelformat = V4L2_PIX_FMT_UYVY;
		format->bytesperline = 2 * format->width;
		break;
	case MEDIA_BUS_FMT_RGB565_1X16:
		format->pixelformat = V4L2_PIX_FMT_RGB565;
		format->bytesperline = 2 * format->width;
		break;
	case MEDIA_BUS_FMT_RGB888_1X24:
		format->pixelformat = V4L2_PIX_FMT_RGB24;
		format->bytesperline = 3 * format->width;
		break;
	default:
		return -EPIPE;
	}

	/* The receiver weaves fields, the first on top. */
	if (format->field == V4L2_FIELD_ALTERNATE)
		format->height *= 2;
	if (format->field != V4L2_FIELD_NONE)
		format->field = V4L2_FIELD_INTERLACED_TB;
	bridge_set_height(format, 0);
	return 0;
}

/* The standard and the timings can be set on a sub-device's node too, so ask each time. */
int bridge_follow_format(struct bridge *bridge)
{
	struct v4l2_pix_format format;
	int error;

	if (vb2_is_busy(&bridge->queue))
		return 0;
	error = bridge_declared_format(bridge, &format);
	if (error)
		return error;
	if (format.height == bridge->declared_height)
		bridge_set_height(&format, bridge->format.height);
	else
		bridge->declared_height = format.height;
	bridge->format = format;
	return 0;
}

static int bridge_g_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct bridge *bridge = video_drvdata(file);
	int error = bridge_follow_format(bridge);

	format->fmt.pix = bridge->format;
	return error;
}

static int bridge_try_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	u32 height = format->fmt.pix.height;
	int error = bridge_declared_format(video_drvdata(file), &format->fmt.pix);

	bridge_set_height(&format->fmt.pix, height);
	return error;
}

static int bridge_s_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct bridge *bridge = video_drvdata(file);
	int error = bridge_busy(file) ? -EBUSY : bridge_follow_format(bridge);

	if (!error)
		error = bridge_try_fmt(file, fh, format);
	if (!error)
		bridge->format = format->fmt.pix;
	return error;
}

static int bridge_enum_fmt(struct file *file, void *fh, struct v4l2_fmtdesc *description)
{
	struct bridge *bridge = video_drvdata(file);
	int error = description->index ? -EINVAL : bridge_follow_format(bridge);

	description->pixelformat = bridge->format.pixelformat;
	return error;
}

static int bridge_querycap(struct file *file, void *fh, struct v4l2_capability *capability)
{
	strscpy(capability->driver, KBUILD_MODNAME);
	strscpy(capability->card, "advsim");
	strscpy(capability->bus_info, "platform:advsim");
	return 0;
}

/* An input's value for s_routing is in the device tree. HDMI has one input, and no routing. */
int bridge_select_input(struct bridge *bridge, unsigned int index)
{
	struct device *dev = &bridge->virtio->dev;
	u32 routes[MOST_INPUTS];
	int error;

	if (!device_property_present(dev, "advsim,inputs"))
		return index ? -EINVAL : 0;
	if (index >= MOST_INPUTS ||
	    device_property_read_u32_array(dev, "advsim,inputs", routes, index + 1))
		return -EINVAL;
	error = v4l2_subdev_call(bridge_source(bridge), video, s_routing, routes[index], 0, 0);
	if (error && error != -ENOIOCTLCMD)
		return error;
	bridge->input = index;
	return 0;
}

static int bridge_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct bridge *bridge = video_drvdata(file);
	const char *names[MOST_INPUTS];
	int count = device_property_read_string_array(&bridge->virtio->dev, "advsim,input-names",
						      names, MOST_INPUTS);

	if (count < 0 || input->index >= count)
		return -EINVAL;
	strscpy(input->name, names[input->index]);
	input->type = V4L2_INPUT_TYPE_CAMERA;
	input->std = bridge->node.tvnorms;
	input->capabilities = input->std ? V4L2_IN_CAP_STD : V4L2_IN_CAP_DV_TIMINGS;
	if (input->index == bridge->input)
		ask_chip(file, video, g_input_status, &input->status);
	return 0;
}

static int bridge_g_input(struct file *file, void *fh, unsigned int *index)
{
	struct bridge *bridge = video_drvdata(file);

	*index = bridge->input;
	return 0;
}

static int bridge_s_input(struct file *file, void *fh, unsigned int index)
{
	return bridge_select_input(video_drvdata(file), index);
}

static int bridge_querystd(struct file *file, void *fh, v4l2_std_id *standard)
{
	return ask_chip(file, video, querystd, standard);
}

static int bridge_g_std(struct file *file, void *fh, v4l2_std_id *standard)
{
	return ask_chip(file, video, g_std, standard);
}

static int bridge_s_std(struct file *file, void *fh, v4l2_std_id standard)
{
	v4l2_std_id present = 0;

	if (!bridge_busy(file))
		return ask_chip(file, video, s_std, standard);
	ask_chip(file, video, g_std, &present);
	return standard == present ? 0 : -EBUSY;
}

static int bridge_query_timings(struct file *file, void *fh, struct v4l2_dv_timings *timings)
{
	return ask_chip(file, pad, query_dv_timings, 0, timings);
}

static int bridge_g_timings(struct file *file, void *fh, struct v4l2_dv_timings *timings)
{
	return ask_chip(file, pad, g_dv_timings, 0, timings);
}

static int bridge_s_timings(struct file *file, void *fh, struct v4l2_dv_timings *timings)
{
	struct v4l2_dv_timings present = {};

	if (!bridge_busy(file))
		return ask_chip(file, pad, s_dv_timings, 0, timings);
	ask_chip(file, pad, g_dv_timings, 0, &present);
	return v4l2_match_dv_timings(timings, &present, 0, false) ? 0 : -EBUSY;
}

static int bridge_timings_cap(struct file *file, void *fh, struct v4l2_dv_timings_cap *capability)
{
	return ask_chip(file, pad, dv_timings_cap, capability);
}

static int bridge_enum_timings(struct file *file, void *fh, struct v4l2_enum_dv_timings *timings)
{
	return ask_chip(file, pad, enum_dv_timings, timings);
}

static int bridge_g_edid(struct file *file, void *fh, struct v4l2_edid *edid)
{
	return ask_chip(file, pad, get_edid, edid);
}

static int bridge_s_edid(struct file *file, void *fh, struct v4l2_edid *edid)
{
	return ask_chip(file, pad, set_edid, edid);
}

static int bridge_subscribe(struct v4l2_fh *fh, const struct v4l2_event_subscription *subscription)
{
	if (subscription->type == V4L2_EVENT_SOURCE_CHANGE)
		return v4l2_src_change_event_subscribe(fh, subscription);
	return v4l2_ctrl_subscribe_event(fh, subscription);
}

const struct v4l2_ioctl_ops bridge_ioctl_ops = {
	.vidioc_querycap = bridge_querycap,
	.vidioc_enum_fmt_vid_cap = bridge_enum_fmt,
	.vidioc_g_fmt_vid_cap = bridge_g_fmt,
	.vidioc_try_fmt_vid_cap = bridge_try_fmt,
	.vidioc_s_fmt_vid_cap = bridge_s_fmt,

	.vidioc_enum_input = bridge_enum_input,
	.vidioc_g_input = bridge_g_input,
	.vidioc_s_input = bridge_s_input,
	.vidioc_querystd = bridge_querystd,
	.vidioc_g_std = bridge_g_std,
	.vidioc_s_std = bridge_s_std,
	.vidioc_query_dv_timings = bridge_query_timings,
	.vidioc_g_dv_timings = bridge_g_timings,
	.vidioc_s_dv_timings = bridge_s_timings,
	.vidioc_dv_timings_cap = bridge_timings_cap,
	.vidioc_enum_dv_timings = bridge_enum_timings,
	.vidioc_g_edid = bridge_g_edid,
	.vidioc_s_edid = bridge_s_edid,
	.vidioc_subscribe_event = bridge_subscribe,
	.vidioc_unsubscribe_event = v4l2_event_unsubscribe,

	.vidioc_reqbufs = vb2_ioctl_reqbufs,
	.vidioc_create_bufs = vb2_ioctl_create_bufs,
	.vidioc_prepare_buf = vb2_ioctl_prepare_buf,
	.vidioc_querybuf = vb2_ioctl_querybuf,
	.vidioc_qbuf = vb2_ioctl_qbuf,
	.vidioc_dqbuf = vb2_ioctl_dqbuf,
	.vidioc_expbuf = vb2_ioctl_expbuf,
	.vidioc_streamon = vb2_ioctl_streamon,
	.vidioc_streamoff = vb2_ioctl_streamoff,
};
