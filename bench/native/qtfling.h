// The fling of a Qt list or table.

#pragma once

#include <QtWidgets>

#include "scene.h"
#include "work.h"

// fling times each step from the scroll until the X server has taken its pixels.
inline void fling(QAbstractItemView& list, int rowHeight) {
	static std::vector<Nanos> samples;
	static Nanos used;
	static int frames;
	list.setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
	list.setFrameStyle(QFrame::NoFrame);
	auto timer = new QTimer(&list);
	timer->setTimerType(Qt::PreciseTimer);
	QObject::connect(timer, &QTimer::timeout, [&list, rowHeight] {
		Nanos start = now();
		list.verticalScrollBar()->setValue(firstRow * rowHeight + ++frames * flingStep);
		QApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
		QCursor::pos(); // a round trip
		if (frames == warmUpFrames) used = cpu();
		if (frames > warmUpFrames) samples.push_back(now() - start);
		if (samples.size() < flingFrames) return;
		if (list.indexAt({0, 0}).row() != firstRow + frames * flingStep / rowHeight) fail("the list came to the wrong row");
		report("p50.cpu", double(cpu() - used) / flingFrames);
		std::sort(samples.begin(), samples.end());
		report("p50", samples[flingFrames / 2]);
		report("p99", samples[flingFrames * 99 / 100]);
		_exit(0);
	});
	timer->start(17);
}
