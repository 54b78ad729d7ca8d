// FLTK shows what demo/hello and ../window show with uiloop. Version 1.3 has no
// scale, so the 4K window's sizes are multiplied here.

#include <FL/Fl.H>
#include <FL/Fl_Box.H>
#include <FL/Fl_Button.H>
#include <FL/Fl_Check_Button.H>
#include <FL/Fl_Double_Window.H>
#include <FL/Fl_Input.H>
#include <FL/fl_draw.H>

#include "scene.h"
#include "work.h"

static Fl_Window* hello() {
	auto window = new Fl_Double_Window(0, 0, 320, 160, "Hello");
	auto label = new Fl_Box(FL_FLAT_BOX, 16, 12, 288, 20, "Who is there?");
	label->align(FL_ALIGN_LEFT | FL_ALIGN_INSIDE);
	auto field = new Fl_Input(16, 44, 288, 32);
	field->when(FL_WHEN_CHANGED);
	field->callback([](Fl_Widget* field, void* label) {
		static_cast<Fl_Box*>(label)->copy_label((std::string("Hello, ") + static_cast<Fl_Input*>(field)->value()).c_str());
	}, label);
	(new Fl_Button(16, 88, 288, 32, "Exit"))->callback([](Fl_Widget*) { exit(0); });
	return window;
}

// A Controls is the grid, whose colours any key changes.
class Controls : public Fl_Double_Window {
	bool dark = false;

	int handle(int event) override {
		if (event != FL_KEYDOWN) return event == FL_FOCUS || Fl_Double_Window::handle(event);
		uchar back = (dark = !dark) ? 0x20 : 0xf0, ink = 0xff - back;
		Fl::background(back, back, back), Fl::background2(back, back, back), Fl::foreground(ink, ink, ink);
		redraw();
		return 1;
	}
	void draw() override {
		Fl_Double_Window::draw();
		constexpr int side = markSide * wideScale;
		fl_rectf(w() - side, h() - side, side, side, FL_MAGENTA);
	}

public:
	Controls() : Fl_Double_Window(0, 0, wideWidth * wideScale, wideHeight * wideScale, "Hello") {
		constexpr int margin = gridMargin * wideScale, gap = gridGap * wideScale;
		int pitchX = (w() - 2 * margin + gap) / gridColumns, pitchY = (h() - 2 * margin + gap) / gridRows;
		for (int i = 0; i < gridRows * gridColumns; i++) {
			int x = margin + i % gridColumns * pitchX, y = margin + i / gridColumns * pitchY, w = pitchX - gap, h = pitchY - gap;
			std::string text = "Item " + std::to_string(i);
			switch (i % 4) {
			case 0: new Fl_Box(x, y, w, h); break;
			case 1: new Fl_Button(x, y, w, h); break;
			case 2: new Fl_Check_Button(x, y, w, h); break;
			default: (new Fl_Input(x, y, w, h))->value(text.c_str());
			}
			if (i % 4 != 3) child(i)->copy_label(text.c_str());
			child(i)->clear_visible_focus();
		}
		resizable(this);
	}
};

int main(int argc, char** argv) {
	std::string work = argc > 1 ? argv[1] : "";
	if (work != "hello" && work != "controls") fail("usage: fltk hello|controls");
	FL_NORMAL_SIZE = work == "hello" ? textSize : textSize * wideScale;
	Fl_Window* window = work == "hello" ? hello() : new Controls;
	window->end();
	window->show();
	return Fl::run();
}
