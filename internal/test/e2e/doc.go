// Package e2e tests whole programs on real displays, Xvfb with openbox and
// weston, with input from XTEST. With -mutter they run on mutter instead: see "make test-mutter".
//
// Most tests start this test binary again as their subject: a program that takes
// commands on its standard input and prints what happens to it.
package e2e
