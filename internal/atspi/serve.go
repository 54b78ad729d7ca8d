package atspi

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

// An api is one of the protocol's interfaces.
type api struct {
	name string // without the prefix
	has  func(object) bool
	// A method takes an object and then its arguments. Its results may end in an error.
	// A property is a method with no arguments, and is set by the one named "Set" and its name.
	methods, properties map[string]any
}

// apis is set in init, since one of them lists the others.
var apis []*api

func init() {
	apis = []*api{accessibleAPI, applicationAPI, componentAPI, actionAPI, valueAPI, selectionAPI, tableAPI, cellAPI, textAPI, editableTextAPI}
}

// api returns nil unless o has the interface with this full name.
func (o object) api(name string) *api {
	short, ok := strings.CutPrefix(name, prefix)
	if i := slices.IndexFunc(apis, func(a *api) bool { return a.name == short }); ok && i >= 0 && apis[i].has(o) {
		return apis[i]
	}
	return nil
}

// LookupInterface implements [dbus.ServerObject].
func (o object) LookupInterface(name string) (dbus.Interface, bool) {
	switch a := o.api(name); {
	case a != nil:
		return methods{o, a.methods}, true
	case name == properties:
		return methods{o, propertyMethods}, true
	case name == prefix+"Cache":
		return methods{o, cacheMethods}, true
	}
	return nil, false
}

var propertyMethods = map[string]any{
	"Get": func(o object, api, name string) (dbus.Variant, error) {
		if a := o.api(api); a != nil && a.properties[name] != nil {
			return o.get(a.properties[name]), nil
		}
		return dbus.Variant{}, noProperty(api, name)
	},
	"GetAll": func(o object, api string) map[string]dbus.Variant {
		all := map[string]dbus.Variant{}
		if a := o.api(api); a != nil {
			for name, property := range a.properties {
				all[name] = o.get(property)
			}
		}
		return all
	},
	"Set": func(o object, api, name string, value dbus.Variant) error {
		if a := o.api(api); a != nil && a.properties[name] != nil && a.methods["Set"+name] != nil {
			_, err := method{o, reflect.ValueOf(a.methods["Set"+name])}.Call(value.Value())
			return err
		}
		return noProperty(api, name)
	},
}

func (o object) get(property any) dbus.Variant {
	return dbus.MakeVariant(reflect.ValueOf(property).Call([]reflect.Value{reflect.ValueOf(o)})[0].Interface())
}

func noProperty(api, name string) error {
	return dbus.Error{Name: "org.freedesktop.DBus.Error.UnknownProperty", Body: []any{"no such property to get or set: " + api + "." + name}}
}

// The cache is always empty: clients ask about the nodes that they need.
var cacheMethods = map[string]any{"GetItems": func(object) []cacheItem { return nil }}

type cacheItem struct {
	Object, Application, Parent reference
	Index, Children             int32
	Interfaces                  []string
	Name                        string
	Role                        uint32
	Description                 string
	States                      []uint32
}

// methods is a [dbus.Interface].
type methods struct {
	object object
	byName map[string]any
}

func (m methods) LookupMethod(name string) (dbus.Method, bool) {
	fn, ok := m.byName[name]
	return method{m.object, reflect.ValueOf(fn)}, ok
}

// A method is a [dbus.Method] that checks its own arguments.
type method struct {
	object object
	fn     reflect.Value
}

func (m method) DecodeArguments(_ *dbus.Conn, _ string, _ *dbus.Message, args []any) ([]any, error) {
	return args, nil
}

func (m method) Call(args ...any) (results []any, err error) {
	defer func() {
		if v := recover(); v != nil { // no request may end the program
			err = fmt.Errorf("panic: %v", v)
		}
	}()
	in, into := []reflect.Value{reflect.ValueOf(m.object)}, []any{}
	for i := 1; i < m.fn.Type().NumIn(); i++ {
		p := reflect.New(m.fn.Type().In(i))
		in, into = append(in, p.Elem()), append(into, p.Interface())
	}
	if dbus.Store(args, into...) != nil {
		return nil, dbus.ErrMsgInvalidArg
	}
	for _, result := range m.fn.Call(in) {
		if result.Type() == reflect.TypeFor[error]() {
			err, _ = result.Interface().(error)
		} else {
			results = append(results, result.Interface())
		}
	}
	return results, err
}

// With DecodeArguments, godbus has no use for these.
func (method) NumArguments() int     { return 0 }
func (method) NumReturns() int       { return 0 }
func (method) ArgumentValue(int) any { return nil }
func (method) ReturnValue(int) any   { return nil }
