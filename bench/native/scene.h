// What the Qt, FLTK and bare SDL programs show. These have the same names and
// values in ../internal/scene, and sizes are in logical units.

#pragma once

#include <cstdint>
#include <string>

constexpr int wideWidth = 1900, wideHeight = 1040, wideScale = 2; // the 4K window
constexpr int gridRows = 24, gridColumns = 12, gridMargin = 16, gridGap = 8;
constexpr int markSide = 4; // of the magenta square in the grid's far corner

constexpr int listWidth = 1920, listHeight = 1080;
constexpr int rowCount = 1'000'000, firstRow = rowCount / 2, rowHeight = 24, textSize = 14;
constexpr int flingStep = 133, warmUpFrames = 10, flingFrames = 200;

constexpr int unitSteps = 1000, blockSize = 512, keptBlocks = 64; // a crowd's unit of work

inline std::string rowText(int index) {
	std::string hash;
	for (int64_t n = index * 2654435761LL; n > 0; n /= 36) hash.insert(0, 1, "0123456789abcdefghijklmnopqrstuvwxyz"[n % 36]);
	return "Row " + std::to_string(index) + ": the quick brown fox jumps over the lazy dog, " + hash +
	       ", and goes on running to the edge of the wood";
}
