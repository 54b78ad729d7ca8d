module github.com/uiloop/uiloop/bench

go 1.26.0

require (
	gioui.org v0.10.3
	github.com/jezek/xgb v1.1.1
	github.com/uiloop/uiloop v0.0.0
	github.com/stretchr/testify v1.12.1
	golang.org/x/sys v0.50.0
)

require (
	gioui.org/shader v1.0.9 // indirect
	github.com/go-text/typesetting v0.3.5 // indirect
	github.com/godbus/dbus/v5 v5.2.2 // indirect
	github.com/veandco/go-sdl2 v0.4.40 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/exp/shiny v0.0.0-20260908205506-85c1c2202aba // indirect
	golang.org/x/image v0.48.0 // indirect
	golang.org/x/net v0.48.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/uiloop/uiloop => ../
