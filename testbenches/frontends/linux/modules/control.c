// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/advsim takes a command from advsim-bench, and then gives its reply. What is written to
 * /dev/advsim-stdout and /dev/advsim-stderr comes out of advsim, in no simulated time however slow
 * its reader is.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/scatterlist.h>
#include <linux/slab.h>
#include <linux/virtio.h>
#include <linux/virtio_config.h>

#include "protocol.h"

struct exchange {
	struct mutex lock; /* Processes share their output files. */
	loff_t request_size;
	unsigned int reply_size; /* 0 until the request has been sent. */
	char request[ADVSIM_CONTROL_SIZE];
	char reply[ADVSIM_CONTROL_SIZE];
};

static struct virtqueue *ring;
static DEFINE_MUTEX(ring_lock);
static DECLARE_COMPLETION(answered);

static void control_interrupt(struct virtqueue *queue)
{
	complete(&answered);
}

static int control_ask(struct exchange *exchange)
{
	struct scatterlist request, reply;
	struct scatterlist *parts[] = { &request, &reply };
	int error;

	sg_init_one(&request, exchange->request, exchange->request_size);
	sg_init_one(&reply, exchange->reply, sizeof(exchange->reply));
	guard(mutex)(&ring_lock);
	error = virtqueue_add_sgs(ring, parts, 1, 1, exchange, GFP_KERNEL);
	if (error)
		return error;
	virtqueue_kick(ring);
	wait_for_completion(&answered);
	virtqueue_get_buf(ring, &exchange->reply_size);
	return 0;
}

static struct miscdevice nodes[ADVSIM_CONTROL_STDERR + 1];

static int control_open(struct inode *inode, struct file *file)
{
	struct miscdevice *node = file->private_data;
	struct exchange *exchange = kzalloc(sizeof(*exchange), GFP_KERNEL);

	if (!exchange)
		return -ENOMEM;
	mutex_init(&exchange->lock);
	exchange->request[exchange->request_size++] = node - nodes;
	file->private_data = exchange;
	return 0;
}

static int control_release(struct inode *inode, struct file *file)
{
	kfree(file->private_data);
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *bytes, size_t size, loff_t *at)
{
	struct exchange *exchange = file->private_data;

	if (size > sizeof(exchange->request) - exchange->request_size)
		return -E2BIG;
	return simple_write_to_buffer(exchange->request, sizeof(exchange->request),
				      &exchange->request_size, bytes, size);
}

static ssize_t control_read(struct file *file, char __user *bytes, size_t size, loff_t *at)
{
	struct exchange *exchange = file->private_data;
	int error = exchange->reply_size ? 0 : control_ask(exchange);

	if (error)
		return error;
	return simple_read_from_buffer(bytes, size, at, exchange->reply, exchange->reply_size);
}

static ssize_t output_write(struct file *file, const char __user *bytes, size_t size, loff_t *at)
{
	struct exchange *exchange = file->private_data;
	ssize_t taken;

	guard(mutex)(&exchange->lock);
	exchange->request_size = 1;
	taken = simple_write_to_buffer(exchange->request, sizeof(exchange->request),
				       &exchange->request_size, bytes, size);
	return taken > 0 ? control_ask(exchange) ?: taken : taken;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = control_open,
	.release = control_release,
	.write = control_write,
	.read = control_read,
};

static const struct file_operations output_fops = {
	.owner = THIS_MODULE,
	.open = control_open,
	.release = control_release,
	.write = output_write,
};

static struct miscdevice nodes[] = {
	[ADVSIM_CONTROL_COMMAND] = { MISC_DYNAMIC_MINOR, "advsim", &control_fops },
	[ADVSIM_CONTROL_STDOUT] = { MISC_DYNAMIC_MINOR, "advsim-stdout", &output_fops },
	[ADVSIM_CONTROL_STDERR] = { MISC_DYNAMIC_MINOR, "advsim-stderr", &output_fops },
};

static int control_probe(struct virtio_device *virtio)
{
	int error = 0;

	ring = virtio_find_single_vq(virtio, control_interrupt, "control");
	if (IS_ERR(ring))
		return PTR_ERR(ring);
	virtio_device_ready(virtio);
	for (int i = 0; !error && i < ARRAY_SIZE(nodes); i++)
		error = misc_register(&nodes[i]);
	return error;
}

static const struct virtio_device_id control_ids[] = { { ADVSIM_CONTROL_ID, VIRTIO_DEV_ANY_ID },
						       {} };

static struct virtio_driver control_driver = {
	.driver.name = KBUILD_MODNAME,
	.driver.suppress_bind_attrs = true,
	.id_table = control_ids,
	.probe = control_probe,
};

/* There is no way out: without this the guest could not even say that it has finished. */
static int __init control_init(void)
{
	return register_virtio_driver(&control_driver);
}
module_init(control_init);

MODULE_DESCRIPTION("The guest's line to advsim");
MODULE_LICENSE("GPL");
