package analyzer

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// barrierResult returns the index of the result that is the only handle on a
// barrier that t posts, or -1. seen has the functions that are being asked about.
func (c *checker) barrierResult(t target, seen ...*ssa.Function) int {
	var sig *types.Signature
	switch {
	case t.obj != nil:
		sig = t.obj.Signature()
	case t.body != nil:
		sig = t.body.Signature
	}
	if sig == nil || slices.Contains(seen, t.body) {
		return -1
	}
	index := slices.IndexFunc(slices.Collect(sig.Results().Variables()), func(v *types.Var) bool {
		return apiType(v.Type()) == "mainloop.Barrier"
	})
	if index < 0 || apiName(t.obj) != "" || c.factOf(t.obj).Barrier {
		return index
	}
	if t.body == nil {
		return -1
	}
	for _, result := range returned(t.body, index) {
		call, _ := resultOf(result)
		if call != nil && len(users(result)) == 1 && c.barrierResult(c.callee(call.Common()), append(seen, t.body)...) >= 0 {
			return index
		}
	}
	return -1
}

// dropsBarrier reports whether a call posts a barrier, and makes no use of its handle.
func (c *checker) dropsBarrier(call ssa.CallInstruction) bool {
	index := c.barrierResult(c.callee(call.Common()))
	if index < 0 {
		return false
	}
	if call.Value() == nil { // go or defer
		return true
	}
	return !slices.ContainsFunc(users(call.Value()), func(user ssa.Instruction) bool {
		part, ok := user.(*ssa.Extract)
		return !ok || part.Index == index && len(users(part)) > 0
	})
}
