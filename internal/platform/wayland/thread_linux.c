// A thread that hears of every read of the socket, whoever makes it.
//
// libwayland reads only once all who have prepared to are ready, and this thread
// stays prepared. Were the loop to prepare before it sleeps, a host loop's call
// of SDL would wait for it for ever.
#include "wayland.h"

#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

static struct {
	void *(*wl_display_create_queue)(void *);
	void (*wl_event_queue_destroy)(void *);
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
		eventfd_write(r->wake, 1); // only now, or another thread could read unheard in between
		if (poll(fds, 2, -1) > 0 && fds[1].revents) {
			wl.wl_display_cancel_read(r->display);
			return NULL;
		}
	} while (wl.wl_display_read_events(r->display) == 0);
	eventfd_write(r->wake, 1);
	return NULL;
}

uw_reader *uw_reader_start(void *display, int wake) {
	if (!(LOAD(wl_display_create_queue) && LOAD(wl_event_queue_destroy) && LOAD(wl_display_prepare_read_queue) &&
	      LOAD(wl_display_read_events) && LOAD(wl_display_cancel_read))) {
		return NULL;
	}
	uw_reader *r = malloc(sizeof *r);
	if (!r) {
		return NULL;
	}
	*r = (uw_reader){display, wl.wl_display_create_queue(display), wake, eventfd(0, EFD_CLOEXEC)};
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
	wl.wl_event_queue_destroy(r->queue);
	close(r->stop);
	free(r);
}
