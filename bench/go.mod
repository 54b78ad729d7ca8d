module github.com/uiloop/uiloop/bench

go 1.26.0

require (
	github.com/uiloop/uiloop v0.0.0
	github.com/stretchr/testify v1.12.1
	golang.org/x/sys v0.50.0
)

require (
	github.com/jezek/xgb v1.1.1 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)

replace github.com/uiloop/uiloop => ../
