package main

// Where a C compiler is installed, net/http links the C library, which then starts every thread. By default glibc gives
// each an 8 MiB stack and a 64 MiB arena. Go needs neither, and under ulimit -v or -d they would stop even a small command
// from starting. A build without cgo leaves this file out.

/*
#define _GNU_SOURCE
#include <pthread.h>
#ifdef __GLIBC__
#include <malloc.h>

__attribute__((constructor)) static void shrink_threads(void) {
	mallopt(M_ARENA_MAX, 1);
	pthread_attr_t attributes;
	if (pthread_attr_init(&attributes) == 0) {
		pthread_attr_setstacksize(&attributes, 512 * 1024);
		pthread_setattr_default_np(&attributes);
		pthread_attr_destroy(&attributes);
	}
}
#endif
*/
import "C"
