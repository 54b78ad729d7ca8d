package view

import "github.com/uiloop/uiloop/internal/seam"

func init() {
	seam.Serve = func(r seam.Root, s seam.Services) { r.(*Root).services = s }
	seam.Of = func(v seam.View) (seam.Services, bool) {
		r := v.(*Base).enter()
		if r == nil {
			return seam.Services{}, false
		}
		if r.services.Paste == nil {
			r.services = r.ownServices()
		}
		return r.services, true
	}
	seam.IfUntaken = func(v seam.View, fn func()) {
		if r := v.(*Base).enter(); r != nil {
			r.untaken = fn
		}
	}
}

// ownServices stand in for a desktop's.
func (r *Root) ownServices() seam.Services {
	var selected string
	return seam.Services{
		Select: func(text string) { selected = text },
		Paste: func(primary bool, done func(string, error)) {
			if primary {
				done(selected, nil)
			} else {
				done(r.top.Clipboard())
			}
		},
	}
}
