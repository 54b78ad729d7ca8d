package widget

import "github.com/uiloop/uiloop/view"

// Describe implements [view.Describer].
func (a *TextArea) Describe() view.Description {
	d := a.editing().describe()
	d.Text.Content = a.Text()
	return d
}
