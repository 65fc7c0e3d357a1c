package reports

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

func TestThePageInChromium(t *testing.T) {
	prerequisite.Command(t, "install Debian's chromium", "chromium", "--version")
	page := "file://" + filepath.Join(noisyRun(t), files()["html"])
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	ctx, stop := chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.WSURLReadTimeout(time.Minute))...)
	defer stop()
	ctx, _ = chromedp.NewContext(ctx)
	defer func() { assert.NoError(t, chromedp.Cancel(ctx)) }()
	eval := func(script string) string {
		result, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+script+")"))
		require.NoError(t, err)
		return result
	}
	isShown := func(selector string) string {
		return eval(`document.querySelector("` + selector + `").checkVisibility()`)
	}
	background := func(media, scheme string) string {
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Media: media, Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		require.NoError(t, err)
		return eval("getComputedStyle(document.body).backgroundColor")
	}

	require.NoError(t, chromedp.Do(ctx, chromedp.EmulateViewport(360, 800), chromedp.Navigate(page)))
	assert.Contains(t, eval(`document.querySelector("h1").innerText`), "Not ready to go live")
	assert.Equal(t, "0", eval(`performance.getEntriesByType("resource").length`))

	assert.Equal(t, "false", isShown("pre"))
	require.NoError(t, chromedp.Do(ctx, chromedp.KeyEvent("\t\r")))
	assert.Equal(t, "true", isShown("pre"), "the keyboard opens the first exchange")

	assert.NotEqual(t, background("screen", "light"), background("screen", "dark"))
	assert.Equal(t, "false", isShown(".check"))
	assert.Equal(t, "rgb(255, 255, 255)", background("print", "dark"))
	assert.Equal(t, "true", isShown(".check"), "a print lists every check")

	background("screen", "light")
	eval(`document.querySelectorAll("details").forEach(details => details.open = true)`)
	assert.Equal(t, "0", eval("document.documentElement.scrollWidth - document.documentElement.clientWidth"), "nothing sticks out on a phone")
}
