// Pixels onto a window, through shared memory if the server is on this machine.
#include "x11.h"

#include <sys/shm.h>

static struct {
	Bool (*XShmQueryExtension)(Display *);
	XImage *(*XShmCreateImage)(Display *, Visual *, unsigned depth, int format, char *data, void *shm, unsigned w, unsigned h);
	Bool (*XShmAttach)(Display *, void *shm);
	Bool (*XShmDetach)(Display *, void *shm);
	Bool (*XShmPutImage)(Display *, Drawable, GC, XImage *, int x, int y, int to_x, int to_y, unsigned w, unsigned h, Bool notify);
} ext;

static bool load(void) {
	static void *lib;
	return (lib || (lib = dlopen("libXext.so.6", RTLD_LAZY))) && LOAD(ext, lib, XShmQueryExtension) && LOAD(ext, lib, XShmCreateImage) &&
	       LOAD(ext, lib, XShmAttach) && LOAD(ext, lib, XShmDetach) && LOAD(ext, lib, XShmPutImage);
}

static void free_image(ux_canvas *c) {
	if (c->shm.address) {
		shmdt(c->shm.address);
		c->image->data = c->shm.address = NULL;
	}
	if (c->image) {
		XDestroyImage(c->image);
		c->image = NULL;
	}
}

// Dragging a window's corner changes its size in every frame, and fresh memory costs ten
// times as much as the frame. So leave room to grow, which is free until it is touched.
static size_t room_for(const XImage *image) { return (size_t)image->bytes_per_line * (image->height + image->height / 2); }

static bool share(ux_canvas *c, const XWindowAttributes *a, int width, int height) {
	// Another machine's server may have a segment of the same number.
	if (DisplayString(ux_display)[0] != ':' || !load() || !ext.XShmQueryExtension(ux_display) ||
	    !(c->image = ext.XShmCreateImage(ux_display, a->visual, a->depth, ZPixmap, NULL, &c->shm, width, height))) {
		return false;
	}
	c->shm.id = shmget(IPC_PRIVATE, c->room = room_for(c->image), IPC_CREAT | 0600);
	void *address = shmat(c->shm.id, NULL, 0);
	shmctl(c->shm.id, IPC_RMID, NULL); // Linux still lets the server attach
	if (address == (void *)-1) {
		return false;
	}
	c->image->data = c->shm.address = address;
	c->shm.read_only = True;
	unsigned errors = ux_errors;
	ext.XShmAttach(ux_display, &c->shm);
	ux.XSync(ux_display, False);
	return ux_errors == errors;
}

static void make(ux_canvas *c, Window w, int width, int height) {
	XWindowAttributes a;
	if (!ux.XGetWindowAttributes(ux_display, w, &a)) {
		return;
	}
	c->gc = ux.XCreateGC(ux_display, w, 0, NULL);
	if (!share(c, &a, width, height)) {
		free_image(c);
		if ((c->image = ux.XCreateImage(ux_display, a.visual, a.depth, ZPixmap, 0, NULL, width, height, 32, 0))) {
			c->image->data = calloc(1, c->room = room_for(c->image));
			c->image->byte_order = SDL_BYTEORDER == SDL_LIL_ENDIAN ? LSBFirst : MSBFirst; // Xlib swaps them for the server
		}
	}
}

ux_canvas *ux_canvas_new(Window w, int width, int height) {
	ux_canvas *c = calloc(1, sizeof *c);
	if (c) {
		GUARDED(make(c, w, width, height));
	}
	if (c && (ux_wrecked || !c->image || !c->image->data)) {
		ux_canvas_free(c);
		return NULL;
	}
	return c;
}

// Gives c another size in the memory that it has, unless that is too little or far too much.
bool ux_canvas_reshape(ux_canvas *c, int width, int height) {
	XImage *image = c->image;
	int pad = image->bitmap_pad, stride = (width * image->bits_per_pixel + pad - 1) / pad * (pad / 8);
	size_t bytes = (size_t)stride * height;
	if (bytes > c->room || bytes < c->room / 3) {
		return false;
	}
	image->width = width, image->height = height, image->bytes_per_line = stride;
	return true;
}

void ux_canvas_free(ux_canvas *c) {
	if (c->shm.address) {
		GUARDED(ext.XShmDetach(ux_display, &c->shm));
	}
	if (c->gc) {
		GUARDED(ux.XFreeGC(ux_display, c->gc));
	}
	free_image(c);
	free(c);
}

static void put(ux_canvas *c, Window w, const SDL_Rect *r) {
	if (c->shm.address) {
		GUARDED(ext.XShmPutImage(ux_display, w, c->gc, c->image, r->x, r->y, r->x, r->y, r->w, r->h, False));
	} else {
		ABORTABLE(ux.XPutImage(ux_display, w, c->gc, c->image, r->x, r->y, r->x, r->y, r->w, r->h));
	}
}

void ux_canvas_put(ux_canvas *c, Window w, const SDL_Rect *rects, int n) {
	for (int i = 0; i < n; i++) {
		put(c, w, &rects[i]);
	}
	GUARDED(ux.XSync(ux_display, False)); // the next frame must not change the pixels while the server reads them
}
