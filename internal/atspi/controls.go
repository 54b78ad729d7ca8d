package atspi

import (
	"errors"
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

var actionAPI = &api{
	name:       "Action",
	has:        func(o object) bool { return len(o.Actions) > 0 },
	properties: map[string]any{"NActions": func(o object) int32 { return int32(len(o.Actions)) }},
	methods: map[string]any{
		"GetName":          func(o object, i int32) string { return o.action(i).Name },
		"GetLocalizedName": func(o object, i int32) string { return o.action(i).Name },
		"GetDescription":   func(o object, i int32) string { return o.action(i).Description },
		"GetKeyBinding":    func(o object, i int32) string { return o.action(i).Keys },
		"GetActions": func(o object) (all []action) {
			for i := range o.Actions {
				all = append(all, o.action(int32(i)))
			}
			return all
		},
		"DoAction": func(o object, i int32) (bool, error) {
			return o.act(func(n *access.Node) bool {
				if i < 0 || int(i) >= len(n.Actions) || n.Actions[i].Do == nil {
					return false
				}
				n.Actions[i].Do()
				return true
			})
		},
	},
}

type action struct{ Name, Description, Keys string }

func (o object) action(i int32) action {
	if i < 0 || int(i) >= len(o.Actions) {
		return action{}
	}
	return action{Name: brief(o.Actions[i].Name), Keys: binding(o.Actions[i])}
}

// binding writes a's shortcut as GTK does: a mnemonic and a path, of which there are none, and then the keys.
func binding(a view.Action) string {
	if a.Key == input.KeyUnknown {
		return ""
	}
	keys := ";;"
	for _, m := range modifiers {
		if a.Modifiers&m.modifier != 0 {
			keys += "<" + m.name + ">"
		}
	}
	return keys + clean(symbolOf(a.Key).name)
}

var valueAPI = &api{
	name: "Value",
	has:  func(o object) bool { return o.Range != nil },
	properties: map[string]any{
		"CurrentValue":     func(o object) float64 { return o.Range.Value },
		"MinimumValue":     func(o object) float64 { return o.Range.Min },
		"MaximumValue":     func(o object) float64 { return o.Range.Max },
		"MinimumIncrement": func(o object) float64 { return o.Range.Step },
		"Text":             func(object) string { return "" },
	},
	methods: map[string]any{
		"SetCurrentValue": func(o object, v float64) error {
			if math.IsNaN(v) {
				return errors.New("the value is not a number")
			}
			// A refusal is no error: the client's library aborts at one, and it can read the value back.
			_, err := o.act(func(n *access.Node) bool {
				if n.Range == nil || n.Range.Set == nil {
					return false
				}
				n.Range.Set(min(max(v, n.Range.Min), n.Range.Max))
				return true
			})
			return err
		},
	},
}
