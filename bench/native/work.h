// The work of ../loop, for the peers that are written in C and C++. A peer
// supplies a Loop class and calls measure<Loop> from main:
//
//   Loop()                      on the thread that will run it
//   void run()                  never returns
//   void post(Task*)            from any thread
//   Timer after(Nanos, Task*)   on the loop thread, as is cancel
//   void cancel(Timer)
//   bool isCurrent()
//   static Nanos resolution     of the delays that after accepts

#pragma once

#include <semaphore.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <functional>
#include <string>
#include <thread>
#include <vector>

using Nanos = int64_t;
using Task = std::function<void()>; // posted by address, so that the work itself allocates nothing

constexpr Nanos millisecond = 1'000'000, hour = 3'600'000 * millisecond;

// These have the same names and values in ../loop.
constexpr int burstSize = 1000, wakeSamples = 150, timerSamples = 60;
constexpr Nanos warmUp = 20 * millisecond, span = 100 * millisecond, wakeSpan = 700 * millisecond;

inline Nanos readClock(clockid_t id) {
	timespec t;
	clock_gettime(id, &t);
	return t.tv_sec * 1000 * millisecond + t.tv_nsec;
}
inline Nanos now() { return readClock(CLOCK_MONOTONIC); }
inline Nanos cpu() { return readClock(CLOCK_PROCESS_CPUTIME_ID); }

inline long resident() {
	long size = 0, pages = 0;
	std::ifstream("/proc/self/statm") >> size >> pages;
	return pages * sysconf(_SC_PAGESIZE);
}

[[noreturn]] inline void fail(const char* why) {
	fprintf(stderr, "%s\n", why);
	_exit(1);
}

inline void report(const std::string& name, double value) { printf("figure %s %g\n", name.c_str(), value); }

class Signal {
	sem_t sem;

public:
	Signal() { sem_init(&sem, 0, 0); }
	void send() { sem_post(&sem); }
	void wait() {
		while (sem_wait(&sem) != 0) {}
	}
};

// Runs work, which returns how many operations it did, and reports the cost of one.
template <class F> void cost(const std::string& name, F work) {
	work(warmUp);
	Nanos start = now(), used = cpu();
	double n = work(span);
	report(name, (now() - start) / n);
	report(name + ".cpu", (cpu() - used) / n);
}

// Calls sample n times and reports the median.
template <class F> void latency(const std::string& name, int n, F sample) {
	sample();
	std::vector<Nanos> samples(n);
	Nanos used = cpu();
	for (Nanos& s : samples) s = sample();
	report(name + ".cpu", double(cpu() - used) / n);
	std::sort(samples.begin(), samples.end());
	report(name, samples[n / 2]);
}

// Returns work for cost that calls op in batches, between readings of the clock.
template <class F> auto repeat(int batch, F op) {
	return [=](Nanos length) {
		long n = 0;
		for (Nanos end = now() + length; now() < end; n += batch)
			for (int i = 0; i < batch; i++) op();
		return n;
	};
}

template <class Loop> void call(Loop& loop, Task fn) {
	Signal done;
	Task task = [&] { fn(), done.send(); };
	loop.post(&task);
	done.wait();
}

template <class Loop> void burst(Loop& loop, int posters) {
	cost("post", [&](Nanos length) {
		alignas(64) long ran = 0;
		alignas(64) std::atomic<long> posted = 0;
		Task count = [&] { ran++; };
		Nanos end = now() + length;
		std::vector<std::thread> threads;
		for (int p = 0; p < posters; p++)
			threads.emplace_back([&] {
				while (now() < end) {
					for (int i = 1; i < burstSize; i++) loop.post(&count);
					call(loop, count);
					posted += burstSize;
				}
			});
		for (auto& t : threads) t.join();
		if (ran != posted) fail("posts were lost");
		return ran;
	});
}

template <class Loop> void self(Loop& loop) {
	cost("post", [&](Nanos length) {
		long ran = 0;
		Signal done;
		Nanos end = now() + length;
		Task count = [&] { ran++; };
		Task next = [&] {
			ran++;
			if (now() >= end) return done.send();
			for (int i = 1; i < burstSize; i++) loop.post(&count);
			loop.post(&next);
		};
		loop.post(&next);
		done.wait();
		return ran;
	});
}

template <class Loop> void wake(Loop& loop, Nanos idle) {
	Signal done;
	Nanos ran;
	Task stamp = [&] { ran = now(), done.send(); };
	latency("wake", std::min<Nanos>(wakeSamples, wakeSpan / idle), [&] {
		usleep(idle / 1000);
		Nanos posted = now();
		loop.post(&stamp);
		done.wait();
		return ran - posted;
	});
}

template <class Loop> void timer(Loop& loop, Nanos delay) {
	delay = (delay + Loop::resolution - 1) / Loop::resolution * Loop::resolution;
	Signal done;
	Nanos due, ran;
	Task stamp = [&] { ran = now(), done.send(); };
	Task set = [&] { due = now() + delay, loop.after(delay, &stamp); };
	latency("late", timerSamples, [&] {
		loop.post(&set);
		done.wait();
		return std::abs(ran - due); // SDL's timers can be early
	});
}

template <class Loop> void pending(Loop& loop, int n) {
	static Task never = [] { fail("a distant timer ran"); };
	uint64_t state = 1;
	auto random = [&](uint64_t limit) {
		state = state * 6364136223846793005 + 1442695040888963407;
		return (state >> 16) % limit;
	};
	auto set = [&] { return loop.after(hour + random(hour), &never); };
	std::vector<typename Loop::Timer> timers(n);
	long before = resident();
	for (auto& t : timers) t = set();
	report("bytes", double(resident() - before) / n);
	cost("cancel", repeat(100, [&] { loop.cancel(set()); }));
	cost("replace", repeat(100, [&] {
		auto& t = timers[random(n)];
		loop.cancel(t);
		t = set();
	}));
}

template <class Loop> void current(Loop& loop) {
	cost("check", repeat(1000, [&] {
		if (!loop.isCurrent()) fail("not on the loop thread");
	}));
}

template <class Loop> [[noreturn]] void measure(int argc, char** argv) {
	std::string work = argc > 1 ? argv[1] : "";
	long n = argc > 2 ? atol(argv[2]) : 0;
	Loop loop;
	std::thread([&] {
		if (work == "burst") burst(loop, n);
		else if (work == "self") self(loop);
		else if (work == "wake") wake(loop, n * millisecond);
		else if (work == "timer") timer(loop, n * 1000);
		else if (work == "pending") call(loop, [&] { pending(loop, n); });
		else if (work == "current") call(loop, [&] { current(loop); });
		else fail("usage: burst POSTERS | self | wake MILLISECONDS | timer MICROSECONDS | pending TIMERS | current");
		fflush(stdout);
		_exit(0);
	}).detach();
	loop.run();
	fail("the loop ended");
}
