package desktop

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/godbus/dbus/v5"
)

func showDialog(ctx context.Context, d dialog) (paths []string, _ error) {
	method := "org.freedesktop.portal.FileChooser.OpenFile"
	if d.kind == saveFile {
		method = "org.freedesktop.portal.FileChooser.SaveFile"
	}
	results, err := request(ctx, method, d.parent, cmp.Or(d.title, d.kind.defaultTitle()), d.options())
	if errors.Is(err, errEnded) { // GTK's answer to Escape, and to the window's close button
		return nil, ErrCancelled
	} else if err != nil {
		return nil, err
	}
	uris, _ := results["uris"].Value().([]string)
	for _, uri := range uris {
		u, err := url.Parse(uri)
		if err != nil || u.Scheme != "file" || u.Host != "" && u.Host != "localhost" || !filepath.IsAbs(u.Path) {
			return nil, fmt.Errorf("the choice, %q, is not a local file", uri)
		}
		paths = append(paths, u.Path)
	}
	return paths, nil
}

func (k dialogKind) defaultTitle() string {
	switch k {
	case saveFile:
		return "Save"
	case chooseFolder:
		return "Choose a Folder"
	}
	return "Open"
}

// These have the shapes that the portal wants: (sa(us)) for a filter.
type (
	portalFilter struct {
		Name  string
		Rules []portalRule
	}
	portalRule struct {
		Kind    uint32 // 0 for a glob
		Pattern string
	}
)

func (d dialog) options() vardict {
	options := vardict{}
	set := func(key string, value any) { options[key] = dbus.MakeVariant(value) }
	setPath := func(key, path string) { set(key, append([]byte(path), 0)) } // not a string, which must be UTF-8

	set("modal", true)
	switch d.kind {
	case openFiles:
		set("multiple", true)
	case chooseFolder:
		set("directory", true)
	}
	if d.folder != "" {
		setPath("current_folder", d.folder)
	}
	if d.kind == saveFile && d.name != "" {
		if path := filepath.Join(d.folder, d.name); !utf8.ValidString(d.name) && d.folder != "" && exists(path) {
			setPath("current_file", path) // only for a file that exists
		} else {
			set("current_name", cleanText(d.name))
		}
	}
	var filters []portalFilter
	for _, f := range d.filters {
		filter := portalFilter{Name: f.Name}
		for _, pattern := range f.Patterns {
			filter.Rules = append(filter.Rules, portalRule{Pattern: pattern})
		}
		filters = append(filters, filter)
	}
	if filters != nil {
		set("filters", filters)
	}
	return options
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
