package desktop

import (
	"context"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"
)

// OpenURL opens an absolute URL in the program that the user has for its scheme,
// such as a browser. It does not wait for that program, which outlives ctx.
//
// It refuses file: URLs and bare paths, since opening those can run a program.
// Any other scheme is allowed, so check the scheme of a URL that you do not trust.
// If the desktop asks which program to use and the user declines, the error is [ErrCancelled].
func OpenURL(ctx context.Context, url string) error {
	return do(ctx, "OpenURL", func() error {
		if err := checkURL(url); err != nil {
			return err
		}
		return openURL(ctx, url)
	})
}

// checkURL accepts only what starts with a scheme, and so with a letter. No program can take that for an option.
func checkURL(text string) error {
	if !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		return invalid("the URL %q has a control character, or is not UTF-8", text)
	}
	switch u, err := url.Parse(text); {
	case err != nil:
		return invalid("not a URL: %v", err)
	case len(u.Scheme) < 2: // one letter is a drive of Windows
		return invalid("%q is not an absolute URL, such as https://example.com", text)
	case u.Scheme == "file":
		return invalid("%q is refused, since opening a file: URL can run a program", text)
	case (u.Scheme == "http" || u.Scheme == "https") && u.Host == "":
		return invalid("the URL %q has no host", text)
	}
	return nil
}
