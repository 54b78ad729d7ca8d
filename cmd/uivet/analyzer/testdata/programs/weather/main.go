package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/url"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

type Forecaster interface {
	Forecast(ctx context.Context, city string) (float64, error)
}

type api struct{ base string }

func getJSON[T any](ctx context.Context, url string) (v T, err error) {
	req, err := http.NewRequestWithContext(ctx, "GET", url, nil)
	if err != nil {
		return v, err
	}
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return v, err
	}
	defer resp.Body.Close()
	return v, json.NewDecoder(resp.Body).Decode(&v)
}

func (a api) Forecast(ctx context.Context, city string) (float64, error) {
	return getJSON[float64](ctx, a.base+url.PathEscape(city))
}

type ui struct {
	api     Forecaster
	city    *widget.TextField
	result  *widget.Label
	pending mainloop.Task
}

func (u *ui) search() {
	u.pending.Cancel()
	city := u.city.Text()
	u.pending, _ = mainloop.Go(context.Background(), u.result.Handler(), func(ctx context.Context) (float64, error) {
		return u.api.Forecast(ctx, city) // twin: return u.api.Forecast(ctx, city+u.city.Text())
	}, u.show)
}

func (u *ui) show(degrees float64, err error) {
	if err != nil {
		u.result.SetText(err.Error())
		return
	}
	u.result.SetText(fmt.Sprint(degrees))
}

func (u *ui) clear() { u.result.SetText("") }

func main() {
	u := &ui{api: api{"http://localhost:8080/"}}
	err := uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		u.city, u.result = widget.NewTextField(nil), widget.NewLabel("")
		u.city.OnSubmit(func(city string) {
			u.search() // twin: u.show(u.api.Forecast(context.Background(), city))
		})
		clear := widget.NewButton("Clear soon", func() {
			u.result.Post(u.clear, mainloop.After(time.Second)) // twin: time.AfterFunc(time.Second, u.clear)
		})
		_, err := app.NewWindow(uiloop.WindowConfig{Title: "Weather"}, widget.NewColumn(u.city, u.result, clear))
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
}
