// Qt Widgets shows what demo/hello and ../window show with uiloop.

#include <QtWidgets>
#include <csignal>
#include <shared_mutex>

#include "qtfling.h"
#include "scene.h"
#include "work.h"

static void hello(QWidget& window) {
	auto column = new QVBoxLayout(&window);
	auto label = new QLabel("Who is there?");
	auto field = new QLineEdit;
	auto exit = new QPushButton("Exit");
	QObject::connect(field, &QLineEdit::textChanged, [=](const QString& text) { label->setText("Hello, " + text); });
	QObject::connect(exit, &QPushButton::clicked, QApplication::quit);
	for (QWidget* w : std::initializer_list<QWidget*>{label, field, exit}) column->addWidget(w);
	column->addStretch();
	window.resize(320, 160);
	field->setFocus();
}

// backlog queues 100,000 calls of 50 µs once the runner has sent SIGUSR1.
static void backlog() {
	std::thread([] {
		sigset_t cue;
		sigemptyset(&cue), sigaddset(&cue, SIGUSR1);
		sigwaitinfo(&cue, nullptr);
		auto post = [](auto fn) { QMetaObject::invokeMethod(qApp, fn, Qt::QueuedConnection); };
		post([=] {
			constexpr int tasks = 100'000;
			for (int i = 1; i <= tasks; i++) post([i] {
				for (Nanos end = now() + 50'000; now() < end;) {}
				if (i == 1) puts("started");
				if (i == tasks) puts("done");
			});
		});
	}).detach();
	puts("ready");
}

// crowd starts threads that compute at the runner's first SIGUSR1. It measures from
// the second to the third, as ../window/crowd.go does, and takes the same flags.
static void crowd(QWidget& window, const QStringList& args) {
	struct alignas(128) Count { std::atomic<int64_t> n; };
	static std::atomic<int> frames;
	int workers = args.value(args.indexOf("-workers") + 1).toInt();
	bool garbage = args.contains("-garbage");
	if (args.contains("-animate")) {
		struct Mover : QWidget {
			void paintEvent(QPaintEvent*) override {
				QPainter(this).fillRect(now() / millisecond % 1000 * (width() - 24) / 1000, 0, 24, 24, Qt::blue);
				frames++;
			}
		};
		auto square = new Mover;
		square->setFixedHeight(24);
		window.layout()->addWidget(square);
		auto timer = new QTimer(square);
		timer->setTimerType(Qt::PreciseTimer);
		QObject::connect(timer, &QTimer::timeout, [=] { square->update(); });
		timer->start(17);
	}
	std::thread([=] {
		sigset_t cue;
		sigemptyset(&cue), sigaddset(&cue, SIGUSR1);
		sigwaitinfo(&cue, nullptr);
		puts("started");
		auto counts = new Count[workers]();
		static std::shared_mutex gate; // so that this thread starts them all before it has to share
		gate.lock();
		for (int i = 0; i < workers; i++) std::thread([=] {
			gate.lock_shared();
			std::vector<char> kept[keptBlocks];
			for (uint64_t x = 1, n = 0;; n++) {
				for (int j = 0; j < unitSteps; j++) x ^= x << 13, x ^= x >> 7, x ^= x << 17;
				if (garbage) kept[n % keptBlocks] = std::vector<char>(blockSize);
				counts[i].n.store(n + (x != 0), std::memory_order_relaxed);
			}
		}).detach();
		gate.unlock();
		auto total = [=] { return std::accumulate(counts, counts + workers, int64_t(0), [](int64_t sum, Count& c) { return sum + c.n; }); };
		sigwaitinfo(&cue, nullptr);
		Nanos start = now();
		int64_t units = total(), drawn = frames;
		puts("measuring");
		sigwaitinfo(&cue, nullptr);
		double took = now() - start;
		report("work", (total() - units) * 1e9 / took);
		report("kept", std::min(1.0, (frames - drawn) / std::floor(took / (17 * millisecond))));
		puts("done");
	}).detach();
	puts("ready");
}

// A Controls is the grid, whose palette any key changes.
class Controls : public QWidget {
	QPalette palettes[2] = {palette(), QPalette(QColor(0x30, 0x34, 0x40), QColor(0x14, 0x16, 0x1c))};
	bool dark = false;

	void keyPressEvent(QKeyEvent*) override { setPalette(palettes[dark = !dark]); }
	void paintEvent(QPaintEvent*) override { QPainter(this).fillRect(width() - markSide, height() - markSide, markSide, markSide, Qt::magenta); }

	static QWidget* control(int i) {
		QString text = "Item " + QString::number(i);
		switch (i % 4) {
		case 0: return new QLabel(text);
		case 1: return new QPushButton(text);
		case 2: return new QCheckBox(text);
		default: return new QLineEdit(text);
		}
	}

public:
	Controls() {
		auto grid = new QGridLayout(this);
		grid->setContentsMargins(gridMargin, gridMargin, gridMargin, gridMargin);
		grid->setSpacing(gridGap);
		for (int i = 0; i < gridRows * gridColumns; i++) {
			grid->addWidget(control(i), i / gridColumns, i % gridColumns);
			grid->setColumnStretch(i % gridColumns, 1);
		}
		resize(wideWidth, wideHeight);
		setFocus();
	}
};

class Rows : public QAbstractListModel {
	int rowCount(const QModelIndex&) const override { return ::rowCount; }
	QVariant data(const QModelIndex& at, int role) const override {
		if (role == Qt::SizeHintRole) return QSize(1, rowHeight);
		return role == Qt::DisplayRole ? QString::fromStdString(rowText(at.row())) : QVariant();
	}
};

int main(int argc, char** argv) {
	std::string work = argc > 1 ? argv[1] : "";
	bool wide = work == "controls" || work == "fling4k";
	setlinebuf(stdout);
	sigset_t cue; // blocked before Qt starts a thread
	sigemptyset(&cue), sigaddset(&cue, SIGUSR1);
	pthread_sigmask(SIG_BLOCK, &cue, nullptr);
	if (wide) qputenv("QT_SCALE_FACTOR", QByteArray::number(wideScale));
	if (getenv("WAYLAND_DISPLAY")) qputenv("QT_QPA_PLATFORM", "wayland"), qputenv("QT_WAYLAND_DISABLE_WINDOWDECORATION", "1");
	qputenv("QT_XCB_GL_INTEGRATION", "none"); // the quickest start that Qt allows
	QApplication app(argc, argv);
	QFont font = app.font();
	font.setPixelSize(textSize);
	app.setFont(font);

	QWidget* window;
	if (work == "hello" || work == "backlog" || work == "crowd") {
		hello(*(window = new QWidget));
		if (work == "backlog") backlog();
		if (work == "crowd") crowd(*window, app.arguments());
	} else if (work == "controls") {
		window = new Controls;
	} else if (work == "fling" || work == "fling4k") {
		auto list = new QListView;
		list->resize(wide ? wideWidth : listWidth, wide ? wideHeight : listHeight);
		list->setUniformItemSizes(true);
		list->setModel(new Rows);
		fling(*list, rowHeight);
		window = list;
	} else {
		fail("usage: qt hello|backlog|crowd|controls|fling|fling4k");
	}
	window->setWindowTitle("Hello");
	window->move(0, 0);
	window->show();
	return app.exec();
}
