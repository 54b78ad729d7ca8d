// As SDL starts, Xlib reads half a megabyte of compose rules with getc. In a
// process with threads, which any Go program is, the C library takes a lock for
// each byte, and that is a third of the time to the first frame.
#include <stdbool.h>
#include <stdio.h>

static __thread bool unshared; // no other thread has the streams that this one reads

void ux_read_unlocked(bool on) { unshared = on; }

// This takes the place of the C library's, unless the program has one too. At any other time it is the same.
__attribute__((weak)) int(getc)(FILE *stream) { return unshared ? getc_unlocked(stream) : fgetc(stream); }
