package view

// A Namer is a view that has a name of its own, as a button has its text.
type Namer interface {
	// DefaultName returns the name to use unless the program gives another.
	DefaultName() string
}

// SetName gives the view the name by which a test finds it and a screen reader
// speaks of it. An empty name removes it.
func (b *Base) SetName(name string) {
	b.enter().descriptionChanged()
	b.name = name
}

// SetNamedBy has the view go by the name of label, whatever that is at the time,
// as a field does by the text beside it. A nil label undoes that.
func (b *Base) SetNamedBy(label View) {
	b.enter().descriptionChanged()
	b.namedBy = label
}

// NamedBy returns what [Base.SetNamedBy] was given.
func (b *Base) NamedBy() View {
	b.enter()
	return b.namedBy
}

// NameOf returns the first of these that is not empty: what v was given by
// [Base.SetName], the name of the label that it is named by, and its [Namer]'s.
// It is for the loop thread if v is attached.
func NameOf(v View) string {
	b := BaseOf(v)
	if b.enter(); b.name == "" && b.namedBy != nil {
		// The label's own label does not count, so views cannot name each other in a circle.
		if name := ownName(b.namedBy); name != "" {
			return name
		}
	}
	return ownName(v)
}

func ownName(v View) string {
	b := v.base()
	if b.parent != nil {
		v = b.self // v may be only a part of the view that is in the tree
	}
	if n, ok := v.(Namer); ok && b.name == "" {
		return n.DefaultName()
	}
	return b.name
}
