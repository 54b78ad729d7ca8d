// Qt Widgets shows the large document and table that ../window/large.go shows with uiloop.

#include <QtWidgets>

#include "qtfling.h"
#include "scene.h"
#include "work.h"

// These have the same names and values in ../internal/scene.
constexpr int documentSize = 10'000'000, columnWidth = 200, tableRowHeight = 28;

// text opens the document at F1, and goes to its middle at F2.
static QWidget* text() {
	static std::string document;
	for (int i = 0; document.size() < documentSize; i++) document += rowText(i) + "\n \n  \n   \n"[i % 10];
	auto edit = new QPlainTextEdit;
	QObject::connect(new QShortcut(Qt::Key_F1, edit), &QShortcut::activated, [=] { edit->setPlainText(QString::fromStdString(document)); });
	QObject::connect(new QShortcut(Qt::Key_F2, edit), &QShortcut::activated, [=] {
		QTextCursor caret = edit->textCursor();
		caret.setPosition(document.find('\n', documentSize / 2) + 1);
		edit->setTextCursor(caret);
	});
	return edit;
}

// Records sorts its own rows, which is many times quicker than a QSortFilterProxyModel.
class Records : public QAbstractTableModel {
	struct Record { int id; QString name; int size; };
	std::vector<Record> records;

	int rowCount(const QModelIndex&) const override { return records.size(); }
	int columnCount(const QModelIndex&) const override { return 4; }

	QVariant headerData(int column, Qt::Orientation o, int role) const override {
		static const char* titles[] = {"ID", "Name", "Size", "Text"};
		return o == Qt::Horizontal && role == Qt::DisplayRole ? titles[column] : QVariant();
	}

	QVariant data(const QModelIndex& at, int role) const override {
		if (role != Qt::DisplayRole) return {};
		const Record& r = records[at.row()];
		switch (at.column()) {
		case 0: return QString::number(r.id);
		case 1: return r.name;
		case 2: return QString::number(r.size);
		default: return QString::fromStdString(rowText(r.id));
		}
	}

	template <class Key> void sortBy(Key Record::*key, Qt::SortOrder order) {
		if (order == Qt::AscendingOrder) std::stable_sort(records.begin(), records.end(), [=](auto& a, auto& b) { return a.*key < b.*key; });
		else std::stable_sort(records.begin(), records.end(), [=](auto& a, auto& b) { return b.*key < a.*key; });
	}

	// sort keeps the selection and the current cell on their records.
	void sort(int column, Qt::SortOrder order) override {
		if (column != 1 && column != 2) return;
		emit layoutAboutToBeChanged({}, VerticalSortHint);
		QModelIndexList from = persistentIndexList(), to;
		std::vector<int> ids;
		for (auto& at : from) ids.push_back(records[at.row()].id);
		column == 1 ? sortBy(&Record::name, order) : sortBy(&Record::size, order);
		for (int i = 0; i < from.size(); i++) {
			auto found = std::find_if(records.begin(), records.end(), [&](auto& r) { return r.id == ids[i]; });
			to.push_back(index(found - records.begin(), from[i].column()));
		}
		changePersistentIndexList(from, to);
		emit layoutChanged({}, VerticalSortHint);
	}

public:
	Records() {
		for (int i = 0; i < ::rowCount; i++) {
			uint32_t hash = i * 2654435761u;
			hash = (hash ^ hash >> 15) * 2246822519u;
			records.push_back({i, "file-" + QString::number(hash, 36), int(hash % 1'000'003)});
		}
	}
};

// table has the settings that make a large QTableView quick: rows of one height, and no wrapping.
static QTableView* table() {
	auto view = new QTableView;
	view->verticalHeader()->hide();
	view->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
	view->verticalHeader()->setMinimumSectionSize(1);
	view->verticalHeader()->setDefaultSectionSize(tableRowHeight);
	view->horizontalHeader()->setDefaultSectionSize(columnWidth);
	view->horizontalHeader()->setStretchLastSection(true);
	view->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
	view->setWordWrap(false);
	view->setShowGrid(false);
	view->setSelectionBehavior(QTableView::SelectRows);
	view->setModel(new Records);
	view->setSortingEnabled(true);
	return view;
}

int main(int argc, char** argv) {
	std::string work = argc > 1 ? argv[1] : "";
	if (work != "text" && work != "table" && work != "flingtable") fail("usage: qtlarge text|table|flingtable");
	setlinebuf(stdout);
	qputenv("QT_XCB_GL_INTEGRATION", "none");
	QApplication app(argc, argv);
	QFont font = app.font();
	font.setPixelSize(textSize);
	app.setFont(font);

	QWidget* window = work == "text" ? text() : table();
	if (work == "flingtable") fling(*static_cast<QTableView*>(window), tableRowHeight);
	window->setWindowTitle("Hello");
	window->setGeometry(0, 0, listWidth, listHeight);
	window->show();
	QTimer::singleShot(0, [] { puts("ready"); });
	return app.exec();
}
