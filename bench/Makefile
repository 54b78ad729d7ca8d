# Builds the runner and the programs that it measures. Start from `make bench` one folder up.

OUT = ../out/bench
CXXFLAGS = -std=c++17 -O2 -Wall -pthread
ANDROID = /usr/lib/$(shell $(CXX) -print-multiarch)/android

libutils_FLAGS = -isystem /usr/include/android -L$(ANDROID) -Wl,-rpath,$(ANDROID) -lutils
glib_FLAGS = $(shell pkg-config --cflags --libs glib-2.0)
sdl_FLAGS = $(shell pkg-config --cflags --libs sdl2)
bare_FLAGS = $(sdl_FLAGS)
qt_FLAGS = -fPIC $(shell pkg-config --cflags --libs Qt5Widgets)
qtlarge_FLAGS = $(qt_FLAGS)
fltk_FLAGS = -lfltk

.PHONY: all loops

all: loops $(OUT)/bare $(OUT)/qt $(OUT)/qtlarge $(OUT)/fltk
	go build -o $(OUT)/ ./window github.com/uiloop/uiloop/demo/hello
	go build -o $(OUT)/ -tags nowayland,novulkan ./gio
ifdef BASE
	rm -rf $(OUT)/_base && mkdir $(OUT)/_base
	git -C .. archive $(BASE) | tar -x -C $(OUT)/_base
	go build -C $(OUT)/_base -o ../hello-base ./demo/hello
	rm -rf $(OUT)/_base
endif

loops: $(OUT)/libutils $(OUT)/glib $(OUT)/sdl
	go build -o $(OUT)/ . ./loop

$(OUT)/%: native/%.cc $(wildcard native/*.h)
	mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) -o $@ $< $($*_FLAGS)
