//go:build !amd64 || !gc || purego

package raster

var fillRows, maskRows, tintRows = fillRowsGo, maskRowsGo, tintRowsGo
