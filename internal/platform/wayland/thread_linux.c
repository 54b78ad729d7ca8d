// A thread that notices every read of the socket, whichever thread makes it.
//
// libwayland reads only when every thread that has prepared to read is ready, and this thread
// is always prepared. The loop cannot do that itself before it sleeps: if a host loop
// then called SDL, that call would wait for the loop for ever.
#include "wayland.h"

#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

static struct {
	int (*wl_display_prepare_read_queue)(void *, void *);
	int (*wl_display_read_events)(void *);
	void (*wl_display_cancel_read)(void *);
} wl;

#define LOAD(name) ((*(void **)&wl.name = dlsym(uw_lib, #name)) != NULL)

struct uw_reader {
	void *display, *queue; // the queue stays empty
	int wake, stop;        // eventfds
	pthread_t thread;
};

static void *run(void *data) {
	uw_reader *r = data;
	struct pollfd fds[] = {{uw_fd(r->display), POLLIN}, {r->stop, POLLIN}};
	do {
		wl.wl_display_prepare_read_queue(r->display, r->queue);
		eventfd_write(r->wake, 1); // after preparing, or another thread could read in between without a wake-up
		if (poll(fds, 2, -1) > 0 && fds[1].revents) {
			wl.wl_display_cancel_read(r->display);
			return NULL;
		}
	} while (wl.wl_display_read_events(r->display) == 0);
	eventfd_write(r->wake, 1);
	return NULL;
}

uw_reader *uw_reader_start(void *display, int wake) {
	if (!(LOAD(wl_display_prepare_read_queue) && LOAD(wl_display_read_events) && LOAD(wl_display_cancel_read))) {
		return NULL;
	}
	uw_reader *r = malloc(sizeof *r);
	if (!r) {
		return NULL;
	}
	*r = (uw_reader){display, uw_queue_new(display), wake, eventfd(0, EFD_CLOEXEC)};
	sigset_t all, old;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &old); // signals are for Go's threads
	bool started = r->queue && r->stop >= 0 && pthread_create(&r->thread, NULL, run, r) == 0;
	pthread_sigmask(SIG_SETMASK, &old, NULL);
	if (!started) {
		close(r->stop);
		free(r);
		return NULL;
	}
	return r;
}

void uw_reader_stop(uw_reader *r) {
	eventfd_write(r->stop, 1);
	pthread_join(r->thread, NULL);
	uw_queue_free(r->queue);
	close(r->stop);
	free(r);
}
