package engine

// Shrink returns s, in a smaller array if a flood has left it mostly empty.
func Shrink[S ~[]E, E any](s S) S {
	if cap(s) > 2048 && len(s) < cap(s)/4 {
		return append(S(nil), s...)
	}
	return s
}
