package desktop

import "context"

func openURL(ctx context.Context, url string) error { return launch(ctx, "open", url) }
